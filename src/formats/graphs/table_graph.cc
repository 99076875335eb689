// Lists the readings of a table of text.
#include <algorithm>

#include "src/formats/graphs/graph_readers.h"
#include "src/formats/graphs/table_readers.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/number.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

// Two ways in which a file that is no list of edges could pass for one.
void NoteOddities(Rows rows, GraphBuilder& builder) {
  const auto lone = [](const Row& row) { return row.size() == 1; };
  if (builder.edges() == 0) {
    builder.source().Note(0, "no edges: each line is read as one label");
  } else if (lone(rows[0]) && ToInteger(rows[0][0]) && CountFit(rows) == Fit::kNone &&
             std::none_of(rows.begin() + 1, rows.end(), lone)) {
    builder.source().Note(rows[0].line, "{} is read as a label, not as the number of vertices",
                          rows[0][0]);
  }
}

// Chemists write a bond as 1-2. Empty unless every row is like that.
std::vector<Field> EndsOfBonds(Rows rows) {
  std::vector<Field> ends;
  for (const Row& row : rows) {
    const std::vector<std::string_view> parts = Split(row[0], "-");
    if (row.size() != 1 || !row.fields[0].plain() || parts.size() != 2 || Contains(row[0], ' ') ||
        parts[0].size() + 1 + parts[1].size() != row[0].size()) {
      return {};
    }
    ends.insert(ends.end(), {{parts[0]}, {parts[1]}});
  }
  return ends;
}

}  // namespace

ReadGraph ReadTableGraph(std::string_view text, int64_t first_line, const GraphRequest& request,
                         Source& source) {
  const Table table(text, source, first_line);
  const Rows rows = table.rows();
  const char separator = table.separator();
  const std::optional<bool> header = request.options.header;
  const Heading heading = FindHeading(rows, separator);
  const bool headed = header.value_or(heading.fit == Fit::kEvident);
  const Rows above = rows.first(headed ? heading.header + 1 : heading.titles);
  const Rows body = rows.subspan(above.size());
  GraphReadings readings(request);

  const std::optional<Matrix> matrix = FindMatrix(rows, header);
  if (matrix) {
    readings.Add(Settled(request.Asks("matrix"), matrix->fit), "matrix", "an adjacency matrix",
                 [&](GraphBuilder& builder) { ReadMatrix(*matrix, builder); });
  }

  // Lists find their own titles. A header that names columns rules them out.
  const Rows listed = header == true ? body : rows;
  std::unique_ptr<ColonLists> colons;
  Lists lists;
  if (!listed.empty() && request.Asks("adjacency").value_or(!headed || !heading.by_names())) {
    colons = FindColonLists(listed, source);
    lists = colons ? colons->lists : FindLists(listed, request.kind);
  }
  readings.Add(Settled(request.Asks("adjacency"), lists.fit), "adjacency", "adjacency lists",
               [&](GraphBuilder& builder) {
                 if (!request.options.format && !colons) {
                   builder.source().Note(0, "each line is read as an adjacency list");
                 }
                 ReadLists(lists, builder);
               });

  readings.Add(Settled(request.Asks("counted"), CountFit(body)), "counted",
               "a first line that counts the vertices", [&](GraphBuilder& builder) {
                 NoteTitles(above, builder.source());
                 ReadCounted(body, separator, builder);
               });

  const std::vector<Field> bonds = EndsOfBonds(body);
  if (!bonds.empty() && request.kind != EdgeKind::kRelation && !request.options.format) {
    readings.Add(Fit::kEvident, "edges", "edges such as " + Quoted(body[0][0]),
                 [&](GraphBuilder& builder) {
                   NoteTitles(above, builder.source());
                   std::vector<Row> pairs(body.begin(), body.end());
                   for (size_t r = 0; r < pairs.size(); ++r) pairs[r].fields = {&bonds[2 * r], 2};
                   ReadEdgeList(pairs, separator, {}, builder);
                 });
  }

  if (request.Asks("edges") != false) {
    const std::string first = Quoted(Trim(rows[heading.header].text));
    readings.Add(
        Settled(header, heading.fit), "edges", "edges below the header " + first,
        [&](GraphBuilder& builder) {
          ReadEdgeList(TakeHeading(rows, heading, builder), separator, heading.columns, builder);
        },
        "--header");
    const bool doubted = !header && heading.fit != Fit::kNone;
    readings.Add(
        header == true ? Fit::kNone : Fit::kUsual, "edges",
        doubted         ? "a list of edges with " + first + " as data"
        : bonds.empty() ? "a list of edges"
                        : "lone labels",
        [&](GraphBuilder& builder) {
          NoteTitles(rows.first(heading.titles), builder.source());
          ReadEdgeList(rows.subspan(heading.titles), separator, {}, builder);
          if (!request.options.format) NoteOddities(rows.subspan(heading.titles), builder);
        },
        headed ? "--no-header" : "");
  }
  return readings.Choose(source);
}

}  // namespace birkhoff::formats

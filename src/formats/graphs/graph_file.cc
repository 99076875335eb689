#include "src/formats/graphs/graph_file.h"

#include <algorithm>
#include <utility>

#include "src/formats/graphs/graph_readers.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/strings.h"
#include "src/formats/text/text.h"

namespace birkhoff {
namespace formats {
namespace {

// A table whose content will say whether it is "edges", "counted" or "matrix".
constexpr std::string_view kSomeTable = "table";

std::string_view FormatOfEnding(std::string_view ending) {
  if (IsOneOf(ending, {"csv", "tsv", "edges", "edgelist"})) return kSomeTable;
  if (IsOneOf(ending, {"dimacs", "col", "clq"})) return "dimacs";
  if (IsOneOf(ending, {"dot", "gv"})) return "dot";
  if (IsOneOf(ending, {"pc", "plc", "planar_code"})) return "planar_code";
  if (ending == "graphml") return "graphml";
  if (ending == "json") return "json";
  return ending == "g6" ? "graph6" : ending == "s6" ? "sparse6" : ending == "d6" ? "digraph6" : "";
}

// These would be misread as lists of edges.
void RefuseOtherFormats(std::string_view text, const Source& source) {
  const std::string start = Lower(Trim(text).substr(0, 20)), ending = EndingOf(source.name());
  const std::string_view name = start.starts_with("%%matrixmarket")               ? "Matrix Market"
                                : start.starts_with("*vertices")                  ? "Pajek"
                                : start.starts_with("graph [") || ending == "gml" ? "GML"
                                : ending == "adjlist"                             ? "adjlist"
                                : ending == "tgf"                                 ? "TGF"
                                                                                  : "";
  if (!name.empty())
    source.Fail(0, "the {} format is not read; save the graph as an edge list or GraphML", name);
}

// Most words are strings of graph6 characters, so a list of lone labels can look like graph6.
bool LooksLikeNauty(std::string_view text, Direction direction, Source& source) {
  bool whole = true, wordlike = true, bracketed = false;
  Lines lines(text);
  for (std::string_view line; lines.NextData(line);) {
    if (NautyFormatOf(line).empty()) return false;
    whole &= IsWholeNautyGraph(line);
    wordlike &=
        std::all_of(line.begin(), line.end(), [](char c) { return IsLetter(c) || c == '_'; });
    bracketed |= Opens(line[0]);
  }
  if (!wordlike) return whole || !bracketed;
  if (!whole || direction == Direction::kDirected) return false;
  source.Note(0, "read as graph6; if the lines are labels, use --input-format edges");
  return true;
}

std::string_view Recognise(std::string_view text, Direction direction, Source& source) {
  RefuseOtherFormats(text, source);
  std::string_view first;
  if (!Lines(text).NextData(first)) source.Fail(0, "the file holds only comments and blank lines");
  const std::string_view by_ending = FormatOfEnding(EndingOf(source.name()));
  const std::string_view nauty = NautyFormatOf(first);
  if (first.starts_with(">>") && !nauty.empty()) return nauty;
  if (first.starts_with("<?xml") || first.starts_with("<graphml") || first.starts_with("<!"))
    return "graphml";
  if (LooksLikeDot(text)) return "dot";
  if (LooksLikeDimacs(text)) return "dimacs";
  if (by_ending.ends_with('6')) return nauty.empty() ? by_ending : nauty;
  if (by_ending.empty() && LooksLikeNauty(text, direction, source)) return nauty;
  if (LooksLikeValue(text)) return "json";
  return by_ending.empty() ? kSomeTable : by_ending;
}

// Returns the format that the table turned out to have.
std::string_view ReadTable(std::string_view text, std::string_view format, GraphBuilder& builder) {
  const Table table(text, builder.source());
  if (format == "matrix" || format == kSomeTable) {
    const std::optional<Matrix> matrix = FindMatrix(table);
    if (matrix && (format == "matrix" || matrix->IsEvident())) {
      ReadMatrix(*matrix, builder);
      return "matrix";
    }
    if (format == "matrix") builder.source().Fail(0, "not a square matrix of numbers");
  }
  const Counted counted = format == "edges"     ? Counted::kNo
                          : format == "counted" ? Counted::kYes
                                                : Counted::kPerhaps;
  return ReadEdgeList(table, counted, builder) ? "counted" : "edges";
}

// For the formats that hold one graph.
std::string_view ReadSingle(std::string_view text, std::string_view format, GraphBuilder& builder) {
  if (format == "dimacs") {
    ReadDimacs(text, builder);
  } else if (format == "json" || (format == "matrix" && LooksLikeValue(text))) {
    ReadJsonGraph(ParseValue(text, builder.source()), format == "matrix", builder);
  } else {
    return ReadTable(text, format, builder);
  }
  return format;
}

std::optional<Collection> OpenCollection(std::string& text, std::string_view format,
                                         Source& source) {
  if (format == "dot") return OpenDot(std::move(text), source);
  if (format == "graphml") return OpenGraphMl(std::move(text), source);
  if (format == "planar_code") return OpenPlanarCode(std::move(text), source);
  if (format.ends_with('6')) return OpenNauty(std::move(text), source);
  return std::nullopt;
}

}  // namespace
}  // namespace formats

std::vector<std::string_view> GraphFormats() {
  return {"edges",   "counted", "matrix",  "json",     "dimacs",     "dot",
          "graphml", "graph6",  "sparse6", "digraph6", "planar_code"};
}

GraphFile GraphFile::Open(const std::string& path, const std::optional<std::string>& format,
                          Direction direction, Notes& notes) {
  return Parse(LoadFile(path), format, direction, notes);
}

GraphFile GraphFile::Parse(File file, const std::optional<std::string>& format, Direction direction,
                           Notes& notes) {
  formats::Source source(file.name, notes);
  std::string_view chosen = format ? source.Format(*format, GraphFormats()) : "";
  if (!format && (file.bytes.starts_with(formats::kPlanarCodeHeader) ||
                  formats::FormatOfEnding(EndingOf(file.name)) == "planar_code")) {
    chosen = "planar_code";
  }
  std::string text =
      chosen == "planar_code" ? std::move(file.bytes) : formats::DecodeText(file, source);
  if (chosen.empty()) chosen = formats::Recognise(text, direction, source);

  GraphFile result;
  result.name_ = file.name;
  if (std::optional<formats::Collection> graphs = formats::OpenCollection(text, chosen, source)) {
    if (graphs->size == 0) source.Fail(0, "the file holds no graph");
    result.size_ = graphs->size;
    result.get_ = [graphs = *std::move(graphs), name = file.name, direction](size_t k,
                                                                             Notes& remarks) {
      formats::Source part(graphs.size == 1 ? name : fmt::format("{} (graph {})", name, k),
                           remarks);
      formats::GraphBuilder builder(part, direction);
      graphs.read(k, builder);
      return builder.Finish();
    };
  } else {
    formats::GraphBuilder builder(source, direction);
    chosen = formats::ReadSingle(text, chosen, builder);
    result.size_ = 1;
    result.get_ = [graph = builder.Finish()](size_t, Notes&) { return graph; };
  }
  result.format_ = source.Format(chosen, GraphFormats());
  return result;
}

Graph GraphFile::Get(size_t k, Notes& notes) const {
  if (k >= size_) {
    formats::Source(name_, notes)
        .Fail(0, "there is no graph {}: the file holds {}, counted from 0", k, size_);
  }
  return get_(k, notes);
}

}  // namespace birkhoff

// Tables of tasks, as planners keep them:
//
//   Task,Days,Predecessors
//   A,3,-
//   B,1,
//   C,2,"A, B"
#include <algorithm>

#include "src/formats/graphs/table_readers.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/number.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

using Labels = std::vector<std::string_view>;

bool MeansNone(std::string_view text) {
  return ConsistsOf(text, "-") ||
         IsOneOf(Lower(text), {"–", "—", "none", "na", "n/a", "nan", "null", "nil", "[]"});
}

std::string_view Unquoted(std::string_view text) {
  const bool quoted = text.size() > 1 && Contains("\"'", text[0]) && text.back() == text[0];
  return quoted ? text.substr(1, text.size() - 2) : text;
}

// The labels in one field. The builder holds the tasks, and a task's name is never taken apart.
Labels LabelsIn(std::string_view text, int64_t line, bool tasks_have_commas,
                GraphBuilder& builder) {
  const auto known = [&](std::string_view label) { return builder.Find(label).has_value(); };
  if (known(text)) return {text};
  if (MeansNone(text)) {
    if (!text.empty()) builder.source().Note(line, "{} is read as no relation", Quoted(text));
    return {};
  }
  const bool listed = text.starts_with('[') && text.ends_with(']');
  Labels parts = Split(listed ? text.substr(1, text.size() - 2) : text, ",;");
  std::transform(parts.begin(), parts.end(), parts.begin(), Unquoted);
  const bool by_commas = listed || parts.size() > 1;
  if (!by_commas) parts = Split(text, " |");
  if (!std::all_of(parts.begin(), parts.end(), known) && (!by_commas || tasks_have_commas)) {
    return {text};
  }
  if (!listed) builder.source().Note(line, "{} is read as several labels", Quoted(text));
  return parts;
}

// pandas writes 1.0 for 1 in a column that has gaps.
Vertex VertexOf(std::string_view label, int64_t line, GraphBuilder& builder) {
  if (!builder.Find(label) && label.ends_with(".0")) {
    if (const std::optional<int64_t> whole = ToWhole(label)) {
      return builder.Add(line, std::to_string(*whole));
    }
  }
  return builder.Add(line, label);
}

}  // namespace

void ReadDependencies(Rows rows, const Columns& columns, GraphBuilder& builder) {
  Source& source = builder.source();
  const size_t lists = *columns.lists, own = columns.from + columns.to - lists;
  // A list in the last column may run on into more fields.
  const bool open_ended = lists + 1 == columns.width;
  bool tasks_have_commas = false;
  bool all_listed = false;  // a task that has no others is there only to make the table complete
  for (const Row& row : rows) {
    const bool stray_sign = std::any_of(row.fields.begin(), row.fields.end(), [](const Field& f) {
      return f.sign() && !MeansNone(f.text);
    });
    if (own >= row.size() || (row.size() > columns.width && !open_ended) || stray_sign) {
      source.Fail(row.line, "{} does not have the fields of the header", Quoted(Trim(row.text)));
    }
    builder.Add(row.line, row[own]);
    tasks_have_commas |= ContainsAny(row[own], ",;");
    all_listed |= lists >= row.size() || MeansNone(row[lists]);
    if (IsOneOf(ColumnName(row[own]), {"total", "sum", "grandtotal"})) {
      source.Note(row.line, "{} is read as a label like the others", Quoted(row[own]));
    }
  }
  for (const Row& row : rows) {
    const Vertex task = builder.Add(row.line, row[own]);
    std::optional<std::string_view> weight;
    if (columns.weight && *columns.weight < row.size() && !row[*columns.weight].empty()) {
      weight = row[*columns.weight];
    }
    for (size_t c = lists; c < row.size() && (c == lists || open_ended); ++c) {
      if (c > lists) source.Note(row.line, "fields beyond the header's go on with its last column");
      for (const std::string_view label : LabelsIn(row[c], row.line, tasks_have_commas, builder)) {
        const Vertex known = builder.vertices(), other = VertexOf(label, row.line, builder);
        if (all_listed && other == known) {
          source.Note(row.line, "{} has no row of its own, and is read as one more label",
                      Quoted(label));
        }
        const bool below = lists == columns.from;
        builder.AddEdge(row.line, below ? other : task, below ? task : other, Arrow::kUnstated,
                        weight);
      }
    }
  }
}

}  // namespace birkhoff::formats

// Adjacency lists. Chemists' programs lay them out in several ways:
//
//   1: 2 3 4        1 2 3 4        1  0.0 0.7 1.2  2 3 4        2 3 4        1 2 6 0
//   with a colon    without        after coordinates            no vertex    filled up with 0
//
// They list each edge at both of its ends. A list of edges, or a wrong guess at the layout, is
// hardly ever symmetric in this way, so symmetry is the evidence.
#include <algorithm>

#include "src/formats/graphs/table_readers.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/number.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

// A symbol, three coordinates and a type, as in Tinker's files.
constexpr size_t kMaxUnused = 5;

template <typename Visit>
void ForNeighbours(const Lists& lists, const Row& row, Visit visit) {
  for (size_t i = (lists.heads ? 1 : 0) + lists.unused; i < row.size(); ++i) {
    if (!row.fields[i].missing() && !(lists.padded && row[i] == "0")) visit(row[i]);
  }
}

// The second field may be an arrow, as in `1 -> 2 3 4`.
bool HasSignFrom(const Row& row, size_t first) {
  return std::any_of(row.fields.begin() + std::min(first, row.size()), row.fields.end(),
                     [](const Field& field) { return field.sign(); });
}

// Nothing if two rows start alike.
std::optional<std::vector<std::string>> HeadsOf(const Lists& lists) {
  std::vector<std::string> heads;
  LabelIndex index(heads);
  for (const Row& row : lists.rows) {
    if (lists.heads && index.Find(row[0])) return std::nullopt;
    heads.push_back(lists.heads ? std::string(row[0]) : std::to_string(lists.first + heads.size()));
  }
  return heads;
}

// An arc to each neighbour, if all of them have rows of their own.
std::optional<std::vector<Edge>> ArcsOf(const Lists& lists) {
  const std::optional<std::vector<std::string>> heads = HeadsOf(lists);
  if (!heads) return std::nullopt;
  LabelIndex index(*heads);
  std::vector<Edge> arcs;
  bool closed = true;
  for (Vertex u = 0; closed && u < lists.rows.size(); ++u) {
    ForNeighbours(lists, lists.rows[u], [&](std::string_view label) {
      const std::optional<Vertex> v = index.Find(label);
      closed &= v.has_value();
      arcs.push_back({u, v.value_or(0)});
    });
  }
  return closed ? std::optional(std::move(arcs)) : std::nullopt;
}

// Spares a long list of weighted edges the full test: the first row's first neighbour must name it.
bool FirstRowIsAnswered(const Lists& lists) {
  const int64_t v = ToInteger(lists.rows[0][0]).value_or(-1);
  if (v < lists.first || v - lists.first >= std::ssize(lists.rows)) return false;
  const std::span<const Field> answer = lists.rows[v - lists.first].fields;
  return std::any_of(answer.begin(), answer.end(),
                     [&](const Field& field) { return ToInteger(field.text) == lists.first; });
}

// Words above rows of numbers or letters are titles, unless they recur.
Lists WithoutTitles(Rows rows) {
  size_t r = 0;
  while (r + 1 < std::min(rows.size(), kMaxHeadingRows) && HasWord(rows[r]) &&
         !HasWord(rows.back()) && !Occurs(rows[r][0], rows.subspan(r + 1)) &&
         !Occurs(rows[r].fields.back().text, rows.subspan(r + 1))) {
    ++r;
  }
  return {.skipped = rows.first(r), .rows = rows.subspan(r)};
}

std::optional<Lists> SymmetricLayout(Lists lists, size_t widest) {
  for (const bool padded : {false, true}) {
    lists.padded = padded;
    // A last line 0 ends the graph.
    if (padded && lists.rows.size() > 1 && lists.rows.back().size() == 1 &&
        lists.rows.back()[0] == "0") {
      lists.rows = lists.rows.first(lists.rows.size() - 1);
    }
    lists.heads = true;
    const bool distinct = HeadsOf(lists).has_value();
    for (lists.unused = 0; distinct && lists.unused <= kMaxUnused && lists.unused + 3 <= widest;
         ++lists.unused) {
      if (IsSymmetric(lists)) return lists;
    }
    lists.heads = false;
    lists.unused = 0;
    for (lists.first = padded ? 1 : 0; lists.first <= 1; ++lists.first) {
      if (FirstRowIsAnswered(lists) && IsSymmetric(lists)) return lists;
    }
  }
  return std::nullopt;
}

}  // namespace

bool IsSymmetric(const Lists& lists) {
  std::optional<std::vector<Edge>> arcs = ArcsOf(lists);
  if (!arcs || arcs->empty()) return false;
  std::vector<Edge> back;
  for (const Edge arc : *arcs) {
    if (arc.u == arc.v) return false;
    back.push_back({arc.v, arc.u});
  }
  std::sort(arcs->begin(), arcs->end());
  std::sort(back.begin(), back.end());
  return *arcs == back && std::adjacent_find(back.begin(), back.end()) == back.end();
}

Lists FindLists(Rows rows, EdgeKind kind) {
  Lists lists = WithoutTitles(rows);
  size_t widest = 0, narrowest = SIZE_MAX;
  bool may_be_weights = true, may_be_labels = true, arrows = false;
  for (const Row& row : lists.rows) {
    if (HasSignFrom(row, 2)) return lists;
    arrows |= row.HasSign();
    widest = std::max(widest, row.size());
    narrowest = std::min(narrowest, row.size());
    if (row.size() < 3) continue;
    may_be_weights &= row.size() == 3 && (IsNumber(row[2]) || row[2].starts_with('{'));
    may_be_labels &= !row[2].starts_with('{') && IsNumber(row[2]) == IsNumber(row[0]) &&
                     (!IsNumber(row[2]) || ToInteger(row[2]));
  }
  if (widest < (arrows ? 4 : 3)) return lists;

  std::optional<Lists> symmetric = SymmetricLayout(lists, widest);
  // The first line may count the vertices, and the edges too, as in the files of METIS.
  if (const Row& top = lists.rows[0]; !symmetric && top.size() <= 2 && lists.rows.size() > 1 &&
                                      ToInteger(top[0]) == lists.rows.size() - 1) {
    symmetric = SymmetricLayout(
        {.skipped = rows.first(lists.skipped.size() + 1), .rows = lists.rows.subspan(1)}, widest);
  }
  if (symmetric) {
    symmetric->fit = Fit::kEvident;
    return *symmetric;
  }
  if (arrows || !may_be_labels || !HeadsOf(lists)) return lists;
  // networkx lists an edge at one end only, and gives every vertex a row, even an empty one.
  const bool weights = may_be_weights && (kind == EdgeKind::kWeighted || narrowest > 1);
  lists.fit = !weights && ArcsOf(lists) ? Fit::kEvident : Fit::kPossible;
  return lists;
}

void ReadLists(const Lists& lists, GraphBuilder& builder) {
  Source& source = builder.source();
  NoteTitles(lists.skipped, source);
  if (lists.rows.empty()) return;
  const int64_t start = lists.rows[0].line;
  if (!lists.heads) {
    source.Note(start, "each row lists the neighbours of one vertex; these are numbered from {}",
                lists.first);
    builder.AddNumbered(start, std::ssize(lists.rows), lists.first);
  }
  if (lists.unused > 0) {
    source.Note(start, "{} fields between each vertex and its neighbours are not used",
                lists.unused);
  }
  builder.NoteWayUp(start, "the label that starts a list", "each label in it");
  for (const Row& row : lists.rows) {
    if (HasSignFrom(row, lists.unused > 0 ? 2 : 0) || row[0].ends_with(':')) {
      source.Fail(row.line, "{} is not a vertex and its neighbours, as the other lines are",
                  Quoted(Trim(row.text)));
    }
    if (lists.heads) builder.Declare(row.line, row[0]);
  }
  for (Vertex u = 0; u < lists.rows.size(); ++u) {
    const int64_t line = lists.rows[u].line;
    ForNeighbours(lists, lists.rows[u], [&](std::string_view label) {
      if (!builder.directed() && !builder.Find(label)) {
        source.Note(line, "{} has no list of its own; is the file whole?", Quoted(label));
      }
      builder.AddEdge(line, u, builder.Add(line, label), Arrow::kNeighbours);
    });
  }
}

}  // namespace birkhoff::formats

// The DIMACS challenge format: `c` comments, `p edge VERTICES EDGES`, then `e u v` or `a u v`.
#include <algorithm>

#include "src/formats/graphs/graph_readers.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/number.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

struct Arc {
  int64_t line, u, v;
  Arrow arrow;
  std::string_view weight;
};

bool NextStatement(Lines& lines, std::string_view& line) {
  while (lines.NextData(line)) {
    if (line[0] != 'c' && line[0] != 'C') return true;
  }
  return false;
}

}  // namespace

bool LooksLikeDimacs(std::string_view text) {
  Lines lines(text);
  std::string_view line;
  if (!NextStatement(lines, line) || Lower(TakeWord(line)) != "p") return false;
  const std::string problem = Lower(TakeWord(line));
  const bool known = IsOneOf(problem, {"edge", "edges", "col", "sp", "graph"});
  return ToInteger(TakeWord(line)) && (known || ToInteger(TakeWord(line)));
}

void ReadDimacs(std::string_view text, GraphBuilder& builder) {
  Source& source = builder.source();
  Lines lines(text);
  std::string_view line;
  if (!NextStatement(lines, line) || Lower(TakeWord(line)) != "p" ||
      Lower(TakeWord(line)) == "cnf") {
    source.Fail(lines.number(), "expected the line 'p edge VERTICES EDGES'");
  }
  const int64_t header = lines.number();
  const int64_t n = source.Whole(header, TakeWord(line), 0, INT64_MAX, "the number of vertices");
  const std::string_view announced = TakeWord(line);
  source.Limit(header, n, kMaxVertices, "vertices");

  std::vector<Arc> arcs;
  int base = 1;
  while (NextStatement(lines, line)) {
    const int64_t at = lines.number();
    std::string_view rest = line;
    const std::string kind = IsDigit(line[0]) ? "e" : Lower(TakeWord(rest));
    if (kind == "n") {
      source.Note(at, "'n' lines are not used; give weights of vertices with --weights");
      continue;
    }
    if (kind != "e" && kind != "a") source.Fail(at, "{} is not an edge 'e u v'", Quoted(line));
    const int64_t u = source.Whole(at, TakeWord(rest), 0, n, "a vertex");
    const int64_t v = source.Whole(at, TakeWord(rest), 0, n, "a vertex");
    arcs.push_back({at, u, v, kind == "a" ? Arrow::kForward : Arrow::kUnstated, TakeWord(rest)});
    if (!TakeWord(rest).empty())
      source.Fail(at, "{} has more than two vertices and a weight", Quoted(line));
    source.Limit(at, arcs.size(), kMaxEdges, "edges");
    if (std::min(u, v) == 0) {
      source.Note(at, "there is a vertex 0, so the vertices are numbered from 0, not 1");
      base = 0;
    }
  }

  if (announced.empty()) {
    source.Note(header, "the number of edges is missing; {} follow", arcs.size());
  } else if (ToInteger(announced) != arcs.size()) {
    source.Note(header, "{} edges are announced, and {} follow", Quoted(announced), arcs.size());
  }
  builder.AddNumbered(header, n, base);
  for (const Arc& arc : arcs) {
    if (std::max(arc.u, arc.v) - base >= n) {
      source.Fail(arc.line, "vertices 0 and {0} both appear, but there are only {0}", n);
    }
    if (arc.arrow == Arrow::kUnstated) builder.NoteWayUp(arc.line, "u in 'e u v'", "v");
    builder.AddEdge(arc.line, static_cast<Vertex>(arc.u - base), static_cast<Vertex>(arc.v - base),
                    arc.arrow, arc.weight.empty() ? std::nullopt : std::optional(arc.weight));
  }
}

}  // namespace birkhoff::formats

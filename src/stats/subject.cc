#include "src/stats/subject.h"

#include <fmt/format.h>

#include <algorithm>
#include <concepts>

#include "src/base/error.h"
#include "src/base/watch.h"
#include "src/families/family.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/number.h"
#include "src/formats/text/triple.h"
#include "src/model/conditions/conditioned.h"
#include "src/spec/name.h"

namespace birkhoff {
namespace {

using namespace std::string_literals;

// The 128-bit FNV-1a hash of an encoding in which every list states its length.
class Hash {
 public:
  template <class... Fields>
  void AddAll(const Fields&... fields) {
    (Add(fields), ...);
  }

  std::string Digits() const {
    return fmt::format("{:016x}{:016x}", static_cast<uint64_t>(state_ >> 64),
                       static_cast<uint64_t>(state_));
  }

 private:
  using Word = unsigned __int128;

  void AddByte(uint8_t byte) { state_ = (state_ ^ byte) * ((Word{1} << 88) + 0x13b); }

  void Add(std::integral auto number) {
    for (int shift = 0; shift < 64; shift += 8) AddByte(static_cast<uint64_t>(number) >> shift);
  }
  void Add(const std::string& text) {
    Add(text.size());
    for (const char c : text) AddByte(c);
  }
  void Add(const mpq_class& number) { Add(number.get_str()); }
  void Add(const Edge& edge) { AddAll(edge.u, edge.v); }
  void Add(const Triangle& triangle) { AddAll(triangle.n, triangle.j, triangle.type); }
  void Add(const Inequalities::Bounds& bounds) { AddAll(bounds.lowest, bounds.highest); }
  void Add(const Inequalities::Difference& link) { AddAll(link.u, link.v, link.c); }
  void Add(const PeriodicWeights& weights) {
    AddAll(weights.rows, weights.cols, weights.horizontal, weights.vertical);
  }
  template <class T>
  void Add(const std::vector<T>& list) {
    Add(list.size());
    for (const T& item : list) Add(item);
  }
  template <class T>
  void Add(const std::optional<T>& field) {
    Add(field.has_value());
    if (field) Add(*field);
  }

  Word state_ = Word{0x6c62272e07bb0142} << 64 | 0x62b821756295c58d;
};

std::string DescribeLaw(const Spec& spec) {
  std::string text;
  const auto add = [&](const std::string& part) { text += (text.empty() ? "" : ", ") + part; };
  const Law& law = spec.law;
  if (law.q) add("q = " + law.q->get_str());
  if (law.fugacity) add("fugacity " + law.fugacity->get_str());
  if (const auto& w = law.six_vertex) {
    add("six-vertex " + (*w)[0].get_str() + "," + (*w)[1].get_str() + "," + (*w)[2].get_str());
  }
  if (law.x) add("x = " + law.x->get_str());
  if (!law.vertex_weights.empty() || !spec.graph.weights.empty()) add("weighted");
  if (law.periodic) add("periodic weights");
  if (law.rank) add("rank " + std::to_string(*law.rank));
  return text.empty() ? "uniform" : text;
}

}  // namespace

bool HasVariables(const Spec& spec) { return FindFamily(spec.family).Takes(kInequalities); }

Subject SubjectOf(const Model& model, const Budget& budget) {
  const Watch watch(budget);
  const Spec& spec = model.spec();
  Subject subject{Spec{spec.family, spec.sizes, {spec.graph.labels, spec.graph.edges}},
                  DescribeLaw(spec), Fingerprint(spec)};
  subject.outline.shape = spec.shape;
  subject.outline.inner = spec.inner;
  subject.outline.symmetry = spec.symmetry;
  subject.outline.require = spec.require;
  subject.outline.forbid = spec.forbid;
  if (HasVariables(spec)) {
    subject.outline.graph = std::get<geometry::Diagram>(GeometryOf(spec)).graph(budget);
  }
  const int32_t tiles = model.TileCount();
  budget.Require(1.5 * sizeof(NamedTile) * tiles, "the table of tiles");
  subject.tiles.reserve(tiles);
  for (int32_t i = 0; i < tiles; ++i) {
    Tile tile = model.tiles()->TileAt(i);
    subject.tiles.push_back({std::move(tile.name), std::string(tile.kind), tile.at});
  }
  subject.points = model.HeightPoints();
  return subject;
}

std::string Fingerprint(const Spec& spec) {
  // These stop compiling when a field is added. Hash a new field only when it is in use, and
  // tell consistency.cc, which rebuilds a spec from its subject.
  const auto& [family, sizes, graph, degrees, region, triangles, lower, upper, law, require, forbid,
               inequalities, shape, inner, symmetry] = spec;
  const auto& [labels, edges, edge_weights] = graph;
  const auto& [rows, cols, cells] = region;
  const auto& [q, vertex_weights, fugacity, periodic, rank, six_vertex, x] = law;
  Hash hash;
  hash.AddAll(family, sizes, labels, edges, edge_weights, degrees, rows, cols, cells, triangles,
              lower, upper);
  hash.AddAll(q, vertex_weights, fugacity, periodic, rank);
  if (six_vertex) hash.AddAll("six-vertex"s, (*six_vertex)[0], (*six_vertex)[1], (*six_vertex)[2]);
  if (x) hash.AddAll("x"s, *x);
  if (!require.empty() || !forbid.empty()) hash.AddAll("conditions"s, require, forbid);
  if (!inequalities.bounds.empty()) {
    hash.AddAll("inequalities"s, inequalities.bounds, inequalities.differences);
  }
  if (shape) hash.AddAll("shape"s, *shape);
  if (inner) hash.AddAll("inner"s, *inner);
  if (symmetry) hash.AddAll("symmetry"s, *symmetry);
  return hash.Digits();
}

std::optional<Law> LawOf(const Subject& subject) {
  Spec spec;
  Law& law = spec.law;
  for (std::string_view rest = subject.law; !rest.empty();) {
    const std::string_view part = rest.substr(0, rest.find(", "));
    rest.remove_prefix(std::min(rest.size(), part.size() + 2));
    const std::string last_word(part.substr(part.rfind(' ') + 1));
    if (mpq_class number;
        number.set_str(last_word, 10) == 0 && number.get_num() > 0 && number.get_den() > 0) {
      number.canonicalize();
      if (part.starts_with("q ")) law.q = number;
      if (part.starts_with("fugacity ")) law.fugacity = number;
      if (part.starts_with("x ")) law.x = number;
    }
    if (part.starts_with("six-vertex ")) law.six_vertex = ToPositiveTriple(last_word);
    if (part.starts_with("rank ")) law.rank = ToInteger(last_word);
    if (part == "weighted") law.vertex_weights = {1};
    if (part == "periodic weights") law.periodic.emplace();
  }
  const Family& family = FindFamily(subject.outline.family);
  const bool weighted = !law.vertex_weights.empty();
  if (DescribeLaw(spec) != subject.law || (law.periodic && !family.Takes(kPeriodic)) ||
      (law.fugacity && !family.Takes(kFugacity)) ||
      ((law.six_vertex || law.x) && !family.Takes(kSixVertexWeights)) ||
      (weighted && !family.Takes(kVertexWeights | kEdgeWeights))) {
    throw InputError(fmt::format("{} is no law of {}", Quoted(subject.law), family.name));
  }
  return weighted || law.periodic ? std::nullopt : std::optional(law);
}

std::string Describe(const Subject& subject) {
  std::string text = NameOfObjects(subject.outline);
  return text + ", " + subject.law + DescribeConditions(subject.outline);
}

}  // namespace birkhoff

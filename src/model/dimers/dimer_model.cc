#include "src/model/dimers/dimer_model.h"

#include <algorithm>
#include <cstring>
#include <numeric>

#include "src/base/watch.h"
#include "src/model/groups.h"
#include "src/model/weights.h"

namespace birkhoff {

DimerModel::DimerModel(Spec spec, Shape shape, std::string vertices)
    : LatticeModel(std::move(spec), std::move(shape)),
      vertices_(std::move(vertices)),
      arity_(std::max(this->shape().arity, 1)) {
  const auto is_one = [](int32_t degree) { return degree == 1; };
  if (std::ranges::all_of(this->spec().degrees, is_one)) parts_.dimers = this;
}

std::optional<std::string> DimerModel::WhyEmpty() const {
  return why_empty_.Get([this]() -> std::optional<std::string> {
    const Vocabulary words{vertices_, [this](Vertex v) { return NameOf(v); }};
    if (!bipartite()) return WhyNoPerfectMatching(graph(), words);
    if (lattice() != nullptr) return std::nullopt;
    return WhyNoFactor(problem(), words);
  });
}

std::string DimerModel::NameOf(Vertex v) const {
  if (shape().labelled) return shape().labels[v];
  std::string name;
  for (const int32_t x : ItemOf(v)) name += (name.empty() ? "[" : ",") + std::to_string(x);
  return name + "]";
}

std::string DimerModel::NameOfEdge(int32_t edge) const {
  const auto [u, v] = graph().edges()[edge];
  return NameOf(std::min(u, v)) + " " + NameOf(std::max(u, v));
}

const DimerModel::Pairs& DimerModel::pairs() const {
  return pairs_.Get([this] {
    std::vector<Edge> edges = graph().edges();
    for (Edge& edge : edges) edge = {std::min(edge.u, edge.v), std::max(edge.u, edge.v)};
    Pairs pairs{std::vector<int32_t>(2 * arity_ * edges.size()), std::vector<int32_t>(edges.size()),
                std::vector<int32_t>(edges.size())};
    std::iota(pairs.edge_at.begin(), pairs.edge_at.end(), 0);
    if (!std::ranges::is_sorted(edges)) {
      std::ranges::sort(pairs.edge_at, {}, [&](int32_t e) { return edges[e]; });
    }
    auto next = pairs.items.begin();
    for (int32_t place = 0; place < std::ssize(edges); ++place) {
      Watch::Tick();
      const int32_t e = pairs.edge_at[place];
      pairs.place_of[e] = place;
      for (const Vertex v : {edges[e].u, edges[e].v}) next = std::ranges::copy(ItemOf(v), next).out;
    }
    return pairs;
  });
}

Object DimerModel::FromMatching(const Matching& matching) const {
  const Pairs& all = pairs();
  std::vector<int32_t> places = matching;
  for (int32_t& place : places) place = all.place_of[place];
  if (!std::ranges::is_sorted(places)) std::ranges::sort(places);
  const size_t width = 2 * arity_;
  Object object(width * places.size());
  for (size_t i = 0; i < places.size(); ++i) {
    std::copy_n(&all.items[width * places[i]], width, &object[width * i]);
  }
  return object;
}

Matching DimerModel::ToMatching(const Object& object) const {
  const Pairs& all = pairs();
  const size_t width = 2 * arity_;
  Matching matching;
  matching.reserve(object.size() / width);
  for (size_t place = 0, read = 0; place < all.edge_at.size() && read < object.size(); ++place) {
    int32_t differs = 0;
    for (size_t i = 0; i < width; ++i) differs |= object[read + i] ^ all.items[width * place + i];
    if (differs != 0) continue;
    matching.push_back(all.edge_at[place]);
    read += width;
  }
  if (!std::ranges::is_sorted(matching)) std::ranges::sort(matching);
  return matching;
}

const std::optional<std::vector<int32_t>>& DimerModel::flow() const {
  return flow_.Get([this] { return bipartite() ? ForestFlow(problem()) : std::nullopt; });
}

std::optional<LatticeView> DimerModel::BuildLattice() const {
  if (!flow()) return std::nullopt;
  std::optional<HeightLattice> lattice = FaceLattice(problem(), *flow());
  if (!lattice) return std::nullopt;
  LatticeView view{*std::move(lattice), BuildGrid(), {{q()}}};
  if (!board().dimers.weights.empty()) Weigh(view);
  return view;
}

void DimerModel::Weigh(LatticeView& view) const {
  const std::vector<mpq_class>& weights = board().dimers.weights;
  std::vector<Switch> by_edge;
  std::vector<mpq_class> at_bottom;
  for (int32_t e = 0; e < std::ssize(weights); ++e) {
    Watch::Tick();
    by_edge.push_back(SwitchOf(view.lattice, e));
    if (by_edge[e].at_bottom == 1 && weights[e] != 1) at_bottom.push_back(weights[e]);
  }
  view.bottom_weight = Product(std::move(at_bottom));
  // Raising a site adds the edges that have it on their left, and takes away those that have it on
  // their right.
  const Groups sides(view.lattice.sites() + 1, 2 * std::ssize(weights), [&](int32_t side) {
    return (side % 2 == 0 ? by_edge[side / 2].left : by_edge[side / 2].right) - kFrozen;
  });
  view.weights = WeighSites(view.lattice.sites(), [&](Site site) {
    Watch::Tick();
    std::vector<mpq_class> factors = {q()};
    for (const int32_t side : sides[site - kFrozen]) {
      const mpq_class& weight = weights[side / 2];
      if (weight != 1) factors.push_back(side % 2 == 0 ? weight : 1 / weight);
    }
    return Product(std::move(factors));
  });
}

DimerModel::Switch DimerModel::SwitchOf(const HeightLattice& lattice, int32_t edge) const {
  const Crossing c = Across(edge);
  return {lattice.site_of(c.left), lattice.site_of(c.right),
          c.flow + lattice.bottom_of(c.left) - lattice.bottom_of(c.right)};
}

const DimerModel::Switches& DimerModel::switches() const {
  return switches_.Get([this] {
    const HeightLattice& lattice = height_lattice();
    Switches switches;
    switches.by_place.reserve(TileCount());
    for (const int32_t edge : pairs().edge_at) {
      switches.present += switches.by_place.emplace_back(SwitchOf(lattice, edge)).at_bottom;
    }
    return switches;
  });
}

// Writes every pair, and steps past those that are present, so that there is no branch.
template <int kWidth>
Object DimerModel::Read(const State& state) const {
  static constexpr Height kZero = 0;
  const Height* x = state.empty() ? &kZero : state.data();
  const auto rise = [x](Site v) { return x[std::max(v, 0)] & -int32_t{v != kFrozen}; };
  const Switches& all = switches();
  const int32_t* pair = pairs().items.data();
  Object object(kWidth * (all.present + 1));
  int32_t* next = object.data();
  for (const Switch& edge : all.by_place) {
    const int32_t present = edge.at_bottom + rise(edge.left) - rise(edge.right);
    std::memcpy(next, pair, kWidth * sizeof(int32_t));
    next += ptrdiff_t{kWidth} * present;
    pair += kWidth;
  }
  object.resize(kWidth * all.present);
  return object;
}

Object DimerModel::FromState(const State& state) const {
  return arity_ == 1 ? Read<2>(state) : arity_ == 2 ? Read<4>(state) : Read<6>(state);
}

State DimerModel::ToState(const Object& object) const {
  const HeightLattice& lattice = height_lattice();
  const PlaneGraph& plane = graph();
  const FactorProblem factor = problem();
  const std::vector<int32_t>& fixed = *flow();
  std::vector<uint8_t> present(fixed.size());
  for (const int32_t edge : ToMatching(object)) present[edge] = 1;
  Heights h(plane.faces(), kUnbounded);
  std::vector<Face> queue;
  for (Face f = 0; f < plane.faces(); ++f) {
    if (!plane.is_outer(f)) continue;
    h[f] = 0;
    queue.push_back(f);
  }
  for (size_t i = 0; i < queue.size(); ++i) {
    const Face f = queue[i];
    for (const Dart d : plane.boundary(f)) {
      const Face beyond = plane.left_of(d ^ 1);
      if (h[beyond] != kUnbounded) continue;
      const Height step = present[d / 2] - fixed[d / 2];
      h[beyond] = h[f] + (d == factor.forward(d / 2) ? -step : step);
      queue.push_back(beyond);
    }
  }
  return lattice.Reduce(h);
}

std::optional<LinearForm> DimerModel::TileForm(int32_t edge) const {
  if (lattice() == nullptr) return std::nullopt;
  const Crossing c = Across(edge);
  return LinearForm{c.flow}
      .AddHeight(height_lattice(), c.left, 1)
      .AddHeight(height_lattice(), c.right, -1);
}

const DimerView& DimerModel::view() const {
  if (q() == 1 || lattice() == nullptr) return board().dimers;
  return ranked_dimers_.Get([this] { return BuildRankedDimers(); });
}

DimerView DimerModel::BuildRankedDimers() const {
  const std::vector<int64_t> exponents = RankExponents(problem(), height_lattice());
  const std::vector<mpq_class>& plain = board().dimers.weights;
  DimerView view{graph(), Powers(q(), exponents)};
  int64_t at_bottom = 0;
  for (int32_t e = 0; e < std::ssize(exponents); ++e) {
    Watch::Tick();
    at_bottom += exponents[e] * SwitchOf(height_lattice(), e).at_bottom;
    if (!plain.empty()) view.weights[e] *= plain[e];
  }
  view.scale = Power(q(), -at_bottom);
  return view;
}

}  // namespace birkhoff

#include "src/methods/kasteleyn/separator.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <unordered_map>
#include <utility>

namespace birkhoff::kasteleyn {
namespace {

constexpr double kUseless = std::numeric_limits<double>::infinity();

// The cuts fix the order of decisions, and so the samples: only correctly rounded operations here.
double Cost(double cut, double one_side, double other_side) {
  const double smaller = std::min(one_side, other_side);
  return smaller > 0 ? cut / (smaller * smaller) : kUseless;
}

}  // namespace

struct Separator::Candidate {
  double cost = kUseless;
  std::vector<Vertex> vertices;
};

Separator::Separator(const Matrix& matrix)
    : matrix_(matrix),
      removed_(matrix.vertices()),
      last_search_(matrix.vertices()),
      depth_(matrix.vertices()),
      entrance_(matrix.vertices()) {}

std::vector<Vertex> Separator::Search(Vertex root) {
  std::vector<Vertex> found = {root};
  last_search_[root] = ++searches_;
  depth_[root] = 0;
  entrance_[root] = -1;
  for (size_t i = 0; i < found.size(); ++i) {
    for (const Dart d : matrix_.out(found[i])) {
      const Vertex v = matrix_.head(d);
      if (removed_[v] || std::exchange(last_search_[v], searches_) == searches_) continue;
      depth_[v] = depth_[found[i]] + 1;
      entrance_[v] = d;
      found.push_back(v);
    }
  }
  return found;
}

Separator::Candidate Separator::BestLevel(const std::vector<Vertex>& search) const {
  const auto leads_on = [&](Vertex v) {
    return std::ranges::any_of(matrix_.out(v), [&](Dart d) {
      return !removed_[matrix_.head(d)] && depth_[matrix_.head(d)] > depth_[v];
    });
  };
  Candidate best;
  std::vector<Vertex> cut;
  for (size_t seen = 1; seen < search.size(); ++seen) {
    const Vertex v = search[seen - 1];
    if (leads_on(v)) cut.push_back(v);
    if (depth_[search[seen]] == depth_[v]) continue;
    const double cost = Cost(cut.size(), seen - cut.size(), search.size() - seen);
    if (cost < best.cost) best = {cost, cut};
    cut.clear();
  }
  return best;
}

// The next dart of the piece counterclockwise round the tail of d.
Dart Separator::NextRound(Dart d) const {
  const std::span<const Dart> darts = matrix_.out(matrix_.tail(d));
  auto next = std::ranges::find(darts, d);
  do {
    if (++next == darts.end()) next = darts.begin();
  } while (removed_[matrix_.head(*next)]);
  return *next;
}

Separator::Candidate Separator::BestCycle(const std::vector<Vertex>& search) {
  // A walk round the tree passes the corner before each dart once. A chord between two corners of a
  // face closes a cycle, which encloses the vertices first met between those corners.
  std::unordered_map<Dart, int32_t> met_before;
  std::vector<Dart> tour;
  int32_t met = 1;
  for (Dart d = entrance_[search[1]]; met_before.emplace(d, met).second;) {
    tour.push_back(d);
    const bool down = entrance_[matrix_.head(d)] == d;
    const bool up = entrance_[matrix_.tail(d)] == (d ^ 1);
    met += down ? 1 : 0;
    d = NextRound(down || up ? d ^ 1 : d);
  }

  Candidate best;
  Vertex u = search[0];
  Vertex v = u;
  const auto try_chord = [&](Dart a, Dart b) {
    const double length = depth_[matrix_.tail(a)] + depth_[matrix_.tail(b)] + 1;
    const double inside = std::abs(met_before[a] - met_before[b]);
    const double cost = Cost(length, inside - length / 2, met - inside - length / 2);
    if (cost >= best.cost) return;
    best.cost = cost;
    u = matrix_.tail(a);
    v = matrix_.tail(b);
  };
  std::unordered_map<Dart, bool> traced;
  for (const Dart first : tour) {
    for (Dart d = first; !std::exchange(traced[d], true); d = NextRound(d ^ 1)) {
      try_chord(first, d);
      try_chord(d, NextRound(d ^ 1));
    }
  }
  for (; u != v; u = Parent(u)) {
    if (depth_[u] < depth_[v]) std::swap(u, v);
    best.vertices.push_back(u);
  }
  best.vertices.push_back(u);
  return best;
}

std::vector<Vertex> Separator::Cut(const std::vector<Vertex>& piece) {
  Candidate best;
  const auto consider = [&](Candidate candidate) {
    if (candidate.cost < best.cost) best = std::move(candidate);
  };
  // Each search starts where the last one ended, so on the rim of the piece.
  Vertex far = piece.back();
  for (int round = 0; round < 2; ++round) {
    const std::vector<Vertex> search = Search(far);
    consider(BestLevel(search));
    far = search.back();
  }
  const auto size = static_cast<double>(piece.size());
  if (best.cost > Cost(2 * std::sqrt(size), size / 2, size / 2)) {
    Vertex centre = far;
    while (2 * depth_[centre] > depth_[far]) centre = Parent(centre);
    consider(BestCycle(Search(centre)));
  }
  return best.vertices;
}

}  // namespace birkhoff::kasteleyn

#include "verifiers/definitions/factors.h"

#include <fmt/format.h>

#include <algorithm>

#include "verifiers/definitions/definition.h"

namespace birkhoff::definitions {

Factors::Factors(Items vertices, std::vector<Edge> edges, std::vector<int32_t> degrees,
                 std::vector<mpq_class> weights)
    : vertices_(std::move(vertices)),
      edges_(std::move(edges)),
      edges_at_(vertices_.size()),
      degrees_(std::move(degrees)),
      weights_(std::move(weights)) {
  degrees_.resize(vertices_.size(), 1);
  for (int32_t e = 0; e < std::ssize(edges_); ++e) {
    if (edges_[e].u > edges_[e].v) std::swap(edges_[e].u, edges_[e].v);
    edges_at_[edges_[e].u].push_back(e);
    edges_at_[edges_[e].v].push_back(e);
  }
}

int32_t Factors::EdgeBetween(Vertex u, Vertex v) const {
  for (const int32_t e : edges_at_[edges_at_[u].size() < edges_at_[v].size() ? u : v]) {
    if (edges_[e] == Edge{u, v}) return e;
  }
  return -1;
}

std::optional<std::string> Factors::WhyInvalid(const Object& object) const {
  std::vector<Vertex> ends;
  if (auto why = vertices_.Decode(object, ends)) return why;
  if (ends.size() % 2 != 0) return "its last pair is incomplete";

  std::vector<int32_t> met(vertices_.size());
  Edge previous = {-1, -1};
  for (size_t i = 0; i < ends.size(); i += 2) {
    const Edge pair = {ends[i], ends[i + 1]};
    const char* fault = nullptr;
    if (pair == previous) {
      fault = "is listed twice";
    } else if (pair < previous || pair.u > pair.v) {
      fault = "is out of order";
    } else if (EdgeBetween(pair.u, pair.v) < 0) {
      fault = "is not allowed";
    }
    if (fault != nullptr) {
      return fmt::format("the pair of {} and {} {}", vertices_.Name(pair.u), vertices_.Name(pair.v),
                         fault);
    }
    ++met[pair.u];
    ++met[pair.v];
    previous = pair;
  }
  for (Vertex v = 0; v < vertices_.size(); ++v) {
    if (met[v] != degrees_[v]) {
      return fmt::format("{} lies in {} pairs, not {}", vertices_.Name(v), met[v], degrees_[v]);
    }
  }
  return std::nullopt;
}

// In this order a vertex's edges come close together, so a wrong choice is soon found out.
std::vector<int32_t> Factors::EdgesBreadthFirst() const {
  std::vector<int32_t> order;
  std::vector<bool> listed(edges_.size());
  const auto list_edges_at = [&](Vertex v) {
    for (const int32_t e : edges_at_[v]) {
      if (!listed[e]) order.push_back(e);
      listed[e] = true;
    }
  };
  size_t next = 0;
  for (Vertex root = 0; root < vertices_.size(); ++root) {
    for (list_edges_at(root); next < order.size(); ++next) {
      const Edge edge = edges_[order[next]];
      list_edges_at(edge.u);
      list_edges_at(edge.v);
    }
  }
  return order;
}

void Factors::Enumerate(Search& search) const {
  for (Vertex v = 0; v < vertices_.size(); ++v) {
    if (std::ssize(edges_at_[v]) < degrees_[v]) return;
  }
  const std::vector<int32_t> order = EdgesBreadthFirst();
  std::vector<size_t> position(order.size());
  for (size_t i = 0; i < order.size(); ++i) position[order[i]] = i;

  const auto can_reach_degree = [&](const Search::Word& taken, Vertex v) {
    int32_t met = 0, undecided = 0;
    for (const int32_t e : edges_at_[v]) {
      if (position[e] < taken.size()) {
        met += taken[position[e]];
      } else {
        ++undecided;
      }
    }
    return met <= degrees_[v] && degrees_[v] <= met + undecided;
  };
  const auto fits = [&](const Search::Word& taken) {
    const Edge& edge = edges_[order[taken.size() - 1]];
    return can_reach_degree(taken, edge.u) && can_reach_degree(taken, edge.v);
  };
  search.Words(std::ssize(order), 0, 1, fits, [&](const Search::Word& taken) {
    std::vector<Edge> pairs;
    for (size_t i = 0; i < order.size(); ++i) {
      if (taken[i] == 1) pairs.push_back(edges_[order[i]]);
    }
    std::sort(pairs.begin(), pairs.end());
    std::vector<Vertex> ends;
    for (const Edge& pair : pairs) ends.insert(ends.end(), {pair.u, pair.v});
    return vertices_.Encode(ends);
  });
}

mpq_class Factors::WeightOf(const Object& object) const {
  if (weights_.empty()) return 1;
  std::vector<int32_t> ends, chosen;
  vertices_.Decode(object, ends);
  for (size_t i = 0; i < ends.size(); i += 2) chosen.push_back(EdgeBetween(ends[i], ends[i + 1]));
  return Product(weights_, chosen);
}

std::vector<std::string> Factors::TilesOf(const Object& object) const {
  const std::vector<std::string> ends = vertices_.BareNames(object);
  std::vector<std::string> pairs;
  for (size_t i = 0; i < ends.size(); i += 2) pairs.push_back(ends[i] + " " + ends[i + 1]);
  return pairs;
}

std::unique_ptr<Definition> Matchings(const Spec& spec) {
  return std::make_unique<Factors>(Items::Labelled(spec.graph.labels), spec.graph.edges,
                                   spec.degrees, spec.graph.weights);
}

}  // namespace birkhoff::definitions

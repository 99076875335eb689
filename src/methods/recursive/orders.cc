#include "src/methods/recursive/orders.h"

#include <algorithm>
#include <functional>
#include <numeric>
#include <queue>
#include <tuple>
#include <unordered_map>
#include <utility>

namespace birkhoff::recursive {
namespace {

using SiteGraph = std::vector<std::vector<Site>>;

size_t LinksAt(const HeightLattice& lattice, Site v) {
  return lattice.ceilings(v).size() + lattice.floors(v).size();
}

template <class Visit>
void ForEachLinked(const HeightLattice& lattice, Site v, const Visit& visit) {
  for (const Neighbour& n : lattice.ceilings(v)) visit(n.site);
  for (const Neighbour& n : lattice.floors(v)) visit(n.site);
}

// Removes a vertex of least degree and joins its neighbours, for as long as that degree is at most
// `max_degree`. Returns the vertices removed, in order. `graph` may list a neighbour twice.
Order Eliminate(SiteGraph graph, int32_t max_degree, Meter& meter) {
  const auto vertices = static_cast<Site>(graph.size());
  std::vector<int32_t> degree(vertices), level(vertices);
  // Degrees up to 2 are equally harmless; among them the lowest level goes first, so that a path
  // loses every other vertex instead of its end.
  using Priority = std::tuple<int32_t, int32_t, Site>;
  const auto priority = [&](Site v) { return Priority(std::max(degree[v], 2), level[v], v); };
  std::priority_queue<Priority, std::vector<Priority>, std::greater<>> queue;
  for (Site v = 0; v < vertices; ++v) {
    std::ranges::sort(graph[v]);
    graph[v].erase(std::unique(graph[v].begin(), graph[v].end()), graph[v].end());
    degree[v] = static_cast<int32_t>(graph[v].size());
    if (degree[v] <= max_degree) queue.push(priority(v));
    meter.Work(graph[v].size());
  }

  Order order;
  std::vector<bool> removed(vertices);
  size_t fill_bytes = 0;
  while (!queue.empty()) {
    const Priority first = queue.top();
    queue.pop();
    const Site v = std::get<2>(first);
    if (removed[v] || first != priority(v)) continue;
    removed[v] = true;
    order.push_back(v);
    std::vector<Site> clique = std::move(graph[v]);
    std::erase_if(clique, [&](Site u) { return removed[u]; });
    for (const Site u : clique) {
      std::vector<Site>& around = graph[u];
      if (around.size() > 2 * static_cast<size_t>(degree[u])) {
        std::erase_if(around, [&](Site w) { return removed[w]; });
      }
      const size_t capacity = around.capacity();
      for (const Site w : clique) {
        const auto place = std::ranges::lower_bound(around, w);
        if (w == u || (place != around.end() && *place == w)) continue;
        around.insert(place, w);
        ++degree[u];
      }
      --degree[u];
      level[u] = std::max(level[u], level[v] + 1);
      if (degree[u] <= max_degree) queue.push(priority(u));
      fill_bytes += meter.Take(around.capacity() - capacity, sizeof(Site));
      meter.Work(around.size());
    }
  }
  meter.Release(fill_bytes);
  return order;
}

// Appends the component of `start`, nearest sites first, and marks it with `stamp`.
void Spread(const HeightLattice& lattice, Site start, uint8_t stamp, std::vector<uint8_t>& marks,
            Order& order, Meter& meter) {
  const auto reach = [&](Site v) {
    if (std::exchange(marks[v], stamp) != stamp) order.push_back(v);
  };
  size_t next = order.size();
  for (reach(start); next < order.size(); ++next) {
    meter.Work(LinksAt(lattice, order[next]));
    ForEachLinked(lattice, order[next], reach);
  }
}

}  // namespace

Order DissectionOrder(const HeightLattice& lattice, Meter& meter) {
  // Past this degree a separator is useless unless its sites are tightly bound to each other, and
  // then a sweep serves as well.
  constexpr int32_t kMaxDegree = 32;
  constexpr size_t kBytesPerSite = 96;
  size_t bytes = meter.Take(lattice.sites(), kBytesPerSite);
  SiteGraph graph(lattice.sites());
  for (Site v = 0; v < lattice.sites(); ++v) {
    bytes += meter.Take(LinksAt(lattice, v), sizeof(Site));
    graph[v].reserve(LinksAt(lattice, v));
    ForEachLinked(lattice, v, [&](Site u) { graph[v].push_back(u); });
  }
  const Order eliminated = Eliminate(std::move(graph), kMaxDegree, meter);
  meter.Release(bytes);

  Order order;
  if (eliminated.size() < static_cast<size_t>(lattice.sites())) {
    std::vector<bool> outside_core(lattice.sites());
    for (const Site v : eliminated) outside_core[v] = true;
    order = DepthFirstOrder(lattice, meter);
    std::erase_if(order, [&](Site v) { return outside_core[v]; });
  }
  order.insert(order.end(), eliminated.rbegin(), eliminated.rend());
  return order;
}

Order BreadthFirstOrder(const HeightLattice& lattice, Meter& meter) {
  constexpr uint8_t kPasses = 3;  // each starts where the last one ended
  Order order;
  std::vector<uint8_t> marks(lattice.sites());
  for (Site v = 0; v < lattice.sites(); ++v) {
    if (marks[v] != 0) continue;
    const size_t before = order.size();
    Site start = v;
    for (uint8_t pass = 1; pass <= kPasses; ++pass) {
      order.resize(before);
      Spread(lattice, start, pass, marks, order, meter);
      start = order.back();
    }
  }
  return order;
}

Order GivenOrder(const HeightLattice& lattice, Meter& /*meter*/) {
  Order order(lattice.sites());
  std::iota(order.begin(), order.end(), 0);
  return order;
}

Order DepthFirstOrder(const HeightLattice& lattice, Meter& meter) {
  // The links without slack have no cycle, so every site becomes available.
  std::vector<int32_t> waiting(lattice.sites());
  Order order, available;
  for (Site v = lattice.sites() - 1; v >= 0; --v) {
    for (const Neighbour& n : lattice.ceilings(v)) waiting[v] += n.slack == 0 ? 1 : 0;
    if (waiting[v] == 0) available.push_back(v);
  }
  while (!available.empty()) {
    order.push_back(available.back());
    available.pop_back();
    meter.Work(LinksAt(lattice, order.back()));
    for (const Neighbour& n : lattice.floors(order.back())) {
      if (n.slack == 0 && --waiting[n.site] == 0) available.push_back(n.site);
    }
  }
  return order;
}

bool HasWideMesh(const HeightLattice& lattice, Meter& meter) {
  constexpr size_t kBall = 600;
  constexpr size_t kMaxLinks = 16;  // two large antichains, one below the other, are not wide
  constexpr int32_t kMaxWidth = 20;
  const auto sites = static_cast<size_t>(lattice.sites());
  if (sites <= kBall) return false;
  auto centre = static_cast<Site>(sites / 2);
  for (Site v = 0; v < lattice.sites(); ++v) {
    if (lattice.span(v) > lattice.span(centre)) centre = v;
  }

  Order ball = {centre};
  std::unordered_map<Site, Site> vertex_of = {{centre, 0}};
  SiteGraph graph(kBall);
  for (Site vertex = 0; static_cast<size_t>(vertex) < ball.size(); ++vertex) {
    ForEachLinked(lattice, ball[vertex], [&](Site u) {
      if (ball.size() < kBall && LinksAt(lattice, u) <= kMaxLinks &&
          vertex_of.try_emplace(u, ball.size()).second) {
        ball.push_back(u);
      }
      if (const auto found = vertex_of.find(u); found != vertex_of.end()) {
        graph[vertex].push_back(found->second);
      }
    });
  }
  return Eliminate(std::move(graph), kMaxWidth, meter).size() < kBall;
}

}  // namespace birkhoff::recursive

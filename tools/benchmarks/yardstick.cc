// The fixed baseline for speed ratios: coupling from the past as a careful
// programmer would write it in an afternoon. One thread, scalar, branch-free
// heat-bath sweeps over whole heights, horizon doubling from 1.
//
// Never tune this file: ratios stay comparable only while it stands still.
#include "tools/benchmarks/yardstick.h"

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <set>
#include <string>
#include <vector>

namespace birkhoff {
namespace {

using Heights = std::vector<int>;

// A neighbour confines a site to [h[other] + below, h[other] + above].
struct Link {
  int other, below, above;
};

struct Lattice {
  Heights bottom, top;
  std::vector<int> sites;  // in sweep order
  std::vector<int> first{0};
  std::vector<Link> links;

  void Add(int site, const std::vector<Link>& around) {
    sites.push_back(site);
    links.insert(links.end(), around.begin(), around.end());
    first.push_back(static_cast<int>(links.size()));
  }
};

uint64_t SplitMix(uint64_t& state) {
  uint64_t z = state += 0x9e3779b97f4a7c15;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return z ^ (z >> 31);
}

void Sweep(const Lattice& l, uint64_t seed, Heights& a, Heights& b) {
  uint64_t coins = 0;
  for (size_t i = 0; i < l.sites.size(); ++i, coins >>= 1) {
    if (i % 64 == 0) coins = SplitMix(seed);
    const int v = l.sites[i];
    int a_low = l.bottom[v], a_high = l.top[v], b_low = a_low, b_high = a_high;
    for (int k = l.first[i]; k < l.first[i + 1]; ++k) {
      const Link& n = l.links[k];
      a_low = std::max(a_low, a[n.other] + n.below);
      a_high = std::min(a_high, a[n.other] + n.above);
      b_low = std::max(b_low, b[n.other] + n.below);
      b_high = std::min(b_high, b[n.other] + n.above);
    }
    const int up = -static_cast<int>(coins & 1);
    a[v] = a_low + ((a_high - a_low) & up);
    b[v] = b_low + ((b_high - b_low) & up);
  }
}

Heights Sample(const Lattice& l, uint64_t& rng) {
  std::vector<uint64_t> seeds;  // seeds[t] drives the sweep at time -t-1
  for (size_t horizon = 1;; horizon *= 2) {
    while (seeds.size() < horizon) seeds.push_back(SplitMix(rng));
    Heights a = l.bottom, b = l.top;
    for (size_t t = horizon; t-- > 0;) Sweep(l, seeds[t], a, b);
    if (a == b) return a;
  }
}

// Heights on a (side+1)^2 array that rise by 0 or 1 along each step.
template <class Bounds>
Lattice Grid(int side, int colours, bool diagonal, Bounds bounds) {
  const int w = side + 1;
  Lattice l;
  for (int y = 0; y < w; ++y)
    for (int x = 0; x < w; ++x) {
      const auto [low, high] = bounds(x, y);
      l.bottom.push_back(low);
      l.top.push_back(std::max(low, high));
    }
  for (int colour = 0; colour < colours; ++colour)
    for (int v = 0; v < w * w; ++v) {
      if ((v % w + v / w) % colours != colour || l.bottom[v] == l.top[v]) continue;
      std::vector<Link> around{{v + 1, -1, 0}, {v + w, -1, 0}, {v - 1, 0, 1}, {v - w, 0, 1}};
      if (diagonal) around.insert(around.end(), {{v + w + 1, -1, 0}, {v - w - 1, 0, 1}});
      l.Add(v, around);
    }
  return l;
}

Lattice Hexagon(int n) {
  return Grid(2 * n, 3, true, [n](int x, int y) {
    return std::pair{std::max({0, x - n, y - n}), std::min({x, y, n})};
  });
}

Lattice Asm(int n) {
  return Grid(n, 2, false, [n](int x, int y) {
    return std::pair{std::max(0, x + y - n), std::min(x, y)};
  });
}

// An Aztec diamond tiling is a compatible pair of ASMs of orders n+1 and n,
// here as their two interleaved corner-sum arrays.
Lattice Aztec(int n) {
  Lattice l;
  const int w = n + 2, base = w * w;
  l.bottom.resize(2 * base);
  l.top.resize(2 * base);
  for (int layer = 0; layer < 2; ++layer)
    for (int y = 0, m = n + 1 - layer; y <= m; ++y)
      for (int x = 0; x <= m; ++x) {
        l.bottom[layer * base + y * w + x] = std::max(0, x + y - m);
        l.top[layer * base + y * w + x] = std::min(x, y);
      }
  for (int v = 0; v < 2 * base; ++v) {
    if (l.bottom[v] == l.top[v]) continue;
    const int u = v < base ? v + base : v - base;
    if (v < base) {
      l.Add(v, {{u, -1, 0}, {u - w - 1, 0, 1}, {u - 1, 0, 1}, {u - w, 0, 1}});
    } else {
      l.Add(v, {{u, 0, 1}, {u + w + 1, -1, 0}, {u + 1, -1, 0}, {u + w, -1, 0}});
    }
  }
  return l;
}

// Order ideals of the subsets of an n-set: a poset with no grid structure.
Lattice Boolean(int n) {
  Lattice l;
  l.bottom.assign(1 << n, 0);
  l.top.assign(1 << n, 1);
  for (int parity = 0; parity < 2; ++parity)
    for (unsigned v = 0; v < 1u << n; ++v) {
      if (__builtin_parity(v) != parity) continue;
      std::vector<Link> around;
      for (int i = 0; i < n; ++i) {
        const int u = static_cast<int>(v ^ (1u << i));
        around.push_back(v >> i & 1 ? Link{u, -1, 0} : Link{u, 0, 1});
      }
      l.Add(static_cast<int>(v), around);
    }
  return l;
}

}  // namespace

std::optional<YardstickRun> RunYardstick(const std::string& family, int size, int samples) {
  const auto build = family == "hexagon"   ? Hexagon
                     : family == "asm"     ? Asm
                     : family == "aztec"   ? Aztec
                     : family == "boolean" ? Boolean
                                           : nullptr;
  if (build == nullptr) return std::nullopt;
  const Lattice l = build(size);
  std::set<Heights> seen;
  std::chrono::duration<double> spent{};
  double rank = 0;
  uint64_t rng = 1;
  for (int i = 0; i < samples; ++i) {
    const auto start = std::chrono::steady_clock::now();
    const Heights h = Sample(l, rng);
    spent += std::chrono::steady_clock::now() - start;
    for (const int v : l.sites) rank += h[v] - l.bottom[v];
    seen.insert(h);
  }
  return YardstickRun{spent.count() / samples, rank / samples, seen.size()};
}

}  // namespace birkhoff

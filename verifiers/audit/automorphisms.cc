// Single out a node, and recolour the others by how they lie towards it; repeat until all colours
// differ. No step looks at the nodes' numbers, so two runs that singled out corresponding nodes end
// with the same colours, and matching these up gives the automorphism. Random runs give random
// automorphisms. Only a few are needed, so there is no search for the whole group.
#include <algorithm>
#include <map>
#include <numeric>
#include <optional>

#include "verifiers/audit/mix.h"
#include "verifiers/audit/network.h"

namespace birkhoff::audit {
namespace {

using Colours = std::vector<uint64_t>;
using Permutation = std::vector<int32_t>;

constexpr int kRuns = 32, kFirstRounds = 3;
constexpr size_t kMostFound = 12, kMostNodes = 400'000, kMostArcs = 4'000'000;
// The runs together may recolour so many nodes and arcs, or the whole network kLeastSteps times.
constexpr size_t kWork = 8'000'000, kLeastSteps = 24;

Colours ByNeighbours(const Network& network, const Colours& old) {
  Colours colours(old.size());
  for (int32_t v = 0; v < network.nodes(); ++v) {
    uint64_t around = 0;
    for (const Network::Arc& arc : network.at(v)) around += Mix(old[arc.to], arc.label);
    colours[v] = Mix(old[v], around);
  }
  return colours;
}

// In one walk, each node takes in the new colours of the neighbours that are nearer to the root.
void SingleOut(const Network& network, int32_t root, uint64_t step, Colours& colours) {
  std::vector<int32_t> distances(network.nodes(), Network::kUnseen);
  for (const int32_t v : network.Walk(root, distances)) {
    uint64_t nearer = step;
    for (const Network::Arc& arc : network.at(v)) {
      if (distances[arc.to] < distances[v]) nearer += Mix(colours[arc.to], arc.label);
    }
    colours[v] = Mix(colours[v], nearer);
  }
}

// The nodes in order of their last colours, and a hash of those.
struct Run {
  Permutation order;
  uint64_t hash = 0;
};

std::optional<Run> RandomRun(const Network& network, Colours colours, uint64_t seed,
                             size_t& steps) {
  for (uint64_t step = 0; steps > 0; ++step, --steps) {
    std::vector<std::pair<uint64_t, int32_t>> sorted(colours.size());
    for (int32_t v = 0; v < network.nodes(); ++v) sorted[v] = {colours[v], v};
    std::ranges::sort(sorted);
    size_t smallest = 0, size = 0;  // the smallest class of several nodes
    for (size_t first = 0, end = 0; first < sorted.size(); first = end) {
      while (end < sorted.size() && sorted[end].first == sorted[first].first) ++end;
      if (end - first == 1 || (size > 0 && end - first >= size)) continue;
      smallest = first;
      size = end - first;
    }
    if (size == 0) {
      Run run;
      for (const auto& [colour, v] : sorted) {
        run.order.push_back(v);
        run.hash += colour;
      }
      return run;
    }
    SingleOut(network, sorted[smallest + Mix(seed, step) % size].second, step, colours);
  }
  return std::nullopt;
}

bool Preserves(const Network& network, const Permutation& image) {
  std::vector<Network::Arc> moved, there;
  for (int32_t v = 0; v < network.nodes(); ++v) {
    moved.clear();
    for (const Network::Arc& arc : network.at(v)) moved.push_back({image[arc.to], arc.label});
    there.assign(network.at(image[v]).begin(), network.at(image[v]).end());
    std::sort(moved.begin(), moved.end());
    std::sort(there.begin(), there.end());
    if (moved != there || network.colours()[v] != network.colours()[image[v]]) return false;
  }
  return true;
}

}  // namespace

std::vector<Permutation> SomeAutomorphisms(const Network& network, const Budget& budget) {
  if (network.nodes() > kMostNodes || network.arcs() > kMostArcs) return {};
  Colours colours = network.colours();
  for (int round = 0; round < kFirstRounds; ++round) colours = ByNeighbours(network, colours);

  std::vector<Permutation> found;
  const auto wanted = [&](const Permutation& image) {
    return found.size() < kMostFound && !std::ranges::is_sorted(image) &&
           std::ranges::find(found, image) == found.end();
  };
  std::map<uint64_t, Permutation> first_with_hash;
  Permutation image(network.nodes());
  size_t steps = std::max(kLeastSteps, kWork / (1 + network.nodes() + network.arcs()));
  for (int seed = 0; seed < kRuns && found.size() < kMostFound; ++seed) {
    budget.Check();
    const std::optional<Run> run = RandomRun(network, colours, seed, steps);
    if (!run) break;
    const Permutation& first = first_with_hash.try_emplace(run->hash, run->order).first->second;
    for (size_t i = 0; i < first.size(); ++i) image[first[i]] = run->order[i];
    if (wanted(image) && Preserves(network, image)) found.push_back(image);
  }
  // Products fill in what the runs missed of a small group.
  for (size_t i = 0; i < found.size(); ++i) {
    for (size_t j = 0; j < found.size(); ++j) {
      for (size_t v = 0; v < image.size(); ++v) image[v] = found[i][found[j][v]];
      if (wanted(image)) found.push_back(image);
    }
  }
  return found;
}

}  // namespace birkhoff::audit

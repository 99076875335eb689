#include "verifiers/audit/network.h"

#include <algorithm>
#include <numeric>

namespace birkhoff::audit {
namespace {

// Reorders the part as a walk from `root` meets it, and other components after that.
void SortByWalk(const Network& network, int32_t root, std::span<int32_t> part,
                std::vector<int32_t>& distances) {
  for (const int32_t v : part) distances[v] = Network::kUnseen;
  std::vector<int32_t> order = network.Walk(root, distances);
  for (const int32_t v : part) {
    if (distances[v] != Network::kUnseen) continue;
    const std::vector<int32_t> more = network.Walk(v, distances);
    order.insert(order.end(), more.begin(), more.end());
  }
  std::ranges::copy(order, part.begin());
}

}  // namespace

Network::Network(int32_t nodes, const std::vector<Tie>& ties, std::vector<uint64_t> colours)
    : colours_(std::move(colours)), first_(nodes + 1), arcs_(2 * ties.size()) {
  colours_.resize(nodes);
  for (const Tie& tie : ties) {
    ++first_[tie.from];
    ++first_[tie.to];
  }
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  for (const Tie& tie : ties) {
    const uint32_t label = 2 * static_cast<uint32_t>(tie.label);
    arcs_[--first_[tie.from]] = {tie.to, label};
    arcs_[--first_[tie.to]] = {tie.from, label + 1};
  }
}

std::vector<int32_t> Network::Walk(int32_t root, std::vector<int32_t>& distances) const {
  std::vector<int32_t> order = {root};
  distances[root] = 0;
  for (size_t i = 0; i < order.size(); ++i) {
    for (const Arc& arc : at(order[i])) {
      if (distances[arc.to] != kUnseen) continue;
      distances[arc.to] = distances[order[i]] + 1;
      order.push_back(arc.to);
    }
  }
  return order;
}

std::vector<std::vector<int32_t>> ComponentsOf(const Network& network) {
  std::vector<std::vector<int32_t>> components;
  std::vector<int32_t> distances(network.nodes(), Network::kUnseen);
  for (int32_t v = 0; v < network.nodes(); ++v) {
    if (distances[v] == Network::kUnseen) components.push_back(network.Walk(v, distances));
  }
  std::ranges::stable_sort(components, std::greater(), &std::vector<int32_t>::size);
  return components;
}

// A walk ends at a node on the rim, and the nearer half of a walk from there is one side of a cut.
std::vector<uint8_t> Bisect(const Network& network, int depth) {
  const int64_t nodes = network.nodes();
  std::vector<int32_t> order(nodes), distances(nodes);
  std::iota(order.begin(), order.end(), 0);
  std::vector<uint8_t> blocks(nodes);
  for (int level = 0; level <= depth; ++level) {
    for (int64_t block = 0; block < 1 << level; ++block) {
      const std::span part(order.begin() + (block * nodes >> level),
                           order.begin() + ((block + 1) * nodes >> level));
      for (const int32_t v : part) blocks[v] = block;
      if (part.empty() || level == depth) continue;
      SortByWalk(network, part.front(), part, distances);
      SortByWalk(network, part.back(), part, distances);
    }
  }
  return blocks;
}

}  // namespace birkhoff::audit

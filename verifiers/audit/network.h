// A graph with coloured nodes and labelled arcs: all that the battery knows of a model's shape.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "src/base/budget.h"

namespace birkhoff::audit {

class Network {
 public:
  struct Tie {
    int32_t from, to;
    int32_t label = 0;  // not negative
  };
  // A tie as one of its ends sees it: its label doubled, plus 1 if it comes from the other end.
  struct Arc {
    int32_t to;
    uint32_t label;

    friend auto operator<=>(const Arc&, const Arc&) = default;
  };

  // With no colours, all are 0.
  Network(int32_t nodes, const std::vector<Tie>& ties, std::vector<uint64_t> colours = {});

  int32_t nodes() const { return static_cast<int32_t>(colours_.size()); }
  size_t arcs() const { return arcs_.size(); }
  const std::vector<uint64_t>& colours() const { return colours_; }
  std::span<const Arc> at(int32_t v) const {
    return {arcs_.data() + first_[v], arcs_.data() + first_[v + 1]};
  }

  // Walks breadth first from the root over the nodes whose distance is kUnseen, and sets it.
  // Returns them in order.
  static constexpr int32_t kUnseen = -1;
  std::vector<int32_t> Walk(int32_t root, std::vector<int32_t>& distances) const;

 private:
  std::vector<uint64_t> colours_;
  std::vector<size_t> first_;
  std::vector<Arc> arcs_;
};

// The nodes of each component, the largest first.
std::vector<std::vector<int32_t>> ComponentsOf(const Network& network);

// Halves the nodes `depth` times over, into blocks that are compact where the network allows, and
// returns each node's block. The blocks 2k and 2k + 1 are the halves of one.
std::vector<uint8_t> Bisect(const Network& network, int depth);

// Up to a dozen automorphisms other than the identity, as each node's image. Each is checked. The
// search is short, so it may miss some, and in a network of over 400,000 nodes it finds none.
std::vector<std::vector<int32_t>> SomeAutomorphisms(const Network& network, const Budget& budget);

}  // namespace birkhoff::audit

#pragma once

#include <optional>
#include <vector>

#include "src/lattice/height_lattice.h"

namespace birkhoff {

// Which neighbours a point (x, y) of a grid is linked to.
enum class Stencil {
  kSixVertex,  // (x +- 1, y) and (x, y +- 1), as the corner sums of an alternating sign matrix
  kDomino,     // the same four, as the heights of a domino tiling
  kLozenge,    // the same four, (x + 1, y + 1) and (x - 1, y - 1)
};

inline constexpr Node kNoNode = -1;

// Where the nodes of a grid-shaped system lie. It is a hint that affects speed, never the law: the
// grid sweep checks each site's links against the stencil, and moves on its own any that differs.
struct GridLayout {
  Stencil stencil;
  int width = 0;
  int height = 0;
  // By y * width + x. A point outside the region, or one whose height is fixed, may be kNoNode.
  // One node may lie at several points: a hole lies at every point of its rim.
  std::vector<Node> node_at;
};

// The layout of a system whose node v is site v of `lattice`, given the layout of `lattice`.
inline std::optional<GridLayout> LayoutOfSites(const HeightLattice& lattice,
                                               std::optional<GridLayout> grid) {
  if (!grid) return std::nullopt;
  for (Node& node : grid->node_at) {
    const Site site = node == kNoNode ? kFrozen : lattice.site_of(node);
    node = site == kFrozen ? kNoNode : site;
  }
  return grid;
}

}  // namespace birkhoff

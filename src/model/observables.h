// What statistics are kept of: the tiles and the heights of an object. docs/models.md lists them.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "src/lattice/height_lattice.h"

namespace birkhoff {

// A place in a family's own coordinates. For `lozenges` they are (n, j); a path has only row 0.
struct GridPoint {
  int32_t row, col;

  friend auto operator<=>(const GridPoint&, const GridPoint&) = default;
};

// Something that an object has or lacks. The family's Geometry says what its kind and place mean.
struct Tile {
  std::string name;  // distinct among a model's tiles
  std::string_view kind;
  std::optional<GridPoint> at;
};

// A function of a state x: `constant` plus the coefficients of the terms with x[site] >= level.
struct LinearForm {
  struct Term {
    Site site;
    Height level;  // from 1 to the site's span
    int32_t coefficient;
  };

  int64_t constant = 0;
  std::vector<Term> terms;

  // Adds `coefficient` times the height of a node.
  LinearForm& AddHeight(const HeightLattice& lattice, Node node, int32_t coefficient);
  // Adds 1 for the states in which the node is at least `height` high.
  LinearForm& AddThreshold(const HeightLattice& lattice, Node node, Height height);

  int64_t At(const State& state) const;
  // The mean under a law whose marginals P(x[site] >= level) are given.
  mpq_class Mean(const std::function<mpq_class(Site, Height)>& at_least) const;
};

}  // namespace birkhoff

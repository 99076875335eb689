// The objects of a model that a group leaves unchanged, as heights on a fundamental domain.
//
// A symmetry moves the points of the grid, and either keeps the order of the lattice or reverses
// it. So in a symmetric state the height x at one point, measured from the bottom, fixes each
// height in its orbit, to x or to span - x. The last point of each orbit, in reading order, stands
// for it. These points fill one sector of the grid, and keep their places for the grid sweep.
//
// A link from x to span - y is no difference constraint. But if the symmetries that reverse the
// order include a mirror, such a link crosses a mirror at right angles or ends on one, and is just
// a bound. Those of a half turn or a quarter turn alone are not, and leave no lattice.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "src/model/model.h"

namespace birkhoff {

struct Symmetry {
  std::function<GridPoint(GridPoint)> image;
  bool reverses = false;
};

struct SymmetryClass {
  std::vector<Symmetry> generators;
  std::string objects, rank;  // for `info`
  std::optional<std::string> why_empty;
  // The formulas, of which there is at most one. Neither is used if the class is empty.
  std::function<QProduct()> by_rank;
  std::function<mpz_class(const Budget&)> count;
};

// `whole` is the uniform model of all the objects, with heights, tiles and a surface. `points`
// lists the point of each of its nodes: rows from 0 without gaps, in reading order. The tiles and
// the surface of the result are the whole's.
std::unique_ptr<Model> OnFundamentalDomain(Spec spec, SymmetryClass symmetry,
                                           std::shared_ptr<const Model> whole,
                                           std::function<std::vector<GridPoint>()> points);

// For each number below `count`, the last in its orbit under the permutations image(g, .), where g
// is below `generators`.
std::vector<int32_t> LastOfOrbits(int32_t count, size_t generators,
                                  const std::function<int32_t(size_t, int32_t)>& image);

// The place of the spec's symmetry among the names. Throws InputError, listing them, if it has
// none.
size_t PlaceOfSymmetry(const Spec& spec, std::span<const std::string_view> names);

// The same, in a table of records that have a `name`.
template <class Record, size_t kCount>
const Record& FindSymmetry(const Spec& spec, const Record (&table)[kCount]) {
  std::string_view names[kCount];
  std::ranges::transform(table, names, &Record::name);
  return table[PlaceOfSymmetry(spec, names)];
}

}  // namespace birkhoff

// Plane partitions, or piles of cubes in the corner of a box. A pile is its matrix of parts.
#pragma once

#include <cstdint>

#include "src/base/budget.h"
#include "src/methods/direct/dice.h"
#include "src/spec/object.h"

namespace birkhoff::direct {

struct Box {
  int32_t rows, cols, height;

  int64_t area() const { return int64_t{rows} * cols; }
  int64_t volume() const { return area() * height; }
};

// The same box, standing on its smallest face. The algorithms pay for the floor, not the height.
Box Upright(Box box);

// The pile in `box` that is `pile` in Upright(box).
Object LayBack(Object pile, Box box);

// A pile with probability proportional to q^volume, from a rectangular tableau. The law must serve
// bounds up to the sum of the sides.
Object DrawPile(Box box, const QLaw& law, Dice& dice);

// A uniform pile that is its own complement. Requires an even side.
//
// As a tableau, such a pile is fixed by the lower half of its entries, whose shape is its own
// complement in the rectangle. Those shapes are the terms, once each, of the product of two
// rectangular Schur functions (Stanley, 1986). So Schensted's insertion of one uniform rectangular
// tableau into another gives each pile once.
Object DrawSelfComplementaryPile(Box box, Dice& dice, const Budget& budget);

// About the nanoseconds that DrawPile takes.
int64_t PileWork(Box box, bool uniform);

}  // namespace birkhoff::direct

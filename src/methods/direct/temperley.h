// Uniform domino tilings of a rectangle, from uniform spanning trees.
//
// The cells with both coordinates odd are the vertices of a grid, and all such cells beyond the
// rectangle are one more, the root. In a spanning tree, pair each vertex with the cell between it
// and its parent. The cells that are left form the dual tree, which is paired in the same way. That
// is a bijection (Temperley, 1974), and loop-erased walks draw the tree (Wilson, 1996).
//
// The root lies along the top and the left side at least, so the walks are short however thin the
// rectangle is: the time is about the area times the logarithm of the shorter side.
#pragma once

#include <cstdint>

#include "src/methods/direct/dice.h"
#include "src/spec/object.h"

namespace birkhoff::direct {

// The dominoes in order, each as row, column, row, column. Requires an even area.
Object DrawRectangle(int32_t rows, int32_t cols, Dice& dice);

}  // namespace birkhoff::direct

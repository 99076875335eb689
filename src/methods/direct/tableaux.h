// Semistandard tableaux by the hook-content bijection (Krattenthaler, 1999).
//
// Give the cell (i, j) any entry from 1 + i - j to N, and sort by a modified jeu de taquin. That is
// one half of a bijection between such fillings and pairs of a tableau and a filling of hooks, and
// the sums of the pair add up to that of the filling. So independent entries with odds q give a
// tableau with probability proportional to q^sum.
#pragma once

#include <cstdint>
#include <span>

#include "src/methods/direct/dice.h"
#include "src/spec/object.h"

namespace birkhoff::direct {

// The entries, from 1 to `largest`, row by row. `shape` has the lengths of the rows, which do not
// increase; at most `largest` are positive. The law must serve bounds up to largest + shape[0].
// The time is at most the sum of the hook lengths, and memory is linear in the cells.
Object DrawTableau(std::span<const int32_t> shape, int32_t largest, const QLaw& law, Dice& dice);

}  // namespace birkhoff::direct

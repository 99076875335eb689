// Domino shuffling (Elkies, Kuperberg, Larsen and Propp, 1992), a cell and a coin at a time. This
// defines the samples; the vector code must equal it bit for bit.
#pragma once

#include <cstdint>
#include <functional>

#include "src/base/budget.h"
#include "src/methods/direct/chances.h"
#include "src/random/coins.h"
#include "src/spec/object.h"

namespace birkhoff::direct {

// The dominoes in order, each as row, column, row, column. `heads` is asked about each empty cell,
// and must be true with the probability that urban renewal gives it.
Object ReferenceShuffle(int32_t n, const std::function<bool(Cell)>& heads);

// The coin of a cell, with no weights and with them.
bool FairCoin(const Coins& coins, Cell cell);
bool BiasedCoin(const Coins& coins, const Diamond& diamond, const Chances& chances, Cell cell,
                const Budget& budget);

}  // namespace birkhoff::direct

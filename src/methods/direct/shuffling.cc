#include "src/methods/direct/shuffling.h"

#include <algorithm>

#include "src/methods/direct/kernels.h"
#include "src/methods/direct/reference.h"

namespace birkhoff::direct {
namespace {

bool IsFair(const Diamond& diamond) { return diamond.q == 1 && diamond.table == nullptr; }

// BiasedCoin for all the cells of an order.
class Tosser {
 public:
  Tosser(const Diamond& diamond, const Coins& coins, const Budget& budget)
      : diamond_(diamond), coins_(coins), budget_(budget), thresholds_(diamond.order) {}

  void Toss(const Chances& chances, BitMatrix& heads) {
    const int32_t order = chances.order, side = chances.side;
    for (int32_t i = 0; i < side; ++i) {
      // The slack is below half a step, so each probability is between t and t + 2 steps.
      for (int32_t j = 0; j < side; ++j) {
        const uint64_t chance = chances.by_cell[int64_t{i} * side + j];
        thresholds_[j] = static_cast<uint16_t>((chance - std::min(chance, chances.slack)) >> 48);
      }
      for (int32_t done = side; done < order; done *= 2) {
        std::copy_n(thresholds_.begin(), std::min(done, order - done), thresholds_.begin() + done);
      }
      TossBiased(coins_, order, i, side, thresholds_.data(), heads, close_);
    }
    for (const Cell cell : close_) {
      heads.Set(cell.i, cell.j, BiasedCoin(coins_, diamond_, chances, cell, budget_));
    }
    close_.clear();
  }

 private:
  const Diamond& diamond_;
  const Coins& coins_;
  const Budget& budget_;
  std::vector<uint16_t> thresholds_;
  std::vector<Cell> close_;
};

// Shuffles from `first` on, for as many orders as have their coins in `room` bytes, and at least
// one. Returns the next order.
int32_t ShuffleStretch(const Diamond& diamond, int32_t first, int64_t room, Tosser& tosser,
                       Planes& planes, const Budget& budget) {
  std::vector<BitMatrix> heads;
  int32_t end = first;
  do {
    heads.emplace_back(end, end);
    room -= BitMatrix::BytesFor(end, end);
  } while (++end <= diamond.order && room >= BitMatrix::BytesFor(end, end));
  ForEachOrder(diamond, first, budget, [&](const Chances& chances) {
    if (chances.order < end) tosser.Toss(chances, heads[chances.order - first]);
  });
  for (int32_t order = first; order < end; ++order) {
    budget.Check();
    Shuffle(planes, order, heads[order - first]);
  }
  return end;
}

// A row of squares meets the cells with i + j = row, and the bottoms of those before them. Every
// square is written, but only the first of a domino is kept, which saves a branch.
Object Dominoes(const Planes& planes, const Budget& budget) {
  const int32_t n = planes.n;
  Object dominoes(int64_t{4} * n * (n + 1) + 4);
  int32_t* next = dominoes.data();
  const auto write = [&next](int32_t row, int32_t col, bool horizontal, bool vertical) {
    next[0] = row;
    next[1] = col;
    next[2] = row + vertical;
    next[3] = col + horizontal;
    next += 4 * (horizontal | vertical);
  };
  for (int32_t row = 0; row < 2 * n; ++row) {
    if (row % 256 == 255) budget.Check();
    for (int32_t i = std::min(row, n); i >= std::max(0, row - n + 1); --i) {
      const int32_t j = row - i, col = n - 1 + j - i;
      write(row, col, planes.top.Get(i, j), planes.left.Get(i + 1, j));
      write(row, col + 1, planes.bottom.Get(i, j), planes.right.Get(i, j));
    }
  }
  dominoes.resize(dominoes.size() - 4);
  return dominoes;
}

}  // namespace

int64_t OddsCount(const Diamond& diamond) {
  if (IsFair(diamond)) return 0;
  const int64_t n = diamond.order, p = diamond.period();
  return p * (p + 1) * (2 * p + 1) / 6 + (n - p) * p * p;
}

Shuffler::Shuffler(const Diamond& diamond, int64_t room, const Budget& budget)
    : diamond_(diamond), room_(room) {
  if (IsFair(diamond) || 8 * OddsCount(diamond) > room) return;
  kept_.resize(diamond.order);
  ForEachOrder(diamond, 1, budget, [&](const Chances& odds) { kept_[odds.order - 1] = odds; });
}

Object Shuffler::Draw(const Coins& coins, const Budget& budget) const {
  const int32_t n = diamond_.order;
  Planes planes(n);
  if (IsFair(diamond_)) {
    BitMatrix heads(n, n);
    for (int32_t order = 1; order <= n; ++order) {
      if (order % 16 == 0) budget.Check();
      TossFair(coins, order, heads);
      Shuffle(planes, order, heads);
    }
  } else if (Tosser tosser(diamond_, coins, budget); !kept_.empty()) {
    BitMatrix heads(n, n);
    for (const Chances& chances : kept_) {
      if (chances.order % 16 == 0) budget.Check();
      tosser.Toss(chances, heads);
      Shuffle(planes, chances.order, heads);
    }
  } else {
    for (int32_t order = 1; order <= n;) {
      order = ShuffleStretch(diamond_, order, room_, tosser, planes, budget);
    }
  }
  return Dominoes(planes, budget);
}

}  // namespace birkhoff::direct

#include "src/methods/direct/hooks.h"

#include <algorithm>

namespace birkhoff::direct {
namespace {

struct Hook {
  int32_t row, col;
  int64_t multiplicity;
};

// Pak's bijection. From the far corner on, each cell is put on top of its two neighbours, and each
// part further along its diagonal is reflected in the range that its four neighbours leave it. The
// largest part never falls, so a pile that is too high is given up at once.
std::optional<Object> Stack(const std::vector<Hook>& hooks, Box box) {
  int32_t rows = 0, cols = 0;  // that have a hook
  for (const Hook& hook : hooks) {
    if (hook.multiplicity > box.height) return std::nullopt;
    rows = std::max(rows, hook.row + 1);
    cols = std::max(cols, hook.col + 1);
  }
  const int64_t width = cols + 1;
  std::vector<int32_t> parts((rows + 1) * width);  // with zeros beyond
  for (const Hook& hook : hooks) {
    parts[hook.row * width + hook.col] = static_cast<int32_t>(hook.multiplicity);
  }
  for (int32_t row = rows - 1; row >= 0; --row) {
    for (int32_t col = cols - 1; col >= 0; --col) {
      int32_t* part = &parts[row * width + col];
      *part += std::max(part[1], part[width]);
      if (*part > box.height) return std::nullopt;
      // Where a neighbour is 0, so is the rest of the diagonal.
      while (const int32_t ceiling = std::min(part[1], part[width])) {
        part += width + 1;
        *part = ceiling + std::max(part[1], part[width]) - *part;
      }
    }
  }
  Object pile(box.area());
  for (int64_t row = 0; row < rows; ++row) {
    std::copy_n(&parts[row * width], cols, &pile[row * box.cols]);
  }
  return pile;
}

}  // namespace

int32_t HooksOfLength(Box box, int32_t length) {
  return std::min({length, box.rows, box.cols, box.rows + box.cols - length});
}

HookSampler::HookSampler(Box box, int64_t volume, const mpq_class& q) : box_(box), volume_(volume) {
  for (int32_t length = 1; length < box.rows + box.cols; ++length) {
    lengths_.push_back({Geometric({q, length}, volume),
                        Geometric({q, length, /*complement=*/true}, HooksOfLength(box, length))});
  }
}

std::optional<Object> HookSampler::Try(Dice& dice) const {
  std::vector<Hook> hooks;
  int64_t left = volume_;
  for (int32_t length = 2; length < box_.rows + box_.cols; ++length) {
    const auto& [multiplicity, gap] = lengths_[length - 1];
    const int32_t first = std::max(0, length - box_.cols);
    const int32_t end = first + HooksOfLength(box_, length);
    for (int32_t row = first; row < end; ++row) {
      row += static_cast<int32_t>(dice.Capped(gap, end - row));
      if (row == end) break;
      hooks.push_back({row, length - 1 - row, 1 + dice.Capped(multiplicity, left / length)});
      left -= hooks.back().multiplicity * length;
      if (left < 0) return std::nullopt;
    }
  }
  // The hook of length 1 must make up the rest. It would with probability (1 - q) q^left, and the
  // constant factor can be dropped.
  if (dice.Capped(lengths_[0].multiplicity, left) < left) return std::nullopt;
  hooks.push_back({0, 0, left});
  return Stack(hooks, box_);
}

}  // namespace birkhoff::direct

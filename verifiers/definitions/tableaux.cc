// A semistandard tableau: entries from 1 to N in the cells of a shape that are outside an inner
// shape, which weakly increase along rows and strictly down columns.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "verifiers/definitions/definition.h"

namespace birkhoff::definitions {
namespace {

class SemistandardTableaux : public Definition {
 public:
  SemistandardTableaux(int64_t largest, const std::vector<int64_t>& outer,
                       std::vector<int64_t> inner)
      : largest_(largest), outer_(outer) {
    inner.resize(outer.size());
    std::vector<int32_t> last_in_column(outer.empty() ? 0 : outer[0], kNone);
    for (int32_t row = 0; row < std::ssize(outer); ++row) {
      for (auto col = static_cast<int32_t>(inner[row]); col < outer[row]; ++col) {
        const auto place = static_cast<int32_t>(cells_.size());
        const int32_t above = std::exchange(last_in_column[col], place);
        cells_.push_back({row, col, col == inner[row] ? kNone : place - 1, above});
      }
    }
    for (const Cell& cell : cells_) least_.push_back(static_cast<int32_t>(Floor(least_, cell)));
    for (auto cell = cells_.rbegin(); cell != cells_.rend(); ++cell) {
      if (cell->above != kNone) cells_[cell->above].cells_below = cell->cells_below + 1;
    }
  }

  std::optional<std::string> WhyInvalid(const Object& entries) const override {
    if (entries.size() != cells_.size()) {
      return fmt::format("it has {} entries for {} cells", entries.size(), cells_.size());
    }
    for (size_t i = 0; i < cells_.size(); ++i) {
      const Cell& cell = cells_[i];
      if (Floor(entries, cell) <= entries[i] && entries[i] <= largest_) continue;
      return fmt::format(
          "the entry in row {}, column {} is {}, but it must be at least {} and at most {}",
          cell.row, cell.col, entries[i], Floor(entries, cell), largest_);
    }
    return std::nullopt;
  }

  // Each entry leaves room for those below it, so the search meets few dead ends.
  void Enumerate(Search& search) const override {
    if (std::ranges::any_of(least_, [&](int32_t entry) { return entry > largest_; })) return;
    search.Words(std::ssize(cells_), 1, largest_, [&](const Object& entries) {
      const Cell& cell = cells_[entries.size() - 1];
      return Floor(entries, cell) <= entries.back() &&
             entries.back() + cell.cells_below <= largest_;
    });
  }

  std::optional<int64_t> RankOf(const Object& entries) const override {
    return std::accumulate(entries.begin(), entries.end(), int64_t{0}) -
           std::accumulate(least_.begin(), least_.end(), int64_t{0});
  }

  // Until its entry comes, a cell is the next of its column, and its row ends just before it.
  std::vector<std::string> TilesOf(const Object& entries) const override {
    std::vector<std::string> tiles;
    const auto add = [&](const char* kind, int64_t first, int64_t last, int64_t diagonal) {
      for (int64_t k = first; k <= last; ++k)
        tiles.push_back(fmt::format("{} [{},{}]", kind, k, diagonal));
    };
    std::vector<int64_t> in_row(outer_.size()), in_column(outer_.empty() ? 0 : outer_[0]);
    for (size_t i = 0; i < cells_.size(); ++i) {
      const int64_t row = cells_[i].row, col = cells_[i].col, entry = entries[i];
      add("entry", entry, entry, col - row);
      add("particle", std::exchange(in_row[row], entry), entry - 1, col - 1 - row);
      add("gap", std::exchange(in_column[col], entry) + 1, entry - 1, col - row);
    }
    for (int64_t row = 0; row < std::ssize(in_row); ++row) {
      add("particle", in_row[row], largest_, outer_[row] - 1 - row);
    }
    for (int64_t col = 0, below = std::ssize(outer_); col < std::ssize(in_column); ++col) {
      while (outer_[below - 1] <= col) --below;
      add("gap", in_column[col] + 1, largest_, col - below);
    }
    return tiles;
  }

  // A skew Schur polynomial is symmetric, so it is the same with its variables in reverse.
  bool SelfDual() const override { return true; }

  std::vector<Feature> Features() const override {
    if (cells_.empty()) return {};
    const auto count = [](int64_t entry) {
      return [=](const Object& entries) { return std::ranges::count(entries, entry); };
    };
    return {{"the number of 1s", count(1)},
            {"the number of greatest entries", count(largest_)},
            {"the number of middle entries", count((largest_ + 1) / 2)},
            {"the first entry", [](const Object& entries) { return entries.front(); }},
            {"the last entry", [](const Object& entries) { return entries.back(); }}};
  }

 private:
  static constexpr int32_t kNone = -1;

  struct Cell {
    int32_t row, col;
    int32_t left, above;  // places in an object, or kNone
    int32_t cells_below = 0;
  };

  // The least entry that those before it allow.
  static int64_t Floor(const Object& entries, const Cell& cell) {
    return std::max<int64_t>(cell.left == kNone ? 1 : entries[cell.left],
                             cell.above == kNone ? 1 : int64_t{entries[cell.above]} + 1);
  }

  int64_t largest_;
  std::vector<int64_t> outer_;
  std::vector<Cell> cells_;
  Object least_;
};

}  // namespace

std::unique_ptr<Definition> Tableaux(const Spec& spec) {
  return std::make_unique<SemistandardTableaux>(spec.sizes.at(0), spec.shape.value(),
                                                spec.inner.value_or(std::vector<int64_t>()));
}

}  // namespace birkhoff::definitions

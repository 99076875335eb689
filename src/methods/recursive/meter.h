#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "src/base/budget.h"

namespace birkhoff::recursive {

// Thrown when the tables pass the limit of Recursion::TryWithin.
struct OverTableLimit {};

// Accounts for memory before it is allocated, and for work as it is done.
class Meter {
 public:
  explicit Meter(const Budget& budget, std::optional<size_t> table_limit = std::nullopt,
                 size_t more_for_counts = 0)
      : budget_(budget), table_limit_(table_limit), more_for_counts_(more_for_counts) {}

  void TurnToCounts() {
    if (table_limit_) *table_limit_ += more_for_counts_;
  }

  const Budget& budget() const { return budget_; }
  size_t used() const { return used_; }
  bool limited() const { return table_limit_.has_value(); }

  // Reserves `count` items of `size` bytes and returns their total size.
  size_t Take(size_t count, size_t size) {
    const size_t bytes = Product(count, size);
    if (table_limit_ && used_ + bytes > *table_limit_) throw OverTableLimit();
    if (used_ + bytes > budget_.memory) Require(used_ + bytes);
    used_ += bytes;
    return bytes;
  }
  void Release(size_t bytes) { used_ -= bytes; }

  // Gives up early on tables that are expected to reach this size. A table limit alone judges a
  // forecast, so that the budget has no say in whether an attempt is abandoned.
  void Foresee(size_t count, size_t size) const {
    const size_t bytes = Product(count, size);
    if (!table_limit_) return Require(bytes);
    if (bytes > *table_limit_) throw OverTableLimit();
  }

  // Records about `operations` word operations, and polls the budget every so many.
  void Work(size_t operations) {
    operations_ += operations;
    if (operations_ < kOperationsPerPoll) return;
    operations_ = 0;
    budget_.Check();
  }

 private:
  static constexpr size_t kOperationsPerPoll = 1 << 16;
  static constexpr size_t kHuge = size_t{1} << 60;

  static size_t Product(size_t count, size_t size) {
    size_t bytes = 0;
    return __builtin_mul_overflow(count, size, &bytes) || bytes > kHuge ? kHuge : bytes;
  }

  void Require(size_t bytes) const {
    budget_.Require(static_cast<double>(bytes), "the recursion's tables, by a low estimate,");
  }

  const Budget& budget_;
  std::optional<size_t> table_limit_;
  size_t more_for_counts_;
  size_t used_ = 0;
  size_t operations_ = kOperationsPerPoll;
};

}  // namespace birkhoff::recursive

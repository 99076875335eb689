// An alternating sign matrix: in each row and column the non-zero entries are 1, -1, ..., 1. That
// is, every partial sum is 0 or 1, and the last is 1.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "verifiers/definitions/definition.h"
#include "verifiers/definitions/power.h"

namespace birkhoff::definitions {
namespace {

class AlternatingSignMatrices : public Definition {
 public:
  AlternatingSignMatrices(int64_t n, const Law& law)
      : n_(n),
        abc_(law.six_vertex.value_or(std::array<mpq_class, 3>{1, 1, 1})),
        x_(law.x.value_or(1)) {}

  std::optional<std::string> WhyInvalid(const Object& entries) const override {
    if (std::ssize(entries) != n_ * n_) {
      return fmt::format("it has {} entries, not {} x {}", entries.size(), n_, n_);
    }
    for (int64_t i = 0; i < n_; ++i) {
      const bool row = Alternates(entries, i * n_, 1, n_);
      if (!row || !Alternates(entries, i, n_, n_)) {
        return fmt::format("the non-zero entries of {} {} are not 1, -1, ..., 1",
                           row ? "column" : "row", i);
      }
    }
    return std::nullopt;
  }

  void Enumerate(Search& search) const override {
    search.Words(n_ * n_, -1, 1, [&](const Object& entries) { return LastFits(entries); });
  }

  // How far the corner sums lie below the identity's.
  std::optional<int64_t> RankOf(const Object& entries) const override {
    std::vector<int64_t> corner_sums(n_);
    int64_t rank = 0;
    for (int64_t row = 0; row < n_; ++row) {
      for (int64_t col = 0, row_sum = 0; col < n_; ++col) {
        row_sum += entries[row * n_ + col];
        corner_sums[col] += row_sum;
        rank += std::min(row, col) + 1 - corner_sums[col];
      }
    }
    return rank;
  }

  // The entries up to which a row or a column adds up to 1.
  std::vector<std::string> TilesOf(const Object& entries) const override {
    std::vector<std::string> arrows;
    std::vector<int32_t> row_sums(n_), column_sums(n_);
    for (int64_t k = 0; k < n_ * n_; ++k) {
      const int64_t i = k / n_, j = k % n_;
      row_sums[i] += entries[k];
      column_sums[j] += entries[k];
      if (row_sums[i] == 1) arrows.push_back(fmt::format("row [{},{}]", i, j));
      if (column_sums[j] == 1) arrows.push_back(fmt::format("column [{},{}]", i, j));
    }
    return arrows;
  }

  // A nonzero entry weighs C, and a -1 also X. A zero weighs A if the sums to its left and above it
  // are equal, and otherwise B.
  mpq_class WeightOf(const Object& entries) const override {
    std::array<int64_t, 3> times{};
    std::vector<int64_t> above(n_);
    for (int64_t row = 0; row < n_; ++row) {
      for (int64_t col = 0, left = 0; col < n_; ++col) {
        const int32_t entry = entries[row * n_ + col];
        ++times[entry != 0 ? 2 : left == above[col] ? 0 : 1];
        left += entry;
        above[col] += entry;
      }
    }
    mpq_class weight = RationalPower(x_, std::ranges::count(entries, -1));
    for (size_t k = 0; k < times.size(); ++k) weight *= RationalPower(abc_[k], times[k]);
    return weight;
  }

  // Those with the first row's 1 in column k number a constant times
  // C(n + k - 1, k) C(2n - k - 2, n - 1) (Zeilberger, 1996).
  std::optional<RefinedCount> Refined() const override {
    if (n_ == 0) return std::nullopt;
    std::vector<double> logs = {0};
    for (int64_t k = 1; k < n_; ++k) {
      logs.push_back(logs.back() + std::log(1.0 * (n_ + k - 1) * (n_ - k) / k / (2 * n_ - k - 1)));
    }
    return RefinedCount{"first row", "column", std::move(logs), [](const Object& entries) {
                          return std::ranges::find(entries, 1) - entries.begin();
                        }};
  }

  // A reflection turns the ranks round, and exchanges A and B.
  bool SelfDual() const override { return abc_[0] == abc_[1]; }

  std::vector<Feature> Features() const override {
    if (n_ == 0) return {};
    const auto sum_along = [n = n_](int64_t first, int64_t stride, bool moment) {
      return [=](const Object& entries) {
        int64_t sum = 0;
        for (int64_t k = 0; k < n; ++k) sum += entries[first + k * stride] * (moment ? k : 1);
        return sum;
      };
    };
    return {{"the number of -1s", [](const Object& x) { return std::ranges::count(x, -1); }},
            {"the trace", sum_along(0, n_ + 1, false)},
            {"the sum of the antidiagonal", sum_along(n_ - 1, n_ - 1, false)},
            {"the place of the first row's 1", sum_along(0, 1, true)},
            {"the place of the last row's 1", sum_along(n_ * (n_ - 1), 1, true)},
            {"the place of the first column's 1", sum_along(0, n_, true)},
            {"the place of the last column's 1", sum_along(n_ - 1, n_, true)}};
  }

 protected:
  virtual bool LastFits(const Object& entries) const {
    const int64_t row = (std::ssize(entries) - 1) / n_, col = (std::ssize(entries) - 1) % n_;
    return Alternates(entries, row * n_, 1, col + 1) && Alternates(entries, col, n_, row + 1);
  }

  int64_t n_;

 private:
  // Whether the first `length` entries of a line could begin, or are, an alternating line.
  bool Alternates(const Object& entries, int64_t first, int64_t stride, int64_t length) const {
    int64_t sum = 0;
    for (int64_t k = 0; k < length; ++k) {
      sum += entries[first + k * stride];
      if (sum != 0 && sum != 1) return false;
    }
    return length < n_ || sum == 1;
  }

  std::array<mpq_class, 3> abc_;
  mpq_class x_;
};

// The symmetries of the square: these three, one after the other, in any selection.
enum Motion : unsigned { kTranspose = 1, kUpsideDown = 2, kLeftToRight = 4 };
constexpr unsigned kHalfTurn = kUpsideDown | kLeftToRight;

class SymmetricMatrices final : public AlternatingSignMatrices {
 public:
  explicit SymmetricMatrices(const Spec& spec)
      : AlternatingSignMatrices(spec.sizes.at(0), spec.law) {
    const std::map<std::string, std::vector<unsigned>> classes = {
        {"vs", {kLeftToRight}},
        {"vhs", {kLeftToRight, kUpsideDown, kHalfTurn}},
        {"ht", {kHalfTurn}},
        {"ds", {kTranspose}},
        {"das", {kTranspose, kHalfTurn, kTranspose | kHalfTurn}},
        {"ts", {1, 2, 3, 4, 5, 6, 7}}};
    motions_ = classes.at(spec.symmetry.value());
  }

  std::optional<std::string> WhyInvalid(const Object& entries) const override {
    if (auto why = AlternatingSignMatrices::WhyInvalid(entries)) return why;
    for (int64_t i = 0; i < n_ * n_; ++i) {
      for (const unsigned motion : motions_) {
        const int64_t other = ImageOf(i, motion, n_);
        if (entries[i] == entries[other]) continue;
        return fmt::format("it lacks the symmetry: the entries ({}, {}) and ({}, {}) differ",
                           i / n_, i % n_, other / n_, other % n_);
      }
    }
    return std::nullopt;
  }

  // How far the corner sums lie below the greatest of the class, at the last point of each orbit.
  std::optional<int64_t> RankOf(const Object& entries) const override {
    std::vector<int64_t> corner_sums(n_ + 1);
    int64_t rank = 0;
    for (int64_t i = 1; i <= n_; ++i) {
      for (int64_t j = 1, row_sum = 0; j <= n_; ++j) {
        row_sum += entries[(i - 1) * n_ + j - 1];
        corner_sums[j] += row_sum;
        const int64_t point = i * (n_ + 1) + j;
        const auto precedes = [&](unsigned motion) {
          return ImageOf(point, motion, n_ + 1) <= point;
        };
        if (std::ranges::all_of(motions_, precedes)) rank += GreatestSum(i, j) - corner_sums[j];
      }
    }
    return rank;
  }

  // What holds for all the matrices need not hold for a class.
  std::optional<RefinedCount> Refined() const override { return std::nullopt; }
  bool SelfDual() const override { return false; }

 private:
  // In a square of places in reading order.
  static int64_t ImageOf(int64_t place, unsigned motion, int64_t side) {
    int64_t row = place / side, col = place % side;
    if ((motion & kTranspose) != 0) std::swap(row, col);
    if ((motion & kUpsideDown) != 0) row = side - 1 - row;
    if ((motion & kLeftToRight) != 0) col = side - 1 - col;
    return row * side + col;
  }

  bool LastFits(const Object& entries) const override {
    const int64_t last = std::ssize(entries) - 1;
    const auto agrees = [&](unsigned motion) {
      const int64_t other = ImageOf(last, motion, n_);
      return other > last || entries[other] == entries[last];
    };
    return std::ranges::all_of(motions_, agrees) && AlternatingSignMatrices::LastFits(entries);
  }

  // A mirror makes the middle line 1, -1, ..., 1. Just past it, the sum of the first k lines across
  // is k / 2 rounded up, and each further line adds at most 1.
  int64_t GreatestSum(int64_t i, int64_t j) const {
    const auto past_mirror = [&](unsigned motion, int64_t along, int64_t across) {
      return std::ranges::count(motions_, motion) > 0 ? (along + 1) / 2 + across - (n_ + 1) / 2
                                                      : n_;
    };
    return std::min({i, j, past_mirror(kLeftToRight, i, j), past_mirror(kUpsideDown, j, i)});
  }

  std::vector<unsigned> motions_;
};

}  // namespace

std::unique_ptr<Definition> Asm(const Spec& spec) {
  if (spec.symmetry) return std::make_unique<SymmetricMatrices>(spec);
  return std::make_unique<AlternatingSignMatrices>(spec.sizes.at(0), spec.law);
}

}  // namespace birkhoff::definitions

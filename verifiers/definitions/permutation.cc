// A permutation: each of 1..N once. Its rank is its number of inversions.
#include <fmt/format.h>

#include <algorithm>

#include "verifiers/definitions/definition.h"

namespace birkhoff::definitions {
namespace {

class Arrangements : public Definition {
 public:
  explicit Arrangements(int64_t n) : n_(n) {}

  std::optional<std::string> WhyInvalid(const Object& values) const override {
    if (std::ssize(values) != n_)
      return fmt::format("it has {} entries, not {}", values.size(), n_);
    std::vector<bool> seen(n_ + 1);
    for (const int32_t value : values) {
      if (value < 1 || value > n_) return fmt::format("{} is not between 1 and {}", value, n_);
      if (seen[value]) return fmt::format("{} appears twice", value);
      seen[value] = true;
    }
    return std::nullopt;
  }

  void Enumerate(Search& search) const override {
    search.Words(n_, 1, n_, [](const Object& values) {
      return std::count(values.begin(), values.end(), values.back()) == 1;
    });
  }

  std::optional<int64_t> RankOf(const Object& values) const override {
    int64_t inversions = 0;
    for (size_t j = 0; j < values.size(); ++j) {
      for (size_t i = 0; i < j; ++i) inversions += values[i] > values[j] ? 1 : 0;
    }
    return inversions;
  }

 private:
  int64_t n_;
};

}  // namespace

std::unique_ptr<Definition> Permutations(const Spec& spec) {
  return std::make_unique<Arrangements>(spec.sizes.at(0));
}

}  // namespace birkhoff::definitions

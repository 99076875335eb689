// A permutation: each of 1..N once. Its rank is its number of inversions.
#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "verifiers/definitions/definition.h"

namespace birkhoff::definitions {
namespace {

Object Inverse(const Object& values) {
  Object places(values.size());
  for (int32_t i = 0; i < std::ssize(values); ++i) places[values[i] - 1] = i + 1;
  return places;
}

// Sorts the entries by merging, and counts the pairs that change places.
int64_t SortCounting(Object::iterator first, Object::iterator end, Object& scratch) {
  if (end - first < 2) return 0;
  const auto middle = first + (end - first) / 2;
  int64_t inversions = SortCounting(first, middle, scratch) + SortCounting(middle, end, scratch);
  scratch.assign(first, middle);
  auto right = middle;
  for (const int32_t left : scratch) {
    while (right != end && *right < left) *first++ = *right++;
    inversions += right - middle;
    *first++ = left;
  }
  return inversions;
}

std::vector<int32_t> CycleLengths(const Object& values) {
  std::vector<int32_t> lengths;
  std::vector<bool> seen(values.size());
  for (size_t start = 0; start < values.size(); ++start) {
    if (!seen[start]) lengths.push_back(0);
    for (size_t i = start; !seen[i]; i = values[i] - 1) {
      seen[i] = true;
      ++lengths.back();
    }
  }
  return lengths;
}

// By patience sorting.
int64_t LongestIncreasing(const Object& values) {
  std::vector<int32_t> tops;
  for (const int32_t value : values) {
    const auto pile = std::ranges::lower_bound(tops, value);
    if (pile == tops.end()) {
      tops.push_back(value);
    } else {
      *pile = value;
    }
  }
  return std::ssize(tops);
}

// The sum of `term(step)` over the differences of neighbouring entries.
template <typename Term>
int64_t SumOverSteps(const Object& values, Term term) {
  int64_t sum = 0;
  for (size_t i = 1; i < values.size(); ++i) sum += term(values[i] - values[i - 1]);
  return sum;
}

int64_t Descents(const Object& values) {
  return SumOverSteps(values, [](int32_t step) { return step < 0 ? 1 : 0; });
}

int64_t Displacement(const Object& values) {
  int64_t sum = 0;
  for (int32_t i = 0; i < std::ssize(values); ++i) sum += std::abs(values[i] - 1 - i);
  return sum;
}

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
    Object sorted = values, scratch;
    return SortCounting(sorted.begin(), sorted.end(), scratch);
  }

  std::vector<Feature> Features() const override {
    if (n_ == 0) return {};
    const auto cycles_of = [](int32_t length) {
      return [=](const Object& x) { return std::ranges::count(CycleLengths(x), length); };
    };
    const auto steps = [](auto term) {
      return [=](const Object& x) { return SumOverSteps(x, term); };
    };
    std::vector<Feature> features = {
        {"the number of fixed points", cycles_of(1)},
        {"the number of cycles", [](const Object& x) { return std::ssize(CycleLengths(x)); }},
        {"the number of descents", Descents},
        {"the number of the inverse's descents",
         [](const Object& x) { return Descents(Inverse(x)); }},
        {"the number of 2-cycles", cycles_of(2)},
        {"the longest cycle", [](const Object& x) { return std::ranges::max(CycleLengths(x)); }},
        {"the longest increasing subsequence", LongestIncreasing},
        {"the total displacement", Displacement},
        {"the number of steps by +1", steps([](int32_t step) { return step == 1 ? 1 : 0; })},
        {"the number of steps by -1", steps([](int32_t step) { return step == -1 ? 1 : 0; })},
        {"the total length of the steps", steps([](int32_t step) { return std::abs(step); })},
        {"the first entry", [](const Object& x) { return x.front(); }},
        {"the last entry", [](const Object& x) { return x.back(); }},
        {"the place of 1", [](const Object& x) { return std::ranges::min_element(x) - x.begin(); }},
        {"the place of N",
         [](const Object& x) { return std::ranges::max_element(x) - x.begin(); }}};
    for (int64_t cell = 0; cell < 16; ++cell) {
      const int64_t places = cell / 4, entries = cell % 4;
      features.push_back({fmt::format("the number of entries of quarter {} in quarter {}",
                                      entries + 1, places + 1),
                          [=, n = n_](const Object& x) {
                            return std::count_if(
                                x.begin() + places * n / 4, x.begin() + (places + 1) * n / 4,
                                [&](int32_t value) {
                                  return value > entries * n / 4 && value <= (entries + 1) * n / 4;
                                });
                          }});
    }
    return features;
  }

  // The symmetries of the square, acting on the permutation's matrix.
  std::vector<Object> Images(const Object& values) const override {
    std::vector<Object> images = {values, Inverse(values)};
    for (int k = 0; k < 2; ++k) {
      const Object reversed(images[k].rbegin(), images[k].rend());
      images.push_back(reversed);
    }
    for (int k = 0; k < 4; ++k) {
      Object complement = images[k];
      for (int32_t& value : complement) value = n_ + 1 - value;
      images.push_back(std::move(complement));
    }
    images.erase(images.begin());
    return images;
  }

 private:
  int64_t n_;
};

}  // namespace

std::unique_ptr<Definition> Permutations(const Spec& spec) {
  return std::make_unique<Arrangements>(spec.sizes.at(0));
}

}  // namespace birkhoff::definitions

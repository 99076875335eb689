// A lattice path: a word whose letters are steps in height, which stays between two bounds. Its
// rank is the area between it and the lowest such path.
#include <fmt/format.h>

#include <algorithm>
#include <string_view>

#include "verifiers/definitions/definition.h"

namespace birkhoff::definitions {
namespace {

// Heights after 0, 1, ... steps.
using Profile = std::vector<int64_t>;

struct Steps {
  std::string_view alphabet;
  int lowest;  // letter k rises by lowest + k
  bool flat;   // whether a rise of 0 is allowed
};

constexpr Steps kEastNorth = {"EN", 0, true};
constexpr Steps kUpDown = {"DFU", -1, false};
constexpr Steps kUpFlatDown = {"DFU", -1, true};

class BoundedPaths : public Definition {
 public:
  // `lower` and `upper` must themselves be paths, unless there is none.
  BoundedPaths(Steps steps, Profile lower, Profile upper)
      : steps_(steps), lower_(std::move(lower)), upper_(std::move(upper)) {}

  std::optional<std::string> WhyInvalid(const Object& word) const override {
    if (word.size() + 1 != lower_.size()) {
      return fmt::format("it has {} steps, not {}", word.size(), lower_.size() - 1);
    }
    if (!Between(0, 0)) return "no path reaches the end";
    int64_t height = 0;
    for (size_t i = 0; i < word.size(); ++i) {
      if (!Allowed(word[i])) return fmt::format("step {} is not a step of this family", i + 1);
      height += steps_.lowest + word[i];
      if (!Between(i + 1, height)) {
        const bool low = height < lower_[i + 1];
        return fmt::format("step {} takes it {} path that is allowed", i + 1,
                           low ? "below the lowest" : "above the highest");
      }
    }
    return std::nullopt;
  }

  void Enumerate(Search& search) const override {
    if (!Between(0, 0)) return;
    Profile heights(lower_.size());
    search.Words(std::ssize(lower_) - 1, 0, steps_.alphabet.size() - 1, [&](const Object& word) {
      const size_t i = word.size();
      heights[i] = heights[i - 1] + steps_.lowest + word.back();
      return Allowed(word.back()) && Between(i, heights[i]);
    });
  }

  std::optional<int64_t> RankOf(const Object& word) const override {
    int64_t height = 0, area = 0;
    for (size_t i = 0; i < word.size(); ++i) {
      height += steps_.lowest + word[i];
      area += height - lower_[i + 1];
    }
    // Without flat steps, turning a valley into a peak raises it by two.
    return steps_.flat ? area : area / 2;
  }

  std::vector<std::string> TilesOf(const Object& word) const override {
    std::vector<std::string> steps;
    for (size_t i = 0; i < word.size(); ++i) {
      steps.push_back(fmt::format("{} {}", steps_.alphabet[word[i]], i));
    }
    return steps;
  }

  std::vector<Feature> Features() const override {
    const auto contacts = [this](const Object& word) {
      const Profile heights = HeightsOf(word);
      int64_t count = 0;
      for (size_t i = 0; i < heights.size(); ++i) count += heights[i] == lower_[i] ? 1 : 0;
      return count;
    };
    const auto longest_run = [](const Object& word) {
      int64_t longest = 0;
      for (int64_t i = 0, run = 0; i < std::ssize(word); ++i) {
        run = i > 0 && word[i] == word[i - 1] ? run + 1 : 1;
        longest = std::max(longest, run);
      }
      return longest;
    };
    return {
        {"the middle height", [this](const Object& x) { return HeightsOf(x)[x.size() / 2]; }},
        {"the greatest height", [this](const Object& x) { return std::ranges::max(HeightsOf(x)); }},
        {"the least height", [this](const Object& x) { return std::ranges::min(HeightsOf(x)); }},
        {"the number of contacts with the lowest path", contacts},
        {"the longest run of one step", longest_run}};
  }

 private:
  Profile HeightsOf(const Object& word) const {
    Profile heights(word.size() + 1);
    for (size_t i = 0; i < word.size(); ++i) heights[i + 1] = heights[i] + steps_.lowest + word[i];
    return heights;
  }
  bool Allowed(int32_t letter) const {
    return letter >= 0 && letter < std::ssize(steps_.alphabet) &&
           (steps_.flat || steps_.lowest + letter != 0);
  }
  bool Between(size_t i, int64_t height) const {
    return lower_[i] <= height && height <= upper_[i];
  }

  Steps steps_;
  Profile lower_, upper_;
};

template <typename HeightAt>
Profile Tabulate(int64_t steps, HeightAt height_at) {
  Profile heights;
  for (int64_t i = 0; i <= steps; ++i) heights.push_back(height_at(i));
  return heights;
}

Profile Northings(const std::string& word) {
  Profile heights = {0};
  for (const char step : word) heights.push_back(heights.back() + (step == 'N' ? 1 : 0));
  return heights;
}

// The highest path of n steps of at most 1 from height 0 to height `end`.
Profile Tent(int64_t n, int64_t end) {
  return Tabulate(n, [=](int64_t i) { return std::min(i, end + n - i); });
}

}  // namespace

std::unique_ptr<Definition> Paths(const Spec& spec) {
  const std::string east(spec.sizes.at(0), 'E'), north(spec.sizes.at(1), 'N');
  return std::make_unique<BoundedPaths>(kEastNorth, Northings(spec.lower.value_or(east + north)),
                                        Northings(spec.upper.value_or(north + east)));
}

std::unique_ptr<Definition> Dyck(const Spec& spec) {
  const int64_t n = 2 * spec.sizes.at(0);
  return std::make_unique<BoundedPaths>(kUpDown, Tabulate(n, [](int64_t i) { return i % 2; }),
                                        Tent(n, 0));
}

std::unique_ptr<Definition> Motzkin(const Spec& spec) {
  const int64_t n = spec.sizes.at(0);
  return std::make_unique<BoundedPaths>(kUpFlatDown, Profile(n + 1), Tent(n, 0));
}

std::unique_ptr<Definition> Trinomial(const Spec& spec) {
  const int64_t n = spec.sizes.at(0), end = spec.sizes.at(1);
  return std::make_unique<BoundedPaths>(
      kUpFlatDown, Tabulate(n, [=](int64_t i) { return std::max(-i, end - (n - i)); }),
      Tent(n, end));
}

}  // namespace birkhoff::definitions

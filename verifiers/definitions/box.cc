// A plane partition: a matrix of parts from 0 to C that weakly decrease along rows and columns.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "verifiers/definitions/definition.h"

namespace birkhoff::definitions {
namespace {

class PlanePartitions : public Definition {
 public:
  PlanePartitions(int64_t rows, int64_t cols, int64_t most)
      : rows_(rows), cols_(cols), most_(most) {}

  std::optional<std::string> WhyInvalid(const Object& parts) const override {
    if (std::ssize(parts) != rows_ * cols_) {
      return fmt::format("it has {} parts, not {} x {}", parts.size(), rows_, cols_);
    }
    for (int64_t i = 0; i < std::ssize(parts); ++i) {
      if (parts[i] < 0 || parts[i] > Ceiling(parts, i)) {
        return fmt::format(
            "the part in row {}, column {} is {}, but the box and the parts before it allow 0 to "
            "{}",
            i / cols_, i % cols_, parts[i], Ceiling(parts, i));
      }
    }
    return std::nullopt;
  }

  void Enumerate(Search& search) const override {
    search.Words(rows_ * cols_, 0, most_, [&](const Object& parts) {
      return parts.back() <= Ceiling(parts, std::ssize(parts) - 1);
    });
  }

  std::optional<int64_t> RankOf(const Object& parts) const override {
    return std::accumulate(parts.begin(), parts.end(), int64_t{0});
  }

  std::vector<Feature> Features() const override {
    if (rows_ * cols_ == 0) return {};
    const auto trace = [this](const Object& parts) {
      int64_t sum = 0;
      for (int64_t k = 0; k < std::min(rows_, cols_); ++k) sum += parts[k * (cols_ + 1)];
      return sum;
    };
    const auto count = [](int64_t part) {
      return [=](const Object& parts) { return std::ranges::count(parts, part); };
    };
    return {{"the trace", trace},
            {"the number of empty parts", count(0)},
            {"the number of full parts", count(most_)},
            {"the first part", [](const Object& parts) { return parts.front(); }}};
  }

 private:
  int64_t Ceiling(const Object& parts, int64_t i) const {
    return std::min(i % cols_ == 0 ? most_ : parts[i - 1], i < cols_ ? most_ : parts[i - cols_]);
  }

  int64_t rows_, cols_, most_;
};

}  // namespace

std::unique_ptr<Definition> Box(const Spec& spec) {
  return std::make_unique<PlanePartitions>(spec.sizes.at(0), spec.sizes.at(1), spec.sizes.at(2));
}

}  // namespace birkhoff::definitions

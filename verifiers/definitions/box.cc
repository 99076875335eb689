// A plane partition: a matrix of parts from 0 to C that weakly decrease along rows and columns.
// It is also a pile of cubes, in which the cube (i, j, k) is there if k is below the part (i, j).
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

#include "verifiers/definitions/definition.h"

namespace birkhoff::definitions {
namespace {

class PlanePartitions : public Definition {
 public:
  explicit PlanePartitions(const Spec& spec)
      : rows_(spec.sizes.at(0)),
        cols_(spec.sizes.at(1)),
        most_(spec.sizes.at(2)),
        inner_(spec.inner.value_or(std::vector<int64_t>())) {}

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
      if (IsInner(i) && parts[i] != most_) {
        return fmt::format("the part in row {}, column {} is {}, but the inner shape makes it {}",
                           i / cols_, i % cols_, parts[i], most_);
      }
    }
    return std::nullopt;
  }

  void Enumerate(Search& search) const override {
    search.Words(rows_ * cols_, 0, most_, [&](const Object& parts) { return LastFits(parts); });
  }

  std::optional<int64_t> RankOf(const Object& parts) const override {
    return std::accumulate(parts.begin(), parts.end(), int64_t{0}) -
           most_ * std::accumulate(inner_.begin(), inner_.end(), int64_t{0});
  }

  // The faces that are seen: one on each pile, and one at the end of each line of cubes. Each is
  // named by where its corner (i, j, k) is seen.
  std::vector<std::string> TilesOf(const Object& parts) const override {
    std::vector<std::string> faces;
    const auto add = [&](const char* kind, int64_t i, int64_t j, int64_t k) {
      faces.push_back(fmt::format("{} [{},{}]", kind, i - k + most_, j - k + most_));
    };
    for (int64_t n = 0; n < rows_ * cols_; ++n) add("top", n / cols_, n % cols_, parts[n]);
    for (int64_t j = 0; j < cols_; ++j) {
      for (int64_t i = 0, k = most_; k > 0; --k) {
        while (i < rows_ && parts[i * cols_ + j] >= k) ++i;
        add("row", i, j + 1, k);
      }
    }
    for (int64_t i = 0; i < rows_; ++i) {
      for (int64_t j = 0, k = most_; k > 0; --k) {
        while (j < cols_ && parts[i * cols_ + j] >= k) ++j;
        add("column", i + 1, j, k);
      }
    }
    return faces;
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

 protected:
  virtual bool LastFits(const Object& parts) const {
    const int64_t last = std::ssize(parts) - 1;
    return parts[last] <= Ceiling(parts, last) && (!IsInner(last) || parts[last] == most_);
  }

  int64_t rows_, cols_, most_;

 private:
  bool IsInner(int64_t i) const {
    return i < std::ssize(inner_) * cols_ && i % cols_ < inner_[i / cols_];
  }

  int64_t Ceiling(const Object& parts, int64_t i) const {
    return std::min(i % cols_ == 0 ? most_ : parts[i - 1], i < cols_ ? most_ : parts[i - cols_]);
  }

  std::vector<int64_t> inner_;
};

// A map of the cubes of the box. The image of (x[0], x[1], x[2]) has the coordinates x[axes[.]]. A
// complement counts them from the far corner, and takes full cubes to empty ones.
struct Motion {
  std::array<int, 3> axes;
  bool complements;
  const char* adjective;
};

constexpr Motion kTranspose = {{1, 0, 2}, false, "symmetric"};
constexpr Motion kRotate = {{1, 2, 0}, false, "cyclically symmetric"};
constexpr Motion kRotateBack = {{2, 0, 1}, false, "cyclically symmetric"};
constexpr Motion kComplement = {{0, 1, 2}, true, "self-complementary"};
constexpr Motion kTransposeComplement = {{1, 0, 2}, true, "transpose-complementary"};

class SymmetricPlanePartitions final : public PlanePartitions {
 public:
  explicit SymmetricPlanePartitions(const Spec& spec) : PlanePartitions(spec) {
    // Motions that follow from the others let the search turn back sooner.
    const std::map<std::string, std::vector<Motion>> classes = {
        {"spp", {kTranspose}},
        {"cspp", {kRotate, kRotateBack}},
        {"tspp", {kTranspose, kRotate, kRotateBack}},
        {"scpp", {kComplement}},
        {"tcpp", {kTransposeComplement}},
        {"sscpp", {kTranspose, kComplement, kTransposeComplement}},
        {"cstcpp", {kRotate, kRotateBack, kTransposeComplement}},
        {"csscpp", {kRotate, kRotateBack, kComplement}},
        {"tsscpp", {kTranspose, kRotate, kRotateBack, kComplement, kTransposeComplement}}};
    motions_ = classes.at(spec.symmetry.value());
  }

  // The image of a pile is a pile, so the cubes on either side of each top face decide.
  std::optional<std::string> WhyInvalid(const Object& parts) const override {
    if (auto why = PlanePartitions::WhyInvalid(parts)) return why;
    for (const Motion& motion : motions_) {
      for (int64_t i = 0; i < std::ssize(parts); ++i) {
        if (Respects(parts, motion, i, parts[i] - 1, parts[i])) continue;
        return fmt::format("it is not {}, as the part in row {}, column {} shows", motion.adjective,
                           i / cols_, i % cols_);
      }
    }
    return std::nullopt;
  }

  // The orbits of cubes that the pile has and the least of its class lacks.
  std::optional<int64_t> RankOf(const Object& parts) const override {
    const bool mirror = Has(kTranspose), cyclic = Has(kRotate), halved = Has(kTransposeComplement);
    if (Has(kComplement) && !halved) return std::nullopt;
    int64_t orbits = 0;
    for (int64_t i = 0; i < rows_; ++i) {
      for (int64_t j = 0; j < (mirror ? i + 1 : cols_); ++j) {
        const int64_t part = parts[i * cols_ + j];
        if (halved) {
          if (cyclic ? 2 * std::min(i, j) >= rows_ : i + j >= rows_) orbits += part;
        } else if (cyclic) {
          // Just one cube of each orbit has k <= j <= i or k < i < j.
          orbits += std::min(part, i < j ? i : j + 1);
        } else {
          orbits += part;
        }
      }
    }
    return orbits;
  }

 private:
  bool Has(const Motion& motion) const {
    return std::ranges::any_of(motions_, [&](const Motion& own) {
      return own.axes == motion.axes && own.complements == motion.complements;
    });
  }

  bool LastFits(const Object& parts) const override {
    return PlanePartitions::LastFits(parts) && std::ranges::all_of(motions_, [&](const Motion& m) {
             return Respects(parts, m, std::ssize(parts) - 1, 0, most_);
           });
  }

  // Whether the cubes from `low` to `high` of one part agree with their images, as far as the parts
  // so far tell.
  bool Respects(const Object& parts, const Motion& motion, int64_t place, int64_t low,
                int64_t high) const {
    const std::array<int64_t, 3> sides = {rows_, cols_, most_};
    for (int64_t k = std::max<int64_t>(low, 0); k <= high && k < most_; ++k) {
      const std::array<int64_t, 3> cube = {place / cols_, place % cols_, k};
      std::array<int64_t, 3> image{};
      for (int axis = 0; axis < 3; ++axis) {
        const int64_t x = cube[motion.axes[axis]];
        image[axis] = motion.complements ? sides[axis] - 1 - x : x;
      }
      const int64_t other = image[0] * cols_ + image[1];
      if (other >= std::ssize(parts)) continue;
      if (((k < parts[place]) != (image[2] < parts[other])) != motion.complements) return false;
    }
    return true;
  }

  std::vector<Motion> motions_;
};

}  // namespace

std::unique_ptr<Definition> Box(const Spec& spec) {
  if (spec.symmetry) return std::make_unique<SymmetricPlanePartitions>(spec);
  return std::make_unique<PlanePartitions>(spec);
}

}  // namespace birkhoff::definitions

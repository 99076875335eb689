// Permutations under the weak order, which is a lattice but not a distributive one.
#include <fmt/format.h>

#include <algorithm>

#include "src/families/family.h"
#include "src/families/permutations/permutation_chain.h"
#include "src/methods/cftp/driver.h"
#include "src/methods/direct/algorithms.h"
#include "src/model/formulas.h"
#include "src/model/lattice_model.h"

namespace birkhoff {
namespace {

class Permutations final : public Model, AsChain {
 public:
  Permutations(Spec spec, int n) : Model(std::move(spec), {.kind = Shape::Kind::kSequence}), n_(n) {
    parts_.why_no_heights = "the weak order is not distributive";
    parts_.chain = this;
    parts_.direct = [this] { return direct::ForPermutation(n_, this->spec().law); };
    OfferProduct([this] { return QFactorial(); });
  }

  std::vector<Fact> Describe() const override {
    return {{"objects", fmt::format("permutations of 1 to {}", n_)},
            {"rank", "the number of inversions"}};
  }

  Object Couple(const Coins& coins, const mpq_class& q, const Budget& budget) const override {
    return CoupleFromThePast(PermutationChain(n_, q), coins, Time{2} * n_ * n_, budget);
  }
  bool Meets(const Coins& coins, const mpq_class& q, uint64_t work,
             const Budget& budget) const override {
    const Time sweeps = work / (20 + uint64_t{5} * n_);
    return sweeps >= n_ / 2 && MeetsWithin(PermutationChain(n_, q), coins, sweeps, budget);
  }
  void ForEachObject(const std::function<void(const Object&)>& visit) const override {
    Object permutation = PermutationChain(n_, 1).Bottom();
    do {
      visit(permutation);
    } while (std::ranges::next_permutation(permutation).found);
  }

  // Counts the smaller entries to the right of each, in a Fenwick tree.
  std::optional<int64_t> RankOf(const Object& permutation) const override {
    std::vector<int32_t> seen(n_ + 1);
    int64_t inversions = 0;
    for (auto entry = permutation.rbegin(); entry != permutation.rend(); ++entry) {
      for (int k = *entry; k > 0; k &= k - 1) inversions += seen[k];
      for (int k = *entry; k <= n_; k += k & -k) ++seen[k];
    }
    return inversions;
  }
  std::optional<int64_t> TopRank() const override { return int64_t{n_} * (n_ - 1) / 2; }

 private:
  QProduct QFactorial() const {
    QProduct product{std::vector<int64_t>(std::max(n_, 1) + 1, 1)};
    product.exponents[0] = 0;
    product.exponents[1] = 1 - std::max(n_, 1);
    return product;
  }

  int n_;
};

std::unique_ptr<Model> BuildPermutation(Spec spec) {
  const int64_t n = spec.sizes[0];
  CheckLimit(spec, static_cast<double>(n), "entries", kMaxModelSize);
  return std::make_unique<Permutations>(std::move(spec), n);
}

}  // namespace

Family PermutationFamily() {
  return {.name = "permutation",
          .objects = "permutations of 1..N, in the weak order",
          .sizes = {{"N"}},
          .build = BuildPermutation,
          .geometry = [](const Spec& spec) -> Geometry { return geometry::Dots{spec.sizes[0]}; }};
}

}  // namespace birkhoff

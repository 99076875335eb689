// Permutations under the weak order, which is a lattice but not a distributive one.
#include <fmt/core.h>

#include <algorithm>

#include "src/families/builders.h"
#include "src/families/families.h"
#include "src/families/permutations/permutation_chain.h"
#include "src/methods/cftp/driver.h"
#include "src/model/formulas.h"
#include "src/model/lattice_model.h"

namespace birkhoff {
namespace {

class Permutations final : public Model {
 public:
  Permutations(Spec spec, int n) : Model(std::move(spec)), n_(n) {}

  const Shape& shape() const override { return shape_; }

  std::vector<Fact> Describe() const override {
    return {{"objects", fmt::format("permutations of 1 to {}", n_)},
            {"rank", "the number of inversions"}};
  }

  std::string WhyNoLattice() const override { return "the weak order is not distributive"; }

  bool HasOwnChain() const override { return true; }
  Object DrawByOwnChain(const Coins& coins, const mpq_class& q,
                        const Budget& budget) const override {
    return CoupleFromThePast(PermutationChain(n_, q), coins, Time{2} * n_ * n_, budget);
  }
  void ListOwnObjects(const std::function<void(const Object&)>& visit) const override {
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

  bool HasFormula() const override { return true; }
  mpq_class Formula(const Budget& budget) const override {
    return QFactorial().At(spec().law.q.value_or(1), budget);
  }
  bool HasRankFormula() const override { return true; }
  std::vector<mpz_class> RankFormula(const Budget& budget) const override {
    return QFactorial().Coefficients(budget);
  }

 private:
  QProduct QFactorial() const {
    QProduct product{std::vector<int64_t>(std::max(n_, 1) + 1, 1)};
    product.exponents[0] = 0;
    product.exponents[1] = 1 - std::max(n_, 1);
    return product;
  }

  int n_;
  Shape shape_{.kind = Shape::Kind::kSequence};
};

}  // namespace

std::unique_ptr<Model> BuildPermutation(Spec spec) {
  const int64_t n = spec.sizes[0];
  CheckLimit(spec, static_cast<double>(n), "entries", 1 << 20);
  return std::make_unique<Permutations>(std::move(spec), n);
}

}  // namespace birkhoff

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <cmath>
#include <utility>

#include "src/methods/kasteleyn/decision.h"
#include "src/methods/kasteleyn/residues.h"
#include "src/methods/kasteleyn/words.h"
#include "tests/support/scale.h"

namespace birkhoff::kasteleyn {
namespace {

WordStream Uniform(Time time) { return WordStream(Coins(1, Purpose::kVerifier, 0), time); }

// Odd lanes cancel their leading `round` bits.
template <int N>
void ExpectAccurate(int round) {
  const Words<N> words(Words<N>::kBits);
  const auto random = [&](int k) -> mpq_class {
    return LeadingWords(Uniform(round * 32 + k), 4) - 0.5;
  };
  const Expansion<N> factor = words.FromRational(random(0));
  const mpq_class exact_factor = words.ToRational(factor);
  std::array<Expansion<N>, kVectorLanes> row, target;
  for (int j = 0; j < std::ssize(row); ++j) {
    row[j] = words.FromRational(random(1 + j));
    const mpq_class near = (random(9 + j) >> round % 200) - exact_factor * random(1 + j);
    target[j] = words.FromRational(j % 2 == 0 ? random(9 + j) : near);
  }
  const auto before = target;
  words.AddOuter({target.data(), 0, &factor, 1, row.data(), row.size()});
  const mpq_class unit = mpq_class(1) >> (53 * N - 8);
  for (size_t j = 0; j < row.size(); ++j) {
    const mpq_class found = words.ToRational(target[j]);
    const mpq_class start = words.ToRational(before[j]);
    const mpq_class product = exact_factor * words.ToRational(row[j]);
    EXPECT_TRUE(abs(found - start - product) <= unit * (abs(start) + abs(product))) << N;
    EXPECT_NEAR(words.ToDouble(target[j]), found.get_d(), std::abs(found.get_d()) * 0x1p-48) << N;
  }
  EXPECT_TRUE(abs(words.ToRational(words.Reciprocal(factor)) * exact_factor - 1) <= unit) << N;
}

void ExpectExactResidues(int round) {
  mpz_class prime = mpz_class(1) << Residues::kPrimeBits;
  mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
  const Residues residues(prime.get_ui());
  const auto limit = static_cast<int64_t>(0.6 * prime.get_d());
  WordStream words = Uniform(round);
  const auto extreme = [&] {
    const auto size = static_cast<double>(limit - words.Below(limit >> round % 40));
    return words.Below(2) == 0 ? size : -size;
  };
  const double factor = extreme();
  std::array<double, kVectorLanes> row, target;
  std::ranges::generate(row, extreme);
  std::ranges::generate(target, extreme);
  const auto before = target;
  residues.AddOuter({target.data(), 0, &factor, 1, row.data(), row.size()});
  for (size_t j = 0; j < row.size(); ++j) {
    EXPECT_TRUE(
        (mpz_class(factor) * mpz_class(row[j]) + mpz_class(before[j]) - mpz_class(target[j])) %
            prime ==
        0);
    EXPECT_LT(std::abs(target[j]), limit);
  }
  EXPECT_TRUE((mpz_class(factor) * mpz_class(residues.Reciprocal(factor)) - 1) % prime == 0);
}

TEST(Kernels, AgreeWithRationalsOnEveryInstructionSet) {
  for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    for (int round = 0; round < Scaled(200); ++round) {
      ExpectAccurate<1>(round);
      ExpectAccurate<2>(round);
      ExpectAccurate<3>(round);
      ExpectAccurate<4>(round);
      ExpectExactResidues(round);
    }
  }
  hwy::SetSupportedTargetsForTest(0);
}

class GivenLaw final : public InverseBlock {
 public:
  explicit GivenLaw(std::vector<double> law) : law_(std::move(law)) {}
  std::unique_ptr<InverseBlock> Clone() const override { return std::make_unique<GivenLaw>(law_); }
  long double log_determinant() const override { return 0; }
  double Probability(Dart d) const override { return law_[d]; }
  mpq_class FullProbability(Dart d) const override { return law_[d]; }
  double Take(Dart d) override { return std::log2(law_[d]); }

 private:
  std::vector<double> law_;
};

std::optional<Dart> DecideBetween(const std::vector<double>& coarse,
                                  const std::vector<double>& fine) {
  return Decide(std::array{0, 1}, GivenLaw(coarse), GivenLaw(fine), 53, Uniform(0));
}

TEST(Decide, WaitsWhileTheUniformNumberIsWithinTheError) {
  const double u = LeadingWords(Uniform(0), 1).get_d();
  const auto law = [&](double shift) { return std::vector{u + shift, 1 - u - shift}; };
  EXPECT_EQ(DecideBetween(law(1.1e-6), law(1e-6)), 0);
  EXPECT_EQ(DecideBetween(law(-1.1e-6), law(-1e-6)), 1);
  EXPECT_EQ(DecideBetween(law(3e-6), law(1e-6)), std::nullopt);
  EXPECT_EQ(DecideBetween(law(-3e-6), law(-1e-6)), std::nullopt);
  EXPECT_EQ(DecideBetween(law(0), law(0)), std::nullopt);
}

TEST(Decide, NeverRepairsABadLaw) {
  EXPECT_EQ(DecideBetween({1, 0}, {1, 0}), 0);
  EXPECT_EQ(DecideBetween({0.999, 0.001}, {1, 0}), std::nullopt);
  for (const std::vector<double>& law :
       {std::vector{1 + 1e-9, -1e-9}, {1, 1e-9}, {1, NAN}, {HUGE_VAL, 0}}) {
    EXPECT_EQ(DecideBetween(law, law), std::nullopt);
  }
}

}  // namespace
}  // namespace birkhoff::kasteleyn

#include "src/model/formulas.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>

#include "src/base/error.h"
#include "src/families/closed_forms.h"
#include "src/families/family.h"
#include "src/families/paths/counts.h"
#include "src/model/weights.h"

namespace birkhoff {
namespace {

std::string Count(const Spec& spec) { return BuildModel(spec)->formulas()->total({}).get_str(); }

TEST(Formulas, GiveThePublishedValues) {
  EXPECT_EQ(Count({"box", {6, 6, 6}}), "1478619421136");  // A008793
  EXPECT_EQ(Count({"box", {10, 10, 10}}), "9265037718181937012241727284450000");
  EXPECT_EQ(Count({"chains", {8, 1, 8, 8}}), "5055160684040254910720");
  EXPECT_EQ(Count({"asm", {7}}), "218348");  // A005130
  EXPECT_EQ(Count({"asm", {14}}), "9995541355448167482000");
  EXPECT_EQ(Count({"aztec", {10}}), "36028797018963968");  // 2^55
  EXPECT_EQ(Count({"paths", {5, 47}}), "2598960");         // poker hands
  EXPECT_EQ(Count({"dyck", {10}}), "16796");               // A000108
  EXPECT_EQ(Count({"motzkin", {12}}), "15511");            // A001006
  EXPECT_EQ(Count({"trinomial", {12, 0}}), "73789");       // A002426
}

// The sum over all permutations.
int64_t Leibniz(const std::vector<int>& matrix, int n) {
  std::vector<int> columns(n);
  std::iota(columns.begin(), columns.end(), 0);
  int64_t sum = 0;
  do {
    int64_t term = 1;
    for (int i = 0; i < n; ++i) {
      term *= matrix[i * n + columns[i]];
      for (int j = 0; j < i; ++j) term *= columns[j] > columns[i] ? -1 : 1;
    }
    sum += term;
  } while (std::ranges::next_permutation(columns).found);
  return sum;
}

TEST(Formulas, DeterminantsWithManyZerosFollowTheirDefinition) {
  std::mt19937 random(1);
  for (int round = 0; round < 210; ++round) {
    const int n = round % 7;
    std::vector<int> matrix(n * n);
    for (int& entry : matrix) entry = random() % 2 == 0 ? 0 : static_cast<int>(random() % 19) - 9;
    const auto entry = [&](int64_t i, int64_t j) { return mpz_class(matrix[i * n + j]); };
    EXPECT_EQ(Determinant(n, entry, {}), Leibniz(matrix, n));
  }
}

TEST(Formulas, AnInnerShapeOfWholeRowsOrColumnsLeavesASmallerBox) {
  const auto skew = [](std::vector<int64_t> inner) {
    return Count({.family = "box", .sizes = {30, 20, 25}, .inner = std::move(inner)});
  };
  EXPECT_EQ(skew(std::vector<int64_t>(13, 20)), Count({"box", {17, 20, 25}}));
  EXPECT_EQ(skew(std::vector<int64_t>(30, 6)), Count({"box", {30, 14, 25}}));
}

TEST(Formulas, CountTableaux) {
  const auto count = [](int64_t n, std::vector<int64_t> shape, std::vector<int64_t> inner = {}) {
    return Count({.family = "tableaux", .sizes = {n}, .shape = shape, .inner = inner});
  };
  EXPECT_EQ(count(3, {2, 1}), "8");
  EXPECT_EQ(count(5, {4, 2, 1}), "700");
  EXPECT_EQ(count(6, {5, 3, 3, 1}), "19845");
  const std::string large = "163340176474058418574740000";
  EXPECT_EQ(count(12, {20, 17, 13, 8, 8, 3, 1}), large);
  // The same shape after half a turn: as it is, and with empty rows enough to go by columns.
  std::vector<int64_t> outer(7, 20), inner = {19, 17, 12, 12, 7, 3};
  EXPECT_EQ(count(12, outer, inner), large);
  outer.insert(outer.begin(), 20, 20);
  inner.insert(inner.begin(), 20, 20);
  EXPECT_EQ(count(12, outer, inner), large);
  EXPECT_EQ(count(10, {5, 4, 3, 2, 1}, {4, 3, 2, 1}), "100000");  // cells that do not touch
}

TEST(Formulas, TrinomialsFollowTheirTriangle) {
  for (int n = 1; n <= 40; ++n) {
    for (int k = -n - 1; k <= n + 1; ++k) {
      EXPECT_EQ(Trinomial(n, k, {}), Trinomial(n - 1, k - 1, {}) + Trinomial(n - 1, k, {}) +
                                         Trinomial(n - 1, k + 1, {}));
    }
  }
}

TEST(Formulas, TheVolumeOfABoxHasItsKnownMoments) {
  const int a = 7, b = 12, c = 9;
  const std::vector<mpz_class> counts = MacMahon(a, b, c).Coefficients({});
  mpz_class total, spread;
  for (int k = 0; k < std::ssize(counts); ++k) {
    total += counts[k];
    spread += counts[k] * (2 * k - a * b * c) * (2 * k - a * b * c);
  }
  EXPECT_EQ(total, MacMahon(c, a, b).At(1, {}));
  EXPECT_EQ(3 * spread, total * a * b * c * (a + b + c));
  EXPECT_EQ(counts[7], 86);  // A000219: no plane partition of 7 leaves the box
}

TEST(Formulas, AProductAtQIsItsPolynomialAtQ) {
  for (const QProduct& product :
       {MacMahon(4, 6, 5), MacMahon(1, 1, 30), BuildModel({"aztec", {6}})->formulas()->by_rank()}) {
    for (const mpq_class& q : {mpq_class(9, 10), mpq_class(3), mpq_class(1, 1'000'000'000)}) {
      mpq_class sum, power = 1;
      for (const mpz_class& coefficient : product.Coefficients({})) {
        sum += coefficient * power;
        power *= q;
      }
      EXPECT_EQ(product.At(q, {}), sum);
    }
  }
}

TEST(Formulas, OneCoefficientIsThatOfTheWholePolynomial) {
  for (const QProduct& product : {MacMahon(0, 3, 3), MacMahon(7, 6, 5), MacMahon(1, 1, 30),
                                  BuildModel({"aztec", {6}})->formulas()->by_rank()}) {
    const std::vector<mpz_class> all = product.Coefficients({});
    for (int k = 0; k < std::ssize(all); ++k) EXPECT_EQ(product.Coefficient(k, {}), all[k]);
  }
}

// A000219: the plane partitions of 30, and their complements.
TEST(Formulas, ACoefficientNearAnEndNeedsLittleRoom) {
  const QProduct box = MacMahon(2000, 2000, 2000);
  EXPECT_EQ(box.Coefficient(30, {.memory = 1 << 16}), 5668963);
  EXPECT_EQ(box.Coefficient(8'000'000'000 - 30, {.memory = 1 << 16}), 5668963);
  EXPECT_THROW(box.Coefficient(4'000'000'000, {}), LimitError);
}

TEST(Formulas, AreOfferedOnlyForTheLawsThatTheyKnow) {
  const std::vector<Spec> specs = {
      {.family = "asm", .sizes = {3}, .law = {.q = 2}},
      {.family = "dyck", .sizes = {3}, .law = {.q = 2}},
      {.family = "aztec", .sizes = {3}, .law = {.periodic = PeriodicWeights{1, 1, {1}, {2}}}},
      {.family = "paths", .sizes = {1, 1}, .lower = "NE"},
      {.family = "chains", .sizes = {2, 2, 2, 2}}};
  for (const Spec& spec : specs) EXPECT_EQ(BuildModel(spec)->formulas(), nullptr) << spec.family;
}

TEST(Formulas, KeepToTheBudget) {
  EXPECT_THROW(MacMahon(1000, 1000, 1000).Coefficients({}), LimitError);
  EXPECT_THROW(MacMahon(2000, 2000, 2000).At(mpq_class(9, 10), {}), LimitError);
  const Budget interrupted{.interrupted = [] { return true; }};
  EXPECT_THROW(MacMahon(20, 20, 20).Coefficients(interrupted), Stopped);
  EXPECT_THROW(Motzkin(1000, interrupted), Stopped);
  EXPECT_THROW(Power(mpq_class(9, 10), int64_t{1} << 40), LimitError);
}

}  // namespace
}  // namespace birkhoff

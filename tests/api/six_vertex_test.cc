// Six-vertex weights and the x-enumeration: the determinant, the recursion and their refusals.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <tuple>
#include <vector>

#include "src/api/problem.h"
#include "src/api/sampler.h"
#include "src/base/error.h"
#include "src/model/weights.h"
#include "tests/support/laws.h"
#include "tests/support/specs.h"

namespace birkhoff {
namespace {

Problem Asm(int64_t n, const Law& law) {
  return Problem({.family = "asm", .sizes = {n}, .law = law});
}

// Those with x are A059477 and 2^(n(n-1)/2).
TEST(SixVertex, GivesTheKnownValues) {
  const std::vector<std::tuple<int, Law, std::string>> rows = {
      {3, Abc(1, 2, 2), "968"},
      {10, Abc(1, 2, 2), "6057936160869358557743344239744000"},
      {3, Abc(2, 3, 4), "147520"},
      {5, Abc(2, 3, 4), "191245508199424"},
      {10, Abc(2, 3, 4), "939989444117261301122130520826008807680854885933350125568"},
      {3, Abc(3, 4, 5), "1953125"},
      {5, Abc(3, 4, 5), "298023223876953125"},
      {10, Abc(3, 4, 5), "7888609052210118054117285652827862296732064351090230047702789306640625"},
      {3, Abc(1, 1, 3), "405"},
      {10, Abc(1, 1, 3), "252431879314606096999631868"},
      {3, Abc(3, 2, 1), "1765"},
      {10, Abc(3, 2, 1), "3023383813475038673893841757480667188180589693"},
      {3, {.x = 3}, "9"},
      {4, {.x = 3}, "90"},
      {4, {.x = 2}, "64"},
      {5, {.x = 2}, "1024"},
      {6, {.x = 3}, "102060"},
      {7, {.x = 3}, "11573604"},
      {7, {.x = 2}, "2097152"},
      {15, {.x = 3}, "1463229065460461810019231236067824400"},
      {15, {.x = 2}, "40564819207303340847894502572032"},
  };
  for (const auto& [n, law, count] : rows) {
    const Problem problem = Asm(n, law);
    EXPECT_EQ(Count(problem, Method::kFormula).get_str(), count) << problem.spec();
    if (n > 10) continue;
    EXPECT_EQ(Count(problem, Method::kRecursive).get_str(), count) << problem.spec();
  }
}

// Delta = (A^2 + B^2 - C^2) / 2AB is 1 in the first two laws and -1 in the next two, where the
// usual parametrisation degenerates.
TEST(SixVertex, TheDeterminantIsTheRecursionsTotalInEveryRegime) {
  Law both = Abc(mpq_class(2, 3), mpq_class(5, 7), mpq_class(1, 2));
  both.x = mpq_class(11, 3);
  for (const Law& law : {Abc(3, 1, 2), Abc(1, 3, 2), Abc(1, 2, 3), Law{.x = 4}, Abc(5, 1, 1),
                         Abc(1, 2, 7), Abc(2, 2, 2), Law{.x = mpq_class(2, 7)}, both}) {
    for (const int n : {0, 1, 2, 3, 8}) {
      const Problem problem = Asm(n, law);
      EXPECT_EQ(Count(problem, Method::kFormula), Count(problem, Method::kRecursive))
          << problem.spec();
    }
  }
}

TEST(SixVertex, TheDeterminantMeetsTheProductFormulasAtALargeOrder) {
  constexpr int kOrder = 60;
  EXPECT_EQ(Count(Asm(kOrder, {.x = 1})), Count(Asm(kOrder, {})));
  EXPECT_EQ(Count(Asm(kOrder, {.x = 2})), Power(2, kOrder * (kOrder - 1) / 2));
  EXPECT_EQ(Count(Asm(kOrder, Abc(3, 4, 5))), Power(5, kOrder * kOrder));  // free fermions
}

// The identity has rank 0 and only zeros between unequal sums. The matrix with a -1 has rank 2.
TEST(SixVertex, CountsByRankAndWithQ) {
  EXPECT_THAT(CountByRank(Asm(3, {.x = 5})), testing::ElementsAre(1, 2, 5, 2, 1));
  EXPECT_THAT(CountByRank(Asm(2, Abc(2, 3, 5))), testing::ElementsAre(9 * 25, 4 * 25));
  const Problem with_q = Asm(3, {.q = 2, .x = 5});
  EXPECT_EQ(Count(with_q), 1 + 2 * 2 + 5 * 4 + 2 * 8 + 16);
  EXPECT_TRUE(WhyNot(with_q, Method::kFormula));
}

TEST(SixVertex, CftpIsRefusedJustWhereItsChainIsNotMonotone) {
  Law rescued = Abc(2, 1, 1), spoilt = Abc(1, 2, 2);
  rescued.x = 4;
  spoilt.x = mpq_class(99, 100);
  for (const Law& law : {Abc(2, 2, 2), Abc(1, 2, 2), Abc(2, 1, 2), Law{.x = 1}, rescued}) {
    EXPECT_EQ(Sampler(Asm(5, law), {.method = Method::kCftp}).method(), Method::kCftp);
  }
  for (const Law& law :
       {Abc(101, 1, 100), Abc(1, 101, 100), Law{.x = mpq_class(99, 100)}, spoilt}) {
    EXPECT_THAT(WhyNot(Asm(5, law), Method::kCftp).value_or(""), testing::HasSubstr("monotone"));
    EXPECT_THROW(Sampler(Asm(5, law), {.method = Method::kCftp}), InputError);
    EXPECT_EQ(Sampler(Asm(5, law), {}).method(), Method::kRecursive);
  }
}

TEST(SixVertex, BadLawsAreRefused) {
  EXPECT_THROW(Asm(3, Abc(1, 0, 1)), InputError);
  EXPECT_THROW(Asm(3, {.x = -1}), InputError);
  EXPECT_THROW(Asm(3, {.rank = 1, .x = 2}), InputError);
  EXPECT_THROW(Problem({.family = "aztec", .sizes = {3}, .law = {.x = 2}}), InputError);
  EXPECT_THROW(Problem({.family = "asm", .sizes = {3}, .law = {.x = 2}, .symmetry = "vs"}),
               InputError);
  EXPECT_THROW(Count(Asm(4000, {.x = 3}), Method::kFormula, {.memory = 1 << 28}), LimitError);
  EXPECT_THROW(Count(Asm(50, {.x = 3}), Method::kFormula, {.interrupted = [] { return true; }}),
               Stopped);
}

}  // namespace
}  // namespace birkhoff

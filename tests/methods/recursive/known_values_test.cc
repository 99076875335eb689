// Counts from the On-Line Encyclopedia of Integer Sequences.
#include <gtest/gtest.h>

#include "tests/methods/recursive/specs.h"

namespace birkhoff {
namespace {

Spec TwoFactors(int side) {
  Spec spec = OnGrid("matching", side, side);
  spec.degrees.assign(spec.graph.vertices(), 2);
  return spec;
}

TEST(KnownValues, PlanePartitions) {  // OEIS A008793
  ExpectCounts(
      [](int n) {
        return Spec{.family = "box", .sizes = {n, n, n}};
      },
      0,
      {"1", "2", "20", "980", "232848", "267227532", "1478619421136", "39405996318420160",
       "5055160684040254910720"});
}

TEST(KnownValues, AlternatingSignMatrices) {  // OEIS A005130
  ExpectCounts(
      [](int n) { return Spec{.family = "asm", .sizes = {n}}; }, 0,
      {"1", "1", "2", "7", "42", "429", "7436", "218348", "10850216", "911835460", "129534272700",
       "31095744852375", "12611311859677500", "8639383518297652500", "9995541355448167482000"});
}

TEST(KnownValues, DominoTilingsOfSquares) {  // OEIS A004003
  ExpectCounts(
      [](int n) {
        return Spec{.family = "rectangle", .sizes = {2 * n, 2 * n}};
      },
      0,
      {"1", "2", "36", "6728", "12988816", "258584046368", "53060477521960000",
       "112202208776036178000000", "2444888770250892795802079170816"});
}

TEST(KnownValues, DedekindNumbers) {  // OEIS A000372
  ExpectCounts([](int n) { return Spec{.family = "boolean", .sizes = {n}}; }, 0,
               {"2", "3", "6", "20", "168", "7581", "7828354"});
}

TEST(KnownValues, IndependentSetsOfGrids) {  // OEIS A006506
  ExpectCounts([](int n) { return OnGrid("independent", n, n); }, 1,
               {"2", "7", "63", "1234", "55447", "5598861", "1280128950", "660647962955"});
}

TEST(KnownValues, MotzkinNumbers) {  // OEIS A001006
  ExpectCounts([](int n) { return Spec{.family = "motzkin", .sizes = {n}}; }, 0,
               {"1", "1", "2", "4", "9", "21", "51", "127", "323", "835", "2188", "5798", "15511"});
}

TEST(KnownValues, CentralTrinomialCoefficients) {  // OEIS A002426
  ExpectCounts(
      [](int n) {
        return Spec{.family = "trinomial", .sizes = {n, 0}};
      },
      0, {"1", "1", "3", "7", "19", "51", "141", "393", "1107", "3139", "8953", "25653", "73789"});
}

TEST(KnownValues, TwoFactorsOfGrids) {  // OEIS A222202
  ExpectCounts([](int n) { return TwoFactors(2 * n); }, 1, {"1", "18", "13903", "360783593"});
}

TEST(KnownValues, IdealsOfProductsOfChains) {  // OEIS A056932
  ExpectCounts(
      [](int n) {
        return Spec{.family = "chains", .sizes = {2, 2, 2, n}};
      },
      0, {"1", "20", "168", "887", "3490", "11196", "30900", "75966", "170379"});
}

}  // namespace
}  // namespace birkhoff

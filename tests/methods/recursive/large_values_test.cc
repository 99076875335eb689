// Counts from the On-Line Encyclopedia of Integer Sequences that take seconds.
#include <gtest/gtest.h>

#include "tests/methods/recursive/specs.h"

namespace birkhoff {
namespace {

TEST(LargeValues, PlanePartitions) {  // OEIS A008793
  ExpectCounts(
      [](int n) {
        return Spec{.family = "box", .sizes = {n, n, n}};
      },
      9, {"3120344782196754906063540800", "9265037718181937012241727284450000"});
}

TEST(LargeValues, DominoTilingsOfSquares) {  // OEIS A004003
  ExpectCounts(
      [](int n) {
        return Spec{.family = "rectangle", .sizes = {2 * n, 2 * n}};
      },
      9,
      {"548943583215388338077567813208427340288",
       "1269984011256235834242602753102293934298576249856"});
}

}  // namespace
}  // namespace birkhoff

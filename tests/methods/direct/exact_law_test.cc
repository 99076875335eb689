// Each algorithm, run through every outcome of its coins, against the law that the definitions
// give. The probabilities are rationals and must be equal. Each test also shows that a near miss is
// not.
#include "verifiers/definitions/exact_law.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "src/families/family.h"
#include "src/methods/direct/permutations.h"
#include "src/methods/direct/reference.h"
#include "src/methods/direct/tableaux.h"
#include "src/methods/direct/temperley.h"
#include "src/methods/direct/volume.h"
#include "src/methods/direct/words.h"
#include "tests/methods/direct/diamonds.h"
#include "tests/methods/direct/outcomes.h"

namespace birkhoff::direct {
namespace {

const std::vector<mpq_class> kQs = {1, mpq_class(2, 3), mpq_class(7, 2)};

Weights Defined(const std::string& family, std::vector<int64_t> sizes, const Law& law = {}) {
  const auto model = BuildModel({.family = family, .sizes = std::move(sizes), .law = law});
  const ExactLaw exact(model->spec(), [&](const Object& object) { return model->RankOf(object); });
  Weights weights;
  for (size_t i = 0; i < exact.objects().size(); ++i)
    weights[exact.objects()[i]] = exact.weights()[i];
  return Normalised(weights);
}

Weights LawOfPaths(int east, int north, const mpq_class& q) {
  const QLaw law(q, east + north);
  return Script::LawOf([&](Dice& dice) { return DrawPath(east, north, law, dice); });
}

TEST(ExactLaw, Paths) {
  for (const mpq_class& q : kQs) {
    for (int east = 0; east <= 3; ++east) {
      for (int north = 0; north <= 3; ++north) {
        EXPECT_EQ(LawOfPaths(east, north, q), Defined("paths", {east, north}, {.q = q}));
      }
    }
  }
  EXPECT_NE(LawOfPaths(2, 3, mpq_class(3, 2)), Defined("paths", {2, 3}, {.q = mpq_class(2, 3)}));
}

TEST(ExactLaw, DyckPaths) {
  for (int n = 0; n <= 3; ++n) {
    EXPECT_EQ(Script::LawOf([&](Dice& dice) { return DrawDyck(n, dice); }), Defined("dyck", {n}));
  }
}

TEST(ExactLaw, MotzkinAndTrinomialPaths) {
  for (int n = 0; n <= 5; ++n) {
    EXPECT_EQ(Script::LawOf([&](Dice& dice) { return TryMotzkin(n, dice); }),
              Defined("motzkin", {n}));
    for (int end = -n; end <= n; ++end) {
      EXPECT_EQ(Script::LawOf([&](Dice& dice) { return TryTrinomial(n, end, dice); }),
                Defined("trinomial", {n, end}));
    }
  }
  // Reflecting a path in the axis is not the cycle lemma.
  const auto reflected = [](Dice& dice) {
    std::optional<Object> word = TryTrinomial(4, 0, dice);
    for (int t = 0, height = 0; word && t < 4; ++t) {
      const int before = std::abs(height);
      height += (*word)[t] - 1;
      (*word)[t] = std::abs(height) - before + 1;
    }
    return word;
  };
  EXPECT_NE(Script::LawOf(reflected), Defined("motzkin", {4}));
}

TEST(ExactLaw, Permutations) {
  const auto law_of = [](int n, const mpq_class& q) {
    const QLaw law(q, n);
    return Script::LawOf([&](Dice& dice) { return DrawPermutation(n, law, dice); });
  };
  for (const mpq_class& q : kQs) {
    for (int n = 0; n <= 5; ++n) EXPECT_EQ(law_of(n, q), Defined("permutation", {n}, {.q = q}));
  }
  EXPECT_NE(law_of(3, mpq_class(1000001, 1000000)), Defined("permutation", {3}));
}

// Every filling of the shape that is a tableau, with the weight q^sum.
Weights Tableaux(const std::vector<int32_t>& shape, int32_t largest, const mpq_class& q) {
  return Script::LawOf([&](Script& script) -> std::optional<Object> {
    const QLaw law(q, largest);
    Object entries;
    for (size_t row = 0; row < shape.size(); ++row) {
      for (int32_t col = 0; col < shape[row]; ++col) {
        const auto entry = static_cast<int32_t>(1 + law.Draw(largest, script));
        if (col > 0 && entry < entries.back()) return std::nullopt;
        if (row > 0 && entry <= entries[entries.size() - shape[row - 1]]) return std::nullopt;
        entries.push_back(entry);
      }
    }
    return entries;
  });
}

TEST(ExactLaw, TableauxOfAnyShape) {
  const std::vector<std::pair<std::vector<int32_t>, int32_t>> cases = {
      {{}, 2},        {{0, 0}, 1},    {{4}, 3},       {{1, 1, 1}, 5},    {{2, 1}, 3},
      {{3, 1, 0}, 2}, {{3, 1, 1}, 4}, {{3, 2, 1}, 3}, {{2, 2, 1, 1}, 5}, {{4, 2}, 3}};
  for (const mpq_class& q : kQs) {
    const QLaw law(q, 10);
    for (const auto& [shape, largest] : cases) {
      const auto draw = [&, &shape = shape, largest = largest](Dice& dice) {
        return DrawTableau(shape, largest, law, dice);
      };
      EXPECT_EQ(Script::LawOf(draw), Tableaux(shape, largest, q));
    }
  }
  EXPECT_EQ(Tableaux({3, 2, 1}, 3, 1).size(), 8);  // Weyl's dimension formula
}

TEST(ExactLaw, SelfComplementaryPilesOfEveryParity) {
  for (int code = 0; code < 5 * 5 * 5; ++code) {
    const Box box = {code % 5, code / 5 % 5, code / 25};
    if (box.volume() % 2 == 1 || box.volume() > 48) continue;
    Weights uniform;
    const Spec spec{.family = "box", .sizes = {box.rows, box.cols, box.height}, .symmetry = "scpp"};
    for (const Object& pile : BruteForce(*Define(spec))) uniform[pile] = 1;
    EXPECT_EQ(Script::LawOf([&](Dice& dice) { return DrawSelfComplementaryPile(box, dice, {}); }),
              Normalised(uniform))
        << code;
  }
}

TEST(ExactLaw, BoxesStandingOnAnyFace) {
  const auto law_of = [](Box box, const mpq_class& q) {
    const QLaw law(q, 10);
    return Script::LawOf(
        [&](Dice& dice) { return LayBack(DrawPile(Upright(box), law, dice), box); });
  };
  for (const mpq_class& q : kQs) {
    for (std::vector<int32_t> s : {std::vector{1, 2, 4}, {2, 2, 3}, {0, 1, 2}, {1, 3, 3}}) {
      do {
        EXPECT_EQ(law_of({s[0], s[1], s[2]}, q), Defined("box", {s[0], s[1], s[2]}, {.q = q}));
      } while (std::ranges::next_permutation(s).found);
    }
  }
  EXPECT_EQ(law_of({2, 3, 3}, 1), Defined("box", {2, 3, 3}));
  EXPECT_NE(law_of({2, 2, 2}, mpq_class(3, 2)), Defined("box", {2, 2, 2}, {.q = mpq_class(2, 3)}));
}

Weights LawOfVolume(Box box, int volume, bool by_hooks) {
  VolumePlan plan = PlanVolume(box, volume);
  plan.by_hooks = by_hooks && plan.volume > 0;
  const VolumeSampler sampler(plan);
  return Script::LawOf([&](Dice& dice) { return sampler.Try(dice); });
}

TEST(ExactLaw, EveryVolumeByBothAlgorithms) {
  for (const Box box : {Box{2, 2, 2}, {3, 1, 2}, {2, 3, 2}, {1, 1, 5}, {0, 2, 2}}) {
    for (int volume = 0; volume <= box.volume(); ++volume) {
      const Weights expected = Defined("box", {box.rows, box.cols, box.height}, {.rank = volume});
      EXPECT_EQ(LawOfVolume(box, volume, true), expected);
      EXPECT_EQ(LawOfVolume(box, volume, false), expected);
    }
  }
  for (const int volume : {7, 12, 20}) {
    EXPECT_EQ(LawOfVolume({3, 3, 3}, volume, true), Defined("box", {3, 3, 3}, {.rank = volume}));
  }
}

// MacMahon's numbers of plane partitions.
TEST(ExactLaw, HooksGiveEveryPlanePartitionEquallyOften) {
  const std::vector<int> counts = {1, 1, 3, 6, 13, 24, 48, 86};
  for (int volume = 0; volume < counts.size(); ++volume) {
    const Weights law = LawOfVolume({9, 8, 10}, volume, true);
    ASSERT_EQ(law.size(), counts[volume]);
    for (const auto& [pile, probability] : law)
      EXPECT_EQ(probability, mpq_class(1, counts[volume]));
  }
}

// The walks have no longest outcome. But the loops that are erased are independent of the tree, so
// the outcomes of at most any number of steps must give the uniform law by themselves.
TEST(ExactLaw, Rectangles) {
  const auto law_of = [](int rows, int cols, int loops) {
    return Script::LawOf([&](Dice& dice) { return DrawRectangle(rows, cols, dice); },
                         rows / 2 * (cols / 2) + loops);
  };
  for (int rows = 0; rows <= 5; ++rows) {
    for (int cols = 0; cols <= 5; cols += 1 + rows % 2) {
      for (const int loops : {0, 3}) {
        EXPECT_EQ(law_of(rows, cols, loops), Defined("rectangle", {rows, cols}));
      }
    }
  }
  EXPECT_EQ(law_of(4, 6, 1), Defined("rectangle", {4, 6}));
}

// With `stale`, every order uses the odds of the largest, as if there were no urban renewal.
Weights LawOfShuffling(int n, const Law& law, bool stale = false) {
  const Diamond diamond = {n, law.q.value_or(1), law.periodic ? &*law.periodic : nullptr};
  const std::vector<std::vector<mpq_class>> chances = ExactChances(diamond);
  return Script::LawOf([&](Script& script) {
    return ReferenceShuffle(n, [&](Cell cell) {
      const int order = stale ? n : cell.order, side = std::min(order, diamond.period());
      return script.Toss(chances[order][cell.i % side * side + cell.j % side]);
    });
  });
}

TEST(ExactLaw, ShufflingWithAnyWeights) {
  for (int n = 0; n <= 3; ++n) {
    for (const mpq_class& q : kQs) {
      EXPECT_EQ(LawOfShuffling(n, {.q = q}), Defined("aztec", {n}, {.q = q}));
      for (const auto& table : {Table(1, 1), Table(2, 2), Table(1, 2), Table(2, 3), Table(6, 6)}) {
        const Law law = {.q = q, .periodic = table};
        EXPECT_EQ(LawOfShuffling(n, law), Defined("aztec", {n}, law));
      }
    }
  }
  for (const auto& table : {Table(3, 3), Table(8, 8)}) {
    const Law law = {.q = mpq_class(2, 3), .periodic = table};
    EXPECT_EQ(LawOfShuffling(4, law), Defined("aztec", {4}, law));
  }
  const Law law = {.periodic = Table(2, 2)};
  EXPECT_NE(LawOfShuffling(3, law, /*stale=*/true), Defined("aztec", {3}, law));
}

}  // namespace
}  // namespace birkhoff::direct

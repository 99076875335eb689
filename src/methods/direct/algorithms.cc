#include "src/methods/direct/algorithms.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "src/methods/direct/permutations.h"
#include "src/methods/direct/shuffling.h"
#include "src/methods/direct/tableaux.h"
#include "src/methods/direct/temperley.h"
#include "src/methods/direct/volume.h"
#include "src/methods/direct/words.h"

namespace birkhoff::direct {
namespace {

constexpr double kOverhead = 150;   // nanoseconds, for any sample
constexpr double kPatience = 6e10;  // for a sample of a fixed volume
constexpr double kCopies = 3;       // an object and its text, over the object alone
// Planning for a partition of a fixed size takes time in proportion to its room for parts.
constexpr int64_t kMostParts = 1 << 14;

mpq_class QOf(const Law& law) { return law.q.value_or(1); }

int Log2(int64_t n) { return std::bit_width(static_cast<uint64_t>(n)); }

DirectAlgorithm Refusal(std::string name, const std::string& what) {
  return {name, name + " cannot " + what};
}

std::optional<DirectAlgorithm> UnlessUniform(const std::string& name, const Law& law) {
  if (law.rank) return Refusal(name, "fix the rank");
  if (QOf(law) != 1 || law.periodic) return Refusal(name, "serve weights");
  return std::nullopt;
}

// An algorithm that needs `bytes` a sample. `set_up()` returns a function of dice,
// which makes one attempt or always succeeds.
template <class SetUp>
DirectAlgorithm WithDice(std::string name, double work, double bytes, SetUp set_up) {
  const auto start = [bytes, set_up](const Budget& budget) -> DirectAlgorithm::Draw {
    budget.Require(kCopies * bytes, "a sample");
    return [attempt = set_up()](const Coins& coins, const Budget& share) {
      CoinDice dice(coins, share);
      while (true) {
        if (std::optional<Object> object = attempt(dice)) return std::move(*object);
      }
    };
  };
  return {.name = std::move(name), .work = kOverhead + work, .start = start};
}

// The same for an algorithm that serves only the uniform law, and has no set-up.
template <class Attempt>
DirectAlgorithm Uniform(const std::string& name, const Law& law, double work, double bytes,
                        Attempt attempt) {
  return UnlessUniform(name, law).value_or(WithDice(name, work, bytes, [=] { return attempt; }));
}

DirectAlgorithm ForVolume(Box box, int64_t volume) {
  const VolumePlan plan = PlanVolume(box, volume);
  const std::string name = plan.by_hooks ? "independent hooks and Pak's bijection, with rejection"
                                         : "Krattenthaler's hook-content bijection, with rejection";
  if (plan.work > kPatience) {
    return {name,
            "piles of this volume often reach the sides of the box, and rejection would take "
            "over a minute a sample"};
  }
  const double area = static_cast<double>(box.area());
  DirectAlgorithm algorithm = WithDice(name, plan.work + area, 12 * area, [plan] {
    return [sampler = VolumeSampler(plan)](Dice& dice) { return sampler.Try(dice); };
  });
  const Box upright = Upright(plan.reach);
  algorithm.setup_work = 2e4 * (upright.rows + upright.cols);
  return algorithm;
}

}  // namespace

DirectAlgorithm ForAztec(int32_t n, const Law& law) {
  const std::string name = "domino shuffling";
  if (law.rank) return Refusal(name, "fix the rank");
  const Diamond diamond = {n, QOf(law), law.periodic ? &*law.periodic : nullptr};
  const double squares = static_cast<double>(n) * n, cells = squares * n / 3;
  const double period = diamond.period(), odds = static_cast<double>(OddsCount(diamond));
  // Room for the odds or the coins: four times the object, or enough for any order up to 200.
  const double room = odds == 0 ? 0 : std::min(8 * odds, std::max(64 * squares, 0x1p25));
  const bool kept = 8 * odds <= room;
  const double passes = kept ? 0 : 1 + cells / 8 / room;
  const double renewal = 12 * odds + 800 * period * period;
  const auto start = [=](const Budget& budget) -> DirectAlgorithm::Draw {
    // Less room costs only time.
    const double needed = kCopies * 16 * squares + 72 * period * period;
    budget.Require(needed, "a sample");
    const double spare = std::min(room, static_cast<double>(budget.memory) - needed);
    return [shuffler = Shuffler(diamond, static_cast<int64_t>(spare), budget)](
               const Coins& coins, const Budget& share) { return shuffler.Draw(coins, share); };
  };
  return {
      .name = odds == 0 ? name : name + ", with odds from urban renewal",
      .work = 2 * kOverhead + 12 * squares + (odds == 0 ? 0.03 : 0.15) * cells + passes * renewal,
      .setup_work = kept ? renewal : 0,
      .start = start};
}

DirectAlgorithm ForRectangle(int32_t rows, int32_t cols, const Law& law) {
  const double area = static_cast<double>(rows) * cols;
  return Uniform("Wilson's algorithm and Temperley's bijection", law,
                 area * (10 + 2 * Log2(std::min(rows, cols))),
                 8 * area + 2 * (rows + 4.0) * (cols + 4.0),
                 [=](Dice& dice) { return DrawRectangle(rows, cols, dice); });
}

DirectAlgorithm ForBox(Box box, const Law& law) {
  // A box without room for a cube has one pile, of volume 0.
  if (law.rank || box.volume() == 0) return ForVolume(box, law.rank.value_or(0));
  const Box upright = Upright(box);
  const double area = static_cast<double>(box.area());
  const double work = static_cast<double>(PileWork(upright, QOf(law) == 1)) + area;
  return WithDice("Krattenthaler's hook-content bijection", work, 8 * area, [=, q = QOf(law)] {
    return [=, law = QLaw(q, box.rows + box.cols + box.height)](Dice& dice) {
      return LayBack(DrawPile(upright, law, dice), box);
    };
  });
}

DirectAlgorithm ForSelfComplementaryBox(Box box) {
  const double faces = 1.0 * box.area() + 1.0 * box.height * (box.rows + box.cols);
  const auto start = [box, faces](const Budget& budget) -> DirectAlgorithm::Draw {
    budget.Require(kCopies * 8 * faces, "a sample");
    return [box](const Coins& coins, const Budget& share) {
      CoinDice dice(coins, share);
      return DrawSelfComplementaryPile(box, dice, share);
    };
  };
  return {.name = "Schensted's product of two rectangular tableaux",
          .work = 10 * (kOverhead + faces) + 3.0 * PileWork(Upright(box), /*uniform=*/true),
          .start = start};
}

DirectAlgorithm ForTableaux(std::vector<int32_t> shape, int32_t largest, const Law& law) {
  const std::string name = "Krattenthaler's hook-content bijection";
  if (law.rank) return Refusal(name, "fix the rank");
  const int32_t width = shape.empty() ? 0 : shape[0];
  double cells = 0, hooks = 0;
  for (size_t row = 0; row < shape.size(); ++row) {
    cells += shape[row];
    hooks += shape[row] * (static_cast<double>(row) + shape[row] / 2.0);
  }
  const double work = cells * (15 + (QOf(law) == 1 ? 0 : 3 * Log2(largest + width))) + 1.3 * hooks;
  return WithDice(name, work, 8 * cells, [=, q = QOf(law)] {
    return [=, law = QLaw(q, largest + width)](Dice& dice) {
      return DrawTableau(shape, largest, law, dice);
    };
  });
}

DirectAlgorithm ForPaths(int64_t east, int64_t north, const Law& law) {
  const std::string name = "the q-Pascal rule";
  const int64_t n = east + north;
  if (law.rank) {
    if (std::min(east, north) > kMostParts) return Refusal(name, "fix the rank");
    const Box row = {1, static_cast<int32_t>(east), static_cast<int32_t>(north)};
    return Converted(ForVolume(row, *law.rank), static_cast<double>(n),
                     [north](const Object& parts) { return PathAbove(parts, north); });
  }
  const double work = static_cast<double>(n) * (QOf(law) == 1 ? 6 : 10 + 3 * Log2(n));
  return WithDice(name, work, 4.0 * n, [=, q = QOf(law)] {
    return [=, law = QLaw(q, n)](Dice& dice) { return DrawPath(east, north, law, dice); };
  });
}

DirectAlgorithm ForDyck(int64_t n, const Law& law) {
  return Uniform("the cycle lemma", law, 20.0 * n, 8.0 * n,
                 [n](Dice& dice) { return DrawDyck(n, dice); });
}

DirectAlgorithm ForMotzkin(int64_t n, const Law& law) {
  return Uniform("the cycle lemma", law, 15.0 * n, 4.0 * n,
                 [n](Dice& dice) { return TryMotzkin(n, dice); });
}

DirectAlgorithm ForTrinomial(int64_t n, int64_t end, const Law& law) {
  return Uniform("arranging a random number of each step", law, 12.0 * n, 4.0 * n,
                 [=](Dice& dice) { return TryTrinomial(n, end, dice); });
}

DirectAlgorithm ForPermutation(int32_t n, const Law& law) {
  const bool uniform = QOf(law) == 1;
  const std::string name = uniform ? "Fisher and Yates's shuffle" : "independent inversion counts";
  if (law.rank) return Refusal(name, "fix the rank");
  return WithDice(name, (uniform ? 8.0 : 10.0 + 6 * Log2(n)) * n, 12.0 * n, [n, q = QOf(law)] {
    return [n, law = QLaw(q, n)](Dice& dice) { return DrawPermutation(n, law, dice); };
  });
}

DirectAlgorithm Converted(DirectAlgorithm algorithm, double entries,
                          const std::function<Object(const Object&)>& convert) {
  if (algorithm.why_not) return algorithm;
  algorithm.work += entries;
  algorithm.start = [=, start = algorithm.start](const Budget& budget) -> DirectAlgorithm::Draw {
    budget.Require(kCopies * 4 * entries, "a sample");
    return [convert, draw = start(budget)](const Coins& coins, const Budget& share) {
      return convert(draw(coins, share));
    };
  };
  return algorithm;
}

}  // namespace birkhoff::direct

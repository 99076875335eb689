#include "src/methods/recursive/diagram.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <memory>
#include <utility>

#include "src/methods/recursive/expansion.h"
#include "src/methods/recursive/orders.h"
#include "src/methods/recursive/transition.h"

namespace birkhoff::recursive {
namespace {

// In the order in which they join the race.
constexpr std::array kOrders = {DissectionOrder, BreadthFirstOrder, GivenOrder, DepthFirstOrder};

// A size in branches, and in work, for which a branch with a long key counts several times.
struct Cost {
  uint64_t branches = 0, work = 0;
};

// An expansion with a forecast of its final size.
class Racer {
 public:
  Racer(const HeightLattice& lattice, const Order& order, Tightener& tightener, Meter& meter)
      : expansion_(lattice, order, tightener, meter) {
    for (const Outline& outline : expansion_.plan().outlines) {
      remaining_.resize(std::max(remaining_.size(), BitsOf(outline) + 1));
      remaining_[BitsOf(outline)].branches += 1;
      remaining_[BitsOf(outline)].work += WorkOf(outline);
    }
    Forecast();
  }

  Expansion& expansion() { return expansion_; }
  const Cost& forecast() const { return forecast_; }

  // Advances until it has finished or is due to have done an eighth more, and forecasts again.
  void Run() {
    const uint64_t goal = Committed().work + Committed().work / 8;
    do {
      remaining_[BitsOf(NextOutline())].branches -= 1;
      remaining_[BitsOf(NextOutline())].work -= WorkOf(NextOutline());
      spent_ = Committed();
      expansion_.Advance();
      if (expansion_.finished()) return;
    } while (Committed().work <= goal);
    Forecast();
  }

 private:
  // Keeps the sums below from overflowing, and is beyond any memory.
  static constexpr uint64_t kHuge = uint64_t{1} << 48;

  static uint64_t Times(uint64_t a, uint64_t b) { return b != 0 && a > kHuge / b ? kHuge : a * b; }
  static size_t BitsOf(const Outline& outline) { return std::clamp(outline.bits, 1, 1024); }
  static uint64_t WorkOf(const Outline& outline) { return 1 + outline.bounds / 64; }

  const Outline& NextOutline() const { return expansion_.plan().outlines[expansion_.next()]; }

  Cost Committed() const {
    return {spent_.branches + expansion_.next_branches(),
            spent_.work + Times(expansion_.next_branches(), WorkOf(NextOutline()))};
  }

  // Takes the logarithm of a layer's size to be proportional to the bits of its outline, as
  // measured on the next layer. The guess errs low on purpose: it grants larger outlines half of
  // the growth, and smaller ones twice the decline. It is never trusted beyond a fixed multiple of
  // what is certain.
  void Forecast() {
    constexpr uint64_t kTrust = 1024;
    constexpr size_t kLeastTrend = 8;  // a layer of fewer than 2^8 branches shows no growth
    constexpr size_t kMaxShift = 32;
    const uint64_t size = std::max<uint64_t>(expansion_.next_branches(), 1);
    const size_t log = std::bit_width(size) - 1, now = BitsOf(NextOutline());
    Cost guess = spent_, certain = Committed();
    for (size_t bits = 1; bits < remaining_.size(); ++bits) {
      uint64_t expected = size;
      if (bits < now) {
        expected >>= std::min(2 * log * (now - bits) / now, log);
      } else if (log >= kLeastTrend) {
        expected = Times(size, uint64_t{1} << std::min(log * (bits - now) / (2 * now), kMaxShift));
      }
      guess.branches += Times(expected, remaining_[bits].branches);
      guess.work += Times(expected, remaining_[bits].work);
    }
    forecast_ = {std::min(guess.branches, Times(certain.branches, kTrust)),
                 std::min(guess.work, Times(certain.work, kTrust))};
  }

  Expansion expansion_;
  std::vector<Cost> remaining_;  // by bits: the steps not yet expanded, at one branch each
  Cost spent_, forecast_;
};

void ReportProgress(Racer& racer, const Budget& budget) {
  constexpr uint64_t kWorthReporting = 1 << 22;
  if (!budget.progress || racer.forecast().work < kWorthReporting) return;
  budget.progress(fmt::format("building the recursion's tables: step {} of {}",
                              racer.expansion().next(), racer.expansion().plan().steps.size()));
}

}  // namespace

size_t FewestBranches(const HeightLattice& lattice) {
  return Rank(lattice.Top()) + lattice.sites();
}

Diagram BuildDiagram(const HeightLattice& lattice, Partners partners, size_t bytes_per_branch,
                     Meter& meter, const Rival& rival) {
  constexpr size_t kScratchBytesPerSite = 24;
  meter.Foresee(FewestBranches(lattice), bytes_per_branch);
  const size_t scratch = meter.Take(lattice.sites(), kScratchBytesPerSite);
  Tightener tightener(lattice, std::move(partners));
  // Below this much work, looking for a better order would cost more than it could save.
  const uint64_t cheap = 1024 + uint64_t{64} * lattice.sites();

  std::vector<std::unique_ptr<Racer>> racers;
  size_t orders_tried = 0;
  const auto enter = [&] {
    auto racer =
        std::make_unique<Racer>(lattice, kOrders[orders_tried++](lattice, meter), tightener, meter);
    // Orders with the same outlines are nearly always the same up to a symmetry.
    const auto alike = [&](const std::unique_ptr<Racer>& other) {
      return other->expansion().plan().outlines == racer->expansion().plan().outlines;
    };
    if (std::ranges::none_of(racers, alike)) racers.push_back(std::move(racer));
  };
  enter();
  Racer* leader = racers[0].get();
  while (!leader->expansion().finished()) {
    Racer& best = **std::ranges::min_element(
        racers, {}, [](const std::unique_ptr<Racer>& racer) { return racer->forecast().work; });
    if (best.forecast().work > cheap && orders_tried < kOrders.size()) {
      enter();
      continue;
    }
    if (rival && rival(best.forecast().work)) return {};
    // A table limit stands for time as well as memory.
    meter.Foresee(meter.limited() ? best.forecast().work : best.forecast().branches,
                  bytes_per_branch);
    // The margin stops orders of equal merit from taking turns to the end.
    if (leader->forecast().work > 2 * best.forecast().work) leader = &best;
    ReportProgress(*leader, meter.budget());
    leader->Run();
  }
  meter.Release(scratch);
  return leader->expansion().TakeDiagram();
}

}  // namespace birkhoff::recursive

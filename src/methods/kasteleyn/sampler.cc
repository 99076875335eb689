// Wilson's sampler: match the separator of a region, which leaves its children independent.
//
// A sample is defined without any arithmetic. Each vertex that is still unmatched, in the order of
// the dissection, lays the exact conditional probabilities of its darts along [0, 1) and takes the
// one under its own uniform number. Everything here is a way to find that dart.
#include "src/methods/kasteleyn/sampler.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "src/base/error.h"
#include "src/base/progress.h"
#include "src/methods/kasteleyn/decision.h"
#include "src/methods/kasteleyn/kasteleyn.h"

namespace birkhoff {
namespace kasteleyn {
namespace {

// In bits: how far the probability of a sample may be from its weight over the total weight.
constexpr double kSelfCheckTolerance = 1e-8;

struct Setup {
  Setup(const PlaneGraph& graph, const std::vector<mpq_class>& weights, int first_precision,
        const Budget& budget)
      : system(graph, weights, budget), ladder(system, first_precision) {}

  System system;
  Ladder ladder;
};

// One sample in the making.
class Drawing {
 public:
  Drawing(const System& system, const Ladder& ladder, const Coins& coins, const Budget& budget)
      : system_(system),
        matrix_(system.matrix),
        ladder_(ladder),
        coins_(coins),
        budget_(budget),
        workspace_(matrix_.vertices()) {}

  Matching Run() {
    constexpr Vertex kWorthReporting = 10000;
    std::optional<Progress> progress;
    if (budget_.progress && matrix_.vertices() >= kWorthReporting) {
      uint64_t work = 0;
      for (const Region& region : system_.dissection.regions) work += WorkOf(region);
      progress.emplace(budget_, work, "");
    }
    for (int32_t index = 0; index < std::ssize(system_.dissection.regions); ++index) {
      budget_.Check();
      const size_t before = taken_.size();
      MatchSeparator(index);
      TakeForcedEdges(before);
      if (progress) progress->Add(WorkOf(system_.dissection.regions[index]));
    }
    SelfCheck();
    return matrix_.ToMatching(taken_);
  }

 private:
  // A little below the power 1.5 of the operations, since large fronts run faster.
  static uint64_t WorkOf(const Region& region) {
    return static_cast<uint64_t>(std::pow(region.end - region.begin, 1.3));
  }

  bool Matched(Vertex v) const { return workspace_.role[v] == Role::kMatched; }

  void SetEnds(Dart d, Role role) {
    workspace_.role[matrix_.tail(d)] = workspace_.role[matrix_.head(d)] = role;
  }

  void Take(Dart d) {
    SetEnds(d, Role::kMatched);
    taken_.push_back(d);
  }

  // The darts from v to unmatched vertices. Valid until the next call.
  std::span<const Dart> Choices(Vertex v) {
    choices_.clear();
    for (const Dart d : matrix_.out(v)) {
      if (!Matched(matrix_.head(d))) choices_.push_back(d);
    }
    return choices_;
  }

  // Gives a role to the ends of the edges that the separator may take. False if there are none.
  bool Mark(std::span<const Vertex> separator, Role role) {
    bool any = false;
    for (const Vertex v : separator) {
      for (const Dart d : matrix_.out(v)) {
        if (Matched(matrix_.head(d))) continue;
        if (role == Role::kKept && Matched(v)) continue;
        workspace_.role[matrix_.head(d)] = role;
        any = true;
      }
    }
    return any;
  }

  // Climbs the ladder until two neighbouring precisions settle every decision. Each attempt starts
  // from the same state with the same uniform numbers, so a failed one leaves no trace.
  void MatchSeparator(int32_t index) {
    const Region& region = system_.dissection.regions[index];
    const std::span<const Vertex> separator = system_.dissection.separator(region);
    for (const Vertex v : separator) {
      if (!Matched(v)) workspace_.role[v] = Role::kKept;
    }
    if (!Mark(separator, Role::kKept)) return;
    std::shared_ptr<const InverseBlock> coarse;
    for (int rung = 0; rung < ladder_.rungs(); ++rung) {
      std::shared_ptr<const InverseBlock> fine = ladder_.Invert(rung, index, workspace_, budget_);
      if (coarse && fine &&
          std::abs(coarse->log_determinant() - fine->log_determinant()) <= kAgreement &&
          Attempt(separator, *coarse->Clone(), *fine->Clone(), ladder_.bits(rung - 1))) {
        if (region.parent < 0) log_total_ += fine->log_determinant();
        Mark(separator, Role::kFree);
        return;
      }
      coarse = std::move(fine);
    }
    RefusePrecision(ladder_.bits(ladder_.rungs() - 1));
  }

  bool Attempt(std::span<const Vertex> separator, InverseBlock& coarse, InverseBlock& fine,
               int coarse_bits) {
    const size_t before = taken_.size();
    long double log_probability = 0;
    for (const Vertex v : separator) {
      if (Matched(v)) continue;
      if (separator.size() > 32) budget_.Check();
      const auto dart = Decide(Choices(v), coarse, fine, coarse_bits, WordStream(coins_, v));
      const double log = dart ? fine.Take(*dart) : NAN;
      if (!dart || !(std::abs(log - coarse.Take(*dart)) <= kAgreement)) {
        for (; taken_.size() > before; taken_.pop_back()) SetEnds(taken_.back(), Role::kKept);
        return false;
      }
      log_probability += log;
      Take(*dart);
    }
    log_probability_ += log_probability;
    return true;
  }

  // A vertex with one choice would take it whatever its uniform number. Taking it now clears the
  // frozen regions, where the inverse is largest.
  void TakeForcedEdges(size_t first) {
    for (size_t i = first; i < taken_.size(); ++i) {
      for (const Vertex end : {matrix_.tail(taken_[i]), matrix_.head(taken_[i])}) {
        for (const Dart d : matrix_.out(end)) {
          if (Matched(matrix_.head(d))) continue;
          const std::span<const Dart> choices = Choices(matrix_.head(d));
          if (choices.empty()) throw LimitError("a Kasteleyn sample left a vertex with no partner");
          if (choices.size() == 1) Take(choices[0]);
        }
      }
    }
  }

  // Drawing again after a failure would hide a bias, so it ends the run.
  void SelfCheck() const {
    long double error = log_probability_ + log_total_;
    for (const Dart d : taken_) {
      for (const Dart entry : {d, d ^ 1}) {
        if (matrix_.has_entry(entry)) error -= system_.gauge.LogEntry(entry);
      }
    }
    if (2 * std::ssize(taken_) == matrix_.vertices() && std::abs(error) <= kSelfCheckTolerance)
      return;
    throw LimitError(fmt::format("a Kasteleyn sample failed its self-check, by {:.3g} bits",
                                 static_cast<double>(error)));
  }

  const System& system_;
  const Matrix& matrix_;
  const Ladder& ladder_;
  const Coins& coins_;
  const Budget& budget_;
  Workspace workspace_;
  std::vector<Dart> taken_, choices_;
  long double log_probability_ = 0;
  long double log_total_ = 0;
};

}  // namespace

Matching Draw(const System& system, const Ladder& ladder, const Coins& coins,
              const Budget& budget) {
  return Drawing(system, ladder, coins, budget).Run();
}

}  // namespace kasteleyn

KasteleynSampler::KasteleynSampler(const PlaneGraph& graph, const std::vector<mpq_class>& weights,
                                   const KasteleynOptions& options, const Budget& budget) {
  if (options.exact_arithmetic) {
    draw_ = std::bind_front(&RationalSampler::Draw,
                            RationalSampler(graph, weights, KasteleynOrientation(graph), budget));
    return;
  }
  auto setup = std::make_shared<kasteleyn::Setup>(graph, weights, options.first_precision, budget);
  draw_ = [setup = std::move(setup)](const Coins& coins, const Budget& draw_budget) {
    return kasteleyn::Draw(setup->system, setup->ladder, coins, draw_budget);
  };
}

Matching KasteleynSampler::Draw(const Coins& coins, const Budget& budget) const {
  return draw_(coins, budget);
}

}  // namespace birkhoff

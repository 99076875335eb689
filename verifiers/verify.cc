#include "verifiers/verify.h"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <vector>

#include "src/base/floating_point.h"
#include "src/base/progress.h"
#include "src/methods/table.h"
#include "verifiers/audit/own_samples.h"
#include "verifiers/audit/tests.h"
#include "verifiers/counts.h"
#include "verifiers/exact/method_checks.h"
#include "verifiers/exact/outcome.h"

namespace birkhoff {
namespace {

using audit::Known;

// The work of the chain's checks is states times moves squared, and that of the decision paths is
// about objects times tiles squared.
constexpr double kMostChainWork = 2e7, kMostPathWork = 2e7;

// About the processor time for each method's samples.
constexpr double kSecondsAMethod = 5;

// One sample of the reference chain is checked for this many that the vector sweep can afford.
constexpr uint64_t kReferenceCost = 2000;

class Verification {
 public:
  Verification(const Problem& problem, const VerifyOptions& options, const Budget& budget)
      : findings_(options.alpha),
        problem_(problem),
        model_(problem.model()),
        options_(options),
        budget_(budget),
        observer_(audit::Expect(problem, budget), budget),
        e_(observer_.expectations()) {}

  Report Run() {
    Announce(budget_, "exact checks");
    const std::vector<Check> counts = CheckCounts(e_, budget_);
    for (const Check& check : counts) findings_.Add(check);
    if (e_.empty()) {
      findings_.Add(exact::Skipped("sampling", "there are no objects"));
      return Finish(e_.list ? "" : "brute force cannot confirm that there are no objects");
    }
    ExactChecks();
    for (const Method method : SamplingMethods()) Draw(method);
    Announce(budget_, "statistical tests");
    Statistics();
    const std::string doubt = Doubt();
    return Finish(doubt.empty() ? DoubtOfOneWitness(counts) : doubt);
  }

 private:
  // Adds the checks that `work` returns, or else skips those named.
  template <typename Work>
  void Exactly(const std::vector<std::string>& names, std::string why_not, Work work) {
    if (why_not.empty()) {
      const Known<std::vector<Check>> checks = audit::Attempt(budget_, work);
      for (const Check& check : checks.value.value_or(std::vector<Check>())) findings_.Add(check);
      why_not = checks.why_not;
    }
    if (why_not.empty()) return;
    for (const std::string& name : names) findings_.Add(exact::Skipped(name, why_not));
  }

  // The objects of every rank, on which the samplers' chains and determinants live.
  Known<ExactLaw> ListAllRanks() const {
    if (!e_.list || !problem_.spec().law.rank) return e_.list;
    Spec spec = problem_.spec();
    spec.law.rank.reset();
    return audit::Attempt(budget_, [&](const Budget& limited) {
      return ExactLaw(
          spec, [&](const Object& object) { return model_.RankOf(object); }, audit::kListLimits,
          limited);
    });
  }

  void ExactChecks() {
    const Known<ExactLaw> all = ListAllRanks();
    const auto unless = [&](const std::string& obstacle, double size, double most_work) {
      if (!obstacle.empty()) return obstacle;
      if (!all) return all.why_not;
      return std::string(all->objects().size() * size * size > most_work
                             ? "too many objects to follow every step"
                             : "");
    };
    const LatticeView* view = model_.lattice();
    const std::string no_lattice = view == nullptr ? model_.WhyNoLattice() : "";
    Exactly({"states"}, unless(no_lattice, 0, 0),
            [&](const Budget& b) { return std::vector{exact::CheckStates(problem_, *all, b)}; });
    Exactly({"monotone", "stationary", "connected"},
            unless(WhyNot(problem_, Method::kCftp).value_or(""),
                   view == nullptr ? 2 * model_.TopRank().value_or(0) : view->lattice.sites(),
                   kMostChainWork),
            [&](const Budget& b) { return exact::CheckChain(exact::ChainOf(problem_, *all), b); });
    Exactly({"bijection"},
            e_.weighted     ? "the law has weights"
            : !e_.recursion ? e_.recursion.why_not
                            : e_.list.why_not,
            [&](const Budget& b) {
              return std::vector{exact::CheckOrdinals(problem_, *e_.recursion, *e_.list, b)};
            });
    Exactly({"decision paths"},
            unless(WhyNot(problem_, Method::kKasteleyn).value_or(""), model_.TileCount(),
                   kMostPathWork),
            [&](const Budget& b) {
              const Orientation orientation = KasteleynOrientation(model_.dimers()->view().graph);
              return std::vector{exact::CheckDecisionPaths(problem_, orientation, *all, b)};
            });
  }

  void VectorSweep(uint64_t affordable) {
    const int samples = std::min<uint64_t>(affordable / kReferenceCost, 8);
    Exactly({"vector sweep"},
            model_.lattice() == nullptr ? model_.WhyNoLattice()
            : samples == 0              ? "the reference chain would take too long"
                                        : "",
            [&](const Budget& b) {
              return std::vector{exact::CheckVectorSweep(problem_, options_.seed, samples, b)};
            });
  }

  void Draw(Method method) {
    const std::string name(NameOf(method));
    std::optional<std::string> why_not = WhyNot(problem_, method);
    if (!why_not && method == Method::kRecursive && !e_.recursion) why_not = e_.recursion.why_not;
    if (why_not) return findings_.Add(exact::Skipped("samples by " + name, *why_not));
    const audit::Ration ration = {options_.samples.value_or(UINT64_MAX), kSecondsAMethod,
                                  /*exactly=*/options_.samples.has_value()};
    Known<audit::OwnSamples> own =
        audit::DrawOwnSamples(observer_, {options_.seed, method}, ration, budget_);
    if (!own) {
      findings_.Add(exact::Skipped("samples by " + name, own.why_not));
    } else if (!own->fault.empty()) {
      findings_.Add(exact::Failed("validity", own->fault));
      all_valid_ = false;
    } else if (own->tally.samples > 0) {
      if (method == Method::kCftp) VectorSweep(own->affordable);
      drawn_.push_back(std::move(*own.value));
    }
  }

  void Statistics() {
    if (all_valid_ && !drawn_.empty()) {
      findings_.Add(exact::Passed("validity", "every sample meets the definition"));
    }
    for (const audit::OwnSamples& own : drawn_) {
      findings_.Begin(Check::Kind::kOneSample, std::string(NameOf(own.method)));
      audit::TestLaw(observer_, own.tally, findings_);
      audit::TestIndependence(observer_, own.tally, findings_);
    }
    // The battery is costly, so it compares each method with the one that drew most.
    const size_t most =
        std::ranges::max_element(drawn_, {}, [](const auto& own) { return own.tally.samples; }) -
        drawn_.begin();
    for (size_t j = 0; j < drawn_.size(); ++j) {
      for (size_t i = 0; i < j; ++i) {
        findings_.Begin(Check::Kind::kTwoSample, fmt::format("{} vs {}", NameOf(drawn_[i].method),
                                                             NameOf(drawn_[j].method)));
        audit::TestAgreement(observer_, drawn_[i].tally, drawn_[j].tally, findings_);
        if ((i != most && j != most) || (Covered(drawn_[i]) && Covered(drawn_[j]))) continue;
        audit::TestBattery(observer_, drawn_[i].tally, drawn_[j].tally, findings_, budget_);
      }
    }
    if (drawn_.size() == 1)
      findings_.Add(exact::Skipped("two-sample tests", "only one method drew samples"));
  }

  bool Covered(const audit::OwnSamples& own) const {
    return audit::ListCoversTheLaw(e_, own.tally.samples);
  }

  std::string Doubt() const {
    if (drawn_.empty()) return "no method drew samples";
    if (options_.samples && *options_.samples < e_.least_samples) {
      return fmt::format("too few samples: {}, and a pass needs at least {}", *options_.samples,
                         e_.least_samples);
    }
    // A chain that has not mixed can keep its balance, and give each tile its probability. But each
    // of Kasteleyn's samples checks its own probability as a whole.
    if (drawn_.size() > 1 || e_.list || e_.ranks || observer_.sees_ordinals()) return "";
    if (drawn_[0].method == Method::kKasteleyn && e_.tiles) return "";
    return fmt::format(
        "only {} drew samples, and no exact law of the objects or the ranks is within reach; "
        "local tests cannot earn a pass",
        NameOf(drawn_[0].method));
  }

  // The law of the tiles comes from the very elimination that draws Kasteleyn's samples.
  std::string DoubtOfOneWitness(const std::vector<Check>& counts) const {
    if (e_.list || drawn_.size() != 1 || drawn_[0].method != Method::kKasteleyn) return "";
    const auto edges = std::ranges::find(counts, "edge probabilities", &Check::name);
    if (edges == counts.end() || edges->outcome != Check::Outcome::kSkipped) return "";
    return "only kasteleyn drew samples, and its second witness is out of reach: " + edges->detail;
  }

  Report Finish(const std::string& doubt) const {
    Report report = findings_.Settle(doubt);
    report.model = audit::Describe(e_);
    report.seed = options_.seed;
    for (const audit::OwnSamples& own : drawn_) {
      report.sample_sets.push_back({std::string(NameOf(own.method)),
                                    static_cast<uint64_t>(own.tally.samples),
                                    audit::EffectiveSamples(own.tally)});
    }
    return report;
  }

  audit::Findings findings_;
  const Problem& problem_;
  const Model& model_;
  const VerifyOptions& options_;
  const Budget& budget_;
  const audit::Observer observer_;
  const audit::Expectations& e_;
  std::vector<audit::OwnSamples> drawn_;
  bool all_valid_ = true;
};

}  // namespace

Report Verify(const Problem& problem, const VerifyOptions& options, const Budget& budget) {
  const StandardArithmetic arithmetic;
  return Verification(problem, options, budget).Run();
}

}  // namespace birkhoff

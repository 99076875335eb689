#include "verifiers/exact/method_checks.h"

#include <fmt/format.h>

#include <memory>
#include <utility>

#include "src/lattice/differences.h"
#include "src/methods/cftp/cftp_sampler.h"
#include "src/methods/cftp/driver.h"
#include "src/methods/cftp/reference_chain.h"
#include "src/model/model.h"
#include "verifiers/exact/outcome.h"
#include "verifiers/witness/witness.h"

namespace birkhoff::exact {

Check CheckStates(const Problem& problem, const ExactLaw& law, const Budget& budget) {
  const Model& model = problem.model();
  const LatticeView& view = *model.lattice();
  const std::unique_ptr<Definition> definition = Define(problem.spec());
  for (size_t i = 0; i < law.objects().size(); ++i) {
    budget.Check();
    const Object& object = law.objects()[i];
    const State state = model.heights()->ToState(object);
    const int64_t rank = view.grading.RankOf(state);
    const char* fault = nullptr;
    if (!view.lattice.Contains(state) || model.heights()->FromState(state) != object) {
      fault = "state";
    } else if (model.RankOf(object) != rank || definition->RankOf(object).value_or(rank) != rank) {
      fault = "rank";
    } else if (view.bottom_weight * WeightOfState(view.weights, state) != law.weights()[i]) {
      fault = "weight";
    }
    if (fault != nullptr) {
      return Failed("states", fmt::format("{} has the wrong {}", problem.ToJson(object), fault));
    }
  }
  return Passed("states", fmt::format("{} objects have states of their rank and weight",
                                      law.objects().size()));
}

Check CheckVectorSweep(const Problem& problem, uint64_t seed, int samples, const Budget& budget) {
  const LatticeView& view = *problem.model().lattice();
  return CheckVectorSweep(view, CftpSampler(view.lattice, view.grid, view.weights), seed, samples,
                          budget);
}

Check CheckVectorSweep(const LatticeView& view, const CftpSampler& sampler, uint64_t seed,
                       int samples, const Budget& budget) {
  if (sampler.sweep() == CftpSampler::Sweep::kScalar) {
    return Skipped("vector sweep", "this lattice runs on the reference chain");
  }
  const CoinStream stream{seed};
  for (int k = 0; k < samples; ++k) {
    const uint64_t index[] = {k * uint64_t{77}};  // in several lanes, words and groups
    const ReferenceChain reference(view.lattice, sampler.ScheduleOf(index[0]), view.weights);
    if (sampler.Draw(stream, index, budget)[0] !=
        CoupleFromThePast(reference, sampler.CoinsOf(stream, index[0]), 1, budget)) {
      return Failed("vector sweep",
                    fmt::format("sample {} is not the reference chain's", index[0]));
    }
  }
  return Passed("vector sweep", fmt::format("equals the reference chain on {} of its samples ({})",
                                            samples, NameOf(sampler.sweep())));
}

Check CheckOrdinals(const Problem& problem, const Recursion& recursion, const ExactLaw& law,
                    const Budget& budget) {
  const size_t count = law.objects().size();
  if (recursion.count() != count) {
    return Failed("bijection",
                  fmt::format("{} ordinals for {} objects", recursion.count().get_str(), count));
  }
  for (const Object& object : law.objects()) {
    budget.Check();
    const mpz_class ordinal = recursion.OrdinalOf(problem.model().heights()->ToState(object));
    if (ordinal < 0 || ordinal >= count ||
        problem.model().heights()->FromState(recursion.StateAt(ordinal)) != object) {
      return Failed("bijection", fmt::format("the ordinal {} does not lead back to {}",
                                             ordinal.get_str(), problem.ToJson(object)));
    }
  }
  return Passed("bijection", fmt::format("{} ordinals and objects correspond", count));
}

Check CheckDecisionPaths(const Problem& problem, const Orientation& orientation,
                         const ExactLaw& law, const Budget& budget) {
  const DimerView& view = problem.model().dimers()->view();
  std::vector<mpq_class> chances(law.objects().size());
  size_t paths = 0;
  const auto visit = [&](const Matching& matching, const mpq_class& chance) {
    ++paths;
    if (const auto place = law.Find(problem.model().dimers()->FromMatching(matching)))
      chances[*place] += chance;
  };
  RationalSampler(view.graph, view.weights, orientation, budget).Walk(visit, budget);
  for (size_t i = 0; i < chances.size(); ++i) {
    const mpq_class ratio = chances[i] * law.total() / law.weights()[i];
    if (ratio == 1) continue;
    return Failed("decision paths", fmt::format("{} has {:.9g} times its probability",
                                                problem.ToJson(law.objects()[i]), ratio.get_d()));
  }
  if (paths != chances.size()) {
    return Failed("decision paths", fmt::format("{} paths for {} objects", paths, chances.size()));
  }
  return Passed("decision paths", fmt::format("each of {} has its object's probability", paths));
}

std::vector<Check> CheckElimination(const Problem& problem, std::optional<mpq_class> total,
                                    const Budget& budget) {
  constexpr double kSeconds = 10;
  const DimerView& view = problem.model().dimers()->view();
  if (total) *total /= view.scale;
  const auto claim = [&] {
    EdgeLaw law = FindEdgeLaw(view.graph, view.weights, budget);
    return witness::Testimony{law.log2_total, std::move(law.probabilities), kLogTotalTolerance,
                              kEdgeProbabilityTolerance};
  };
  return witness::CrossExamine({view.graph, view.weights, KasteleynOrientation(view.graph)}, claim,
                               total, kSeconds, budget);
}

}  // namespace birkhoff::exact

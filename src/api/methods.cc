#include "src/api/methods.h"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "src/base/error.h"
#include "src/methods/cftp/cftp_sampler.h"
#include "src/model/model.h"

namespace birkhoff {
namespace {

// `auto` aims to be within twice the best method for a batch of this size.
constexpr uint64_t kBatch = 100;

// Work is counted in units of about a nanosecond, as in CftpSampler::Affords.
constexpr uint64_t kFirstWork = 1 << 18;
constexpr uint64_t kLastWork = uint64_t{1} << 34;
constexpr uint64_t kWorkPerTableByte = 16;

double KasteleynWork(const HeightLattice& lattice) {
  const double faces = lattice.nodes();
  return kBatch * (2000 * faces + 20 * faces * std::sqrt(faces));
}

std::optional<Recursion> TryRecursion(const Problem& problem, size_t bytes, const Budget& budget) {
  const LatticeView& view = *problem.model().lattice();
  return Recursion::TryWithin(view.lattice, view.weights, problem.spec().law.rank, bytes, budget);
}

bool RecursionIsQuick(const Problem& problem) {
  try {
    return TryRecursion(problem, size_t{64} << 20, Budget().Within(1)).has_value();
  } catch (const LimitError&) {
    return false;
  }
}

// These are known to mix in polynomial time.
bool MixesRapidly(const Problem& problem, const CftpSampler& chain) {
  return chain.plain_grid() && problem.model().lattice()->weights.value_of.empty() &&
         !problem.spec().law.rank;
}

// Rejection multiplies the chain's work by a few deviations of the rank, and lanes wait for the
// unluckiest sample among them.
uint64_t Attempts(const Problem& problem, const CftpSampler& chain) {
  if (!problem.spec().law.rank) return 1;
  return (1 + problem.model().lattice()->lattice.sites() / 2) * (chain.group() > 1 ? 8 : 1);
}

std::string Try(Method method) { return fmt::format("; try --method {}", NameOf(method)); }

}  // namespace

void RequireMethod(const Problem& problem, Method method) {
  if (const std::optional<std::string> reason = WhyNot(problem, method)) {
    throw InputError(fmt::format("the method {} does not apply: {}", NameOf(method), *reason));
  }
}

void RequireRoom(const Problem& problem, const Budget& budget) {
  budget.Require(problem.model().LatticeBytes(), "building the model");
}

MethodChoice ChooseMethod(const Problem& problem, const Budget& budget) {
  const Model& model = problem.model();
  if (model.HasOwnChain()) return {Method::kCftp};
  const LatticeView* view = model.lattice();
  if (view == nullptr) return {Method::kKasteleyn};

  const auto tables_within = [&](uint64_t work) {
    return TryRecursion(problem, work / kWorkPerTableByte, budget);
  };
  if (auto tables = tables_within(kFirstWork)) return {Method::kRecursive, std::move(tables)};
  const CftpSampler chain(view->lattice, view->grid, view->weights);
  // A trial would only double the cost of one sample.
  if (MixesRapidly(problem, chain)) return {Method::kCftp};

  // The methods race, with four times the work in each round, and the first to finish wins. The
  // chain runs on coins of its own, so the race cannot select among the samples.
  const bool dimers = !WhyNot(problem, Method::kKasteleyn);
  for (uint64_t work = 4 * kFirstWork; work <= kLastWork; work *= 4) {
    if (budget.progress) budget.progress("choosing a method");
    if (chain.Affords(kBatch, work / Attempts(problem, chain), budget)) return {Method::kCftp};
    if (auto tables = tables_within(work)) return {Method::kRecursive, std::move(tables)};
    if (dimers && KasteleynWork(view->lattice) < static_cast<double>(work)) break;
  }
  return {dimers ? Method::kKasteleyn : Method::kCftp};
}

std::string SamplingAdvice(const Problem& problem, Method failed) {
  const auto applies = [&](Method method) { return method != failed && !WhyNot(problem, method); };
  if (failed == Method::kAuto)
    return "; no method has proved quick here, so raise the limit or name a --method";
  if (applies(Method::kRecursive) && RecursionIsQuick(problem)) return Try(Method::kRecursive);
  if (applies(Method::kCftp)) return Try(Method::kCftp);
  // On a large grid without holes, a chain that needs more time is still the best there is.
  const LatticeView* view = problem.model().lattice();
  const bool rapid = view != nullptr && MixesRapidly(problem, {view->lattice, view->grid, {}});
  if (applies(Method::kKasteleyn) && !rapid) return Try(Method::kKasteleyn);
  return "; no other method is known to do better here";
}

std::string CountingAdvice(const Problem& problem, Method failed) {
  for (const Method method : {Method::kFormula, Method::kKasteleyn}) {
    if (method != failed && !WhyNot(problem, method)) return Try(method);
  }
  return "; no other method can count this, though sampling by cftp may still work";
}

}  // namespace birkhoff

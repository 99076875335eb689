#include "verifiers/audit/own_samples.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <ctime>
#include <limits>
#include <vector>

#include "src/methods/cftp/cftp_sampler.h"
#include "src/model/model.h"

namespace birkhoff::audit {
namespace {

constexpr double kFewest = 200, kUsual = 100'000, kPerObject = 6;
constexpr double kWorkASecond = 3e8;  // in the units of CftpSampler::Affords

// The trial cuts the number of samples only if they would take this many times the ration, so that
// on most models the number does not depend on the machine.
constexpr double kOverrun = 4;
constexpr uint64_t kFewestAfterTrial = 100;
constexpr uint64_t kFirstTrialSample = uint64_t{1} << 62;

double ProcessorSeconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

// Whoever sets a deadline is ready to wait for it.
double SecondsLeft(const Budget& budget) {
  if (!budget.deadline) return 0;
  return std::chrono::duration<double>(*budget.deadline - Budget::Clock::now()).count();
}
constexpr const char* kAdvice = "; a long --timeout allows more";

struct Estimate {
  double samples;
  uint64_t group = 1;  // samples that are drawn together for the price of one
};

// At most `size`. The chain's trial runs count their steps, and read no clock.
Estimate EstimateForCoupling(const Model& model, double size, double seconds,
                             const Budget& budget) {
  const double top = model.TopRank().value_or(0);
  const bool fixed_rank = model.spec().law.rank.has_value();
  const LatticeView* view = model.lattice();
  if (view == nullptr) {
    const double attempts = fixed_rank ? 1 + std::pow(top, 0.75) : 1;
    return {
        std::min(size, seconds / (4e-9 * attempts * std::pow(top + 1, 1.5) * std::log(top + 2)))};
  }
  if (view->lattice.sites() == 0) return {size};
  // Rejection takes a few times the rank's deviation in attempts, and each decodes a state.
  const double attempts =
      fixed_rank ? 3 * std::sqrt(top * std::ranges::max(view->lattice.Top())) : 1;
  size = std::min(size, seconds / (1e-8 * attempts * view->lattice.sites()));
  const CftpSampler chain(view->lattice, view->grid, view->weights);
  for (; size > kFewest && size > chain.group(); size /= 2) {
    if (chain.Affords(size, kWorkASecond * seconds / attempts, budget))
      return {size, chain.group()};
  }
  return {1.0 * chain.group(), chain.group()};
}

// A method that is not named here is taken to draw a sample about as fast as it can be examined.
Estimate EstimateSize(const Expectations& e, Method method, double seconds, const Budget& budget) {
  const Model& model = e.problem.model();
  const double tiles = model.TileCount();
  double each = 1e-5 + (e.recursion ? 2e-7 : 1e-7) * SizeOfObjects(model);
  if (method == Method::kKasteleyn) each += 2e-7 * tiles + 3e-8 * std::pow(tiles, 1.5);
  Estimate estimate = {
      std::min(seconds / each, std::max(kUsual, kPerObject * e.list_probabilities.size()))};
  if (method == Method::kCftp)
    estimate = EstimateForCoupling(model, estimate.samples, seconds, budget);
  const double size = std::max({estimate.samples, kFewest, 1.0 * e.least_samples});
  const double unit = std::pow(10, std::floor(std::log10(size)) - 1);
  return {std::round(std::ceil(size / unit) * unit), estimate.group};
}

void TallySamples(const Observer& observer, const Sampler& sampler, uint64_t count,
                  OwnSamples& own) {
  sampler.DrawRuns(0, count, [&](const std::vector<Sample>& run) {
    std::vector<std::shared_ptr<const Observation>> observations;
    std::string fault;
    for (const Sample& sample : run) {
      auto seen = observer.Observe(sample.object);
      if (!seen->fault.empty() || seen->rank != sample.rank) {
        fault = fmt::format("sample {} of {}: {}", sample.index, NameOf(own.method),
                            seen->fault.empty() ? "its rank is not the one stated" : seen->fault);
        break;
      }
      observations.push_back(std::move(seen));
    }
    return [&, observations = std::move(observations), fault] {
      if (!own.fault.empty()) return;
      for (const auto& seen : observations) own.tally.Add(seen);
      own.fault = fault;
    };
  });
}

}  // namespace

Known<OwnSamples> DrawOwnSamples(const Observer& observer, const SamplerOptions& options,
                                 const Ration& ration, const Budget& budget) {
  constexpr double kNever = std::numeric_limits<double>::infinity();
  const double allowed = std::max(kOverrun * ration.seconds, SecondsLeft(budget) / 2);
  const double patience = ration.exactly ? allowed : allowed / kOverrun;
  std::atomic<double> deadline = ProcessorSeconds() + patience;
  Budget watched = budget;
  watched.interrupted = [&] {
    return (deadline != kNever && ProcessorSeconds() > deadline) ||
           (budget.interrupted && budget.interrupted());
  };
  try {
    const Sampler sampler(observer.expectations().problem, options, watched);
    const Estimate estimate =
        EstimateSize(observer.expectations(), sampler.method(), ration.seconds, budget);
    OwnSamples own{sampler.method(), static_cast<uint64_t>(estimate.samples), Tally(observer)};
    uint64_t count = ration.exactly ? ration.most : std::min(ration.most, own.affordable);

    const uint64_t tried = ration.exactly ? 2 : std::clamp<uint64_t>(count / 64, 4, 64);
    const double start = ProcessorSeconds();
    deadline = start + patience;
    sampler.Draw(kFirstTrialSample, tried, [](const Sample&) {});
    deadline = kNever;
    const double each = (ProcessorSeconds() - start) / std::max(tried, estimate.group);
    while (!ration.exactly && count * each > allowed) {
      if (count <= kFewestAfterTrial) {
        return {std::nullopt, fmt::format("{} samples would take about {:.0f} seconds{}", count,
                                          count * each, kAdvice)};
      }
      count = std::max(count / 2, kFewestAfterTrial);
    }
    TallySamples(observer, sampler, count, own);
    return {std::move(own)};
  } catch (const Stopped&) {
    if (deadline == kNever) throw;
    budget.Check();
    return {std::nullopt,
            fmt::format("a trial run did not end within {:.0f} seconds{}", patience, kAdvice)};
  } catch (const LimitError& error) {
    return {std::nullopt, error.what()};
  }
}

}  // namespace birkhoff::audit

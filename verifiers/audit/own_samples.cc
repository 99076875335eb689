#include "verifiers/audit/own_samples.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <vector>

#include "src/methods/cftp/cftp_sampler.h"
#include "src/model/model.h"

namespace birkhoff::audit {
namespace {

constexpr double kSeconds = 12, kFewest = 200, kUsual = 100'000, kPerObject = 6;
constexpr double kWorkASecond = 3e8;  // in the units of CftpSampler::Affords

// At most `size`. The chain's trial runs count their steps, and read no clock.
double AffordableByCoupling(const Model& model, double size, const Budget& budget) {
  const double top = model.TopRank().value_or(0);
  const bool fixed_rank = model.spec().law.rank.has_value();
  const LatticeView* view = model.lattice();
  if (view == nullptr) {
    const double attempts = fixed_rank ? 1 + std::pow(top, 0.75) : 1;
    return std::min(size,
                    kSeconds / (4e-9 * attempts * std::pow(top + 1, 1.5) * std::log(top + 2)));
  }
  if (top == 0) return size;
  // Rejection takes a few times the rank's deviation in attempts, and each decodes a state.
  const double attempts =
      fixed_rank ? 3 * std::sqrt(top * std::ranges::max(view->lattice.Top())) : 1;
  size = std::min(size, kSeconds / (1e-8 * attempts * view->lattice.sites()));
  const CftpSampler chain(view->lattice, view->grid, view->weights);
  for (; size > kFewest && size > chain.group(); size /= 2) {
    if (chain.Affords(size, kWorkASecond * kSeconds / attempts, budget)) return size;
  }
  return 0;
}

uint64_t SampleSize(const Expectations& e, Method method, const Budget& budget) {
  const Model& model = e.problem.model();
  const double tiles = model.TileCount();
  double seconds = 1e-6 + (e.recursion ? 1e-7 : 3e-8) * tiles;
  if (method == Method::kKasteleyn) seconds += 2e-7 * tiles + 3e-8 * std::pow(tiles, 1.5);
  double size =
      std::min(kSeconds / seconds, std::max(kUsual, kPerObject * e.list_probabilities.size()));
  if (method == Method::kCftp) size = AffordableByCoupling(model, size, budget);
  size = std::max({size, kFewest, 1.0 * e.least_samples});
  const double unit = std::pow(10, std::floor(std::log10(size)) - 1);
  return std::llround(std::ceil(size / unit) * unit);
}

}  // namespace

Known<OwnSamples> DrawOwnSamples(const Observer& observer, const SamplerOptions& options,
                                 const std::function<uint64_t(uint64_t)>& count,
                                 const Budget& budget) {
  using Clock = Budget::Clock;
  std::atomic<Clock::time_point> last_sign = Clock::now();
  Budget patient = budget;
  patient.interrupted = [&] {
    return Clock::now() - last_sign.load() > std::chrono::seconds(kPatienceSeconds) ||
           (budget.interrupted && budget.interrupted());
  };
  try {
    const Sampler sampler(observer.expectations().problem, options, patient);
    const uint64_t affordable = SampleSize(observer.expectations(), sampler.method(), budget);
    const uint64_t wanted = count(affordable);
    OwnSamples own{sampler.method(), affordable, Tally(observer)};
    last_sign = Clock::now();
    sampler.DrawRuns(0, wanted, [&](const std::vector<Sample>& run) {
      last_sign = Clock::now();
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
        if (!budget.progress) return;
        budget.progress(
            fmt::format("{}: {} of {} samples", NameOf(own.method), own.tally.samples, wanted));
      };
    });
    return {std::move(own)};
  } catch (const Stopped&) {
    budget.Check();
    return {std::nullopt, fmt::format("no sample came for {} seconds", kPatienceSeconds)};
  } catch (const LimitError& error) {
    return {std::nullopt, error.what()};
  }
}

}  // namespace birkhoff::audit

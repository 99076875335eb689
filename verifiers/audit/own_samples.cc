#include "verifiers/audit/own_samples.h"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <vector>

#include "src/models/model.h"

namespace birkhoff::audit {
namespace {

constexpr double kSeconds = 10, kFewest = 200, kUsual = 100'000, kPerObject = 6;

// The most links between a site and the first site of its component.
double Radius(const HeightLattice& lattice) {
  std::vector<int32_t> distance(lattice.sites(), -1);
  std::vector<Site> reached;
  int32_t radius = 0;
  size_t next = 0;
  for (Site root = 0; root < lattice.sites(); ++root) {
    if (distance[root] >= 0) continue;
    distance[root] = 0;
    for (reached.push_back(root); next < reached.size(); ++next) {
      const Site v = reached[next];
      radius = std::max(radius, distance[v]);
      for (const auto neighbours : {lattice.ceilings(v), lattice.floors(v)}) {
        for (const Neighbour& n : neighbours) {
          if (distance[n.site] >= 0) continue;
          distance[n.site] = distance[v] + 1;
          reached.push_back(n.site);
        }
      }
    }
  }
  return radius;
}

// Heights diffuse, so the chains meet after about reach^2 log(sites) sweeps.
double CouplingSeconds(const Expectations& e) {
  const Model& model = e.problem.model();
  const LatticeView* view = model.lattice();
  const double top = model.TopRank().value_or(0);
  if (view == nullptr) return 1e-8 * std::pow(top, 1.5) * std::log(top + 2);
  const State& spans = view->lattice.Top();
  if (spans.empty()) return 0;
  const double reach = std::max<double>(Radius(view->lattice) / 2, std::ranges::max(spans));
  const double updates = spans.size() * reach * reach * std::log(spans.size() + 2);
  const bool fixed = model.spec().law.rank.has_value();
  const double attempts = fixed ? 1 + std::sqrt(top * reach) : 1;
  return attempts * (1e-8 * spans.size() +
                     updates * (view->grid ? 3e-11 : 1e-10) * (e.weighted || fixed ? 4 : 1));
}

}  // namespace

uint64_t SampleSize(const Expectations& e, Method method) {
  const Model& model = e.problem.model();
  const double tiles = model.TileCount();
  double seconds = 1e-6 + 3e-8 * tiles;
  if (e.recursion) seconds += 1e-7 * tiles;
  if (method == Method::kCftp) seconds += CouplingSeconds(e);
  if (method == Method::kKasteleyn) seconds += 1e-6 * tiles + 1e-7 * std::pow(tiles, 1.5);
  const double wanted = std::max(kUsual, kPerObject * e.list_probabilities.size());
  const double size =
      std::max({std::min(wanted, kSeconds / seconds), kFewest, 1.0 * e.least_samples});
  const double unit = std::pow(10, std::floor(std::log10(size)) - 1);
  return std::llround(std::ceil(size / unit) * unit);
}

Known<OwnSamples> DrawOwnSamples(const Observer& observer, const SamplerOptions& options,
                                 const std::function<uint64_t(Method)>& count,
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
    OwnSamples own{sampler.method(), Tally(observer)};
    const uint64_t wanted = count(own.method);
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

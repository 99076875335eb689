#include "src/methods/cftp/record_source.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <bit>
#include <cmath>
#include <memory>
#include <numeric>
#include <random>
#include <utility>

#include "src/base/error.h"
#include "src/base/watch.h"
#include "src/methods/cftp/cftp_sampler.h"
#include "src/model/weights.h"

namespace birkhoff {
namespace {

SiteWeights WeighRanks(const Model& model, const mpq_class& q) {
  const std::vector<int32_t>& rises = model.lattice()->grading.rises;
  if (rises.empty()) return {{q}};
  return WeighSites(static_cast<Site>(rises.size()), [&](Site v) { return Power(q, rises[v]); });
}

// Draws from the model's law, or from q^rank if there is a q, by its lattice or its own chain.
class ChainDrawer {
 public:
  ChainDrawer(const Model& model, const std::optional<mpq_class>& q)
      : model_(model), q_(q.value_or(model.spec().law.q.value_or(1))) {
    if (model.chain() != nullptr) return;
    const LatticeView& view = *model.lattice();
    sampler_.emplace(view.lattice, view.grid, q ? WeighRanks(model, *q) : view.weights);
  }

  // A sample whose rank is not `only_rank` comes without its object.
  std::vector<Sample> Draw(const CoinStream& stream, std::span<const uint64_t> indices,
                           std::optional<int64_t> only_rank, const Budget& budget) const {
    std::vector<Sample> samples;
    samples.reserve(indices.size());
    if (!sampler_) {
      for (const uint64_t index : indices) {
        const Purpose purpose = stream.pilot ? Purpose::kPilot : Purpose::kCftp;
        Object object =
            model_.chain()->Couple(Coins(stream.seed, purpose, index, stream.attempt), q_, budget);
        samples.push_back({index, model_.RankOf(object), std::move(object)});
      }
      return samples;
    }
    const Grading& grading = model_.lattice()->grading;
    for (const State& state : sampler_->Draw(stream, indices, budget)) {
      const int64_t rank = grading.RankOf(state);
      const bool wanted = rank == only_rank.value_or(rank);
      samples.push_back(
          {indices[samples.size()], rank, wanted ? model_.heights()->FromState(state) : Object()});
    }
    return samples;
  }

  // A whole group of lanes, unless the runs that wait to be written would not fit in memory.
  uint64_t Run(const Budget& budget) const {
    if (!sampler_) return 1;
    constexpr uint64_t kBytesANode = 200;  // as a state, an object and text, several runs deep
    const uint64_t fit = std::min(budget.memory, size_t{1} << 30) / budget.threads /
                         (kBytesANode * (model_.lattice()->lattice.nodes() + 1));
    return std::clamp<uint64_t>(std::bit_floor(fit), 1, sampler_->group());
  }

  uint64_t LongestRun() const {
    const bool lanes = sampler_ && sampler_->group() > 1;
    return lanes ? (1 << 19) / (model_.lattice()->lattice.nodes() + 32) : 1;
  }

  Coalescence coalescence() const {
    if (!sampler_) return {};
    const MeetingTimes times = sampler_->meeting_times();
    return {times.runs, times.mean, times.deviation};
  }

 private:
  const Model& model_;
  mpq_class q_;
  std::optional<CftpSampler> sampler_;
};

// A q at which the mean rank is near `rank`, by bisection on pilot samples. Any q gives exact
// samples; a good one gives them sooner. Only operations that IEEE 754 rounds correctly are used,
// so that every machine finds the same q.
double TuneQ(const Model& model, int64_t rank, uint64_t seed, const Budget& budget) {
  constexpr int kRounds = 40;
  constexpr int kPilots = 12;
  int64_t twice_middle = *model.TopRank();
  if (const LatticeView* view = model.lattice()) {
    twice_middle = view->grading.bottom + view->grading.RankOf(view->lattice.Top());
  }
  std::vector<uint64_t> indices(kPilots);
  std::iota(indices.begin(), indices.end(), 0);
  double low = 0;
  double high = 0;
  // Chains mix slowest near q = 1, so the search comes towards it from the side of the rank.
  double q = 2 * rank < twice_middle ? 0.5 : 2 * rank > twice_middle ? 2 : 1;
  for (uint64_t round = 0; round < kRounds; ++round) {
    const CoinStream stream{seed, round, /*pilot=*/true};
    double sum = 0;
    double squares = 0;
    for (const Sample& pilot : ChainDrawer(model, q).Draw(stream, indices, -1, budget)) {
      const auto miss = static_cast<double>(*pilot.rank - rank);
      sum += miss;
      squares += miss * miss;
    }
    const double mean = sum / kPilots;
    const double mean_square = squares / kPilots;
    if (5 * mean * mean <= mean_square) break;  // within half a deviation
    // Where the ranks are symmetric, q = 1 is best for the middle one, so it takes strong evidence
    // to leave it: a miss of one and a half deviations.
    if (round == 0 && q == 1 && 13 * mean * mean <= 9 * mean_square) break;
    (mean < 0 ? low : high) = q;
    q = low == 0 ? q / 4 : high == 0 ? q * 4 : std::sqrt(low * high);
  }
  return q;
}

// Under q^rank the objects of one rank are equally likely, so the first attempt to hit is uniform.
class RankRejection {
 public:
  RankRejection(const Model& model, uint64_t seed, const Budget& budget)
      : rank_(*model.spec().law.rank), seed_(seed), drawer_(model, Tuned(model, budget)) {}

  const ChainDrawer& drawer() const { return drawer_; }

  std::vector<Sample> Draw(std::span<const uint64_t> indices, const Budget& budget) const {
    std::vector<Sample> samples(indices.size());
    std::vector<uint64_t> open(indices.begin(), indices.end());
    Budget quiet = budget;
    quiet.progress = nullptr;
    try {
      for (uint64_t attempt = 0; !open.empty(); ++attempt) {
        std::vector<Sample> tried = drawer_.Draw({seed_, attempt}, open, rank_, quiet);
        attempts_ += tried.size();
        open.clear();
        for (Sample& sample : tried) {
          if (sample.rank != rank_) {
            open.push_back(sample.index);
            continue;
          }
          ++hits_;
          const auto place = std::ranges::lower_bound(indices, sample.index) - indices.begin();
          samples[place] = std::move(sample);
        }
        if (budget.progress) budget.progress(Acceptance());
      }
    } catch (const Stopped& stop) {
      throw Stopped(fmt::format("{} ({})", stop.what(), Acceptance()));
    }
    return samples;
  }

 private:
  double Tuned(const Model& model, const Budget& budget) const {
    try {
      return TuneQ(model, rank_, seed_, budget);
    } catch (const Stopped& stop) {
      throw Stopped(
          fmt::format("{} while tuning q, so there is no acceptance rate yet", stop.what()));
    }
  }

  std::string Acceptance() const {
    return fmt::format("acceptance rate: {} of {} attempts had rank {}", hits_.load(),
                       attempts_.load(), rank_);
  }

  int64_t rank_;
  uint64_t seed_;
  ChainDrawer drawer_;
  mutable std::atomic<uint64_t> attempts_ = 0, hits_ = 0;
};

}  // namespace

// Whether a rank has a state is a knapsack problem, so the search is a walk that steers towards the
// rank, on coins that depend on no seed.
bool FindsRank(const Model& model, int64_t rank) {
  constexpr uint64_t kMostCrossings = 100'000;
  const HeightLattice& lattice = model.lattice()->lattice;
  const Grading& grading = model.lattice()->grading;
  if (rank < grading.bottom || rank > grading.RankOf(lattice.Top())) return false;
  if (grading.rises.empty()) return true;
  std::minstd_rand coins;
  State state = lattice.Bottom();
  int64_t excess = grading.bottom - rank;
  const uint64_t patience = std::clamp<uint64_t>((1 << 26) / lattice.sites(), 64, kMostCrossings);
  for (uint64_t crossings = 0; excess != 0 && crossings < patience;) {
    Watch::Tick();
    const auto v = static_cast<Site>(coins() % lattice.sites());
    const int step = excess < 0 ? 1 : -1;
    if (!(step > 0 ? lattice.CanRaise(state, v) : lattice.CanLower(state, v))) continue;
    state[v] += step;
    excess += step * grading.RiseOf(v);
    crossings += step * excess > 0;
  }
  return excess == 0;
}

Source ChainSource(const Model& model, uint64_t seed, const Budget& budget) {
  if (model.spec().law.rank) {
    const auto rejection = std::make_shared<const RankRejection>(model, seed, budget);
    return {rejection->drawer().Run(budget),
            [rejection](std::span<const uint64_t> indices, const Budget& share) {
              return rejection->Draw(indices, share);
            },
            1, [rejection] { return rejection->drawer().coalescence(); }};
  }
  const auto drawer = std::make_shared<const ChainDrawer>(model, std::nullopt);
  return {drawer->Run(budget),
          [drawer, seed](std::span<const uint64_t> indices, const Budget& share) {
            return drawer->Draw({seed}, indices, std::nullopt, share);
          },
          drawer->LongestRun(), [drawer] { return drawer->coalescence(); }};
}

}  // namespace birkhoff

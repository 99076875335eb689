#include <algorithm>

#include "src/methods/cftp/cftp_sampler.h"
#include "src/methods/cftp/kernels.h"
#include "src/methods/cftp/record_source.h"
#include "src/model/conditions/conditioned.h"
#include "src/model/six_vertex.h"

namespace birkhoff {
namespace {

std::optional<std::string> WhyNot(const Model& model) {
  if (auto why = SixVertex(model.spec().law).WhyNotMonotone()) return why;
  const std::optional<int64_t> rank = model.spec().law.rank;
  if (rank && HasConditions(model.spec()) && model.lattice() && !FindsRank(model, *rank)) {
    return "no object of this rank was found that meets the conditions, so rejection might not end";
  }
  return model.chain() != nullptr ? std::nullopt : WhyNoHeights(model);
}

class CftpEngine final : public Engine {
 public:
  explicit CftpEngine(const Model& model) : model_(model) {}

  // Where the chain is known to be quick, a trial would only double the cost of one sample.
  // Elsewhere the first run of the chains, which has to find its horizon, costs about four trials.
  bool Affords(uint64_t samples, uint64_t work, const Budget& budget) override {
    return IsKnownToBeQuick() ||
           Trial(samples, work / (3 + Attempts(samples)) / Slowdown(), budget);
  }

  bool AffordsSmallJob(uint64_t work, const Budget& budget) override {
    if (work == kFirstWork) return false;  // the smallest models are the recursion's
    if (model_.chain() == nullptr && !MixesRapidly())
      return Trial(kBatch, work / Attempts(kBatch), budget);
    // Stream version 1 took these chains untried, in this round.
    return work == 4 * kFirstWork && Trial(kBatch, kSmallWork / Attempts(kBatch), budget);
  }

  // A trial of the lanes takes as long as the whole batch.
  uint64_t LargestSmallJob() override {
    const bool lanes = model_.chain() == nullptr && chain().group() > 1;
    return lanes ? std::min(kSmallWork, kSmallWork / 4 / Slowdown() * Attempts(kBatch))
                 : kSmallWork;
  }

  std::optional<Fact> Describe(bool may_build) override {
    if (model_.chain() != nullptr) return std::nullopt;
    if (!may_build) return Fact{"sweep", "not planned until cftp runs"};
    const bool scalar = chain().sweep() == CftpSampler::Sweep::kScalar;
    return Fact{"sweep",
                std::string(NameOf(chain().sweep())) + (scalar ? "" : ", " + InstructionSet())};
  }

  Outlook Forecast() override { return IsKnownToBeQuick() ? Outlook::kRapid : Outlook::kUnknown; }

  Source Start(const SamplerOptions& options, const Budget& budget) override {
    chain_.reset();
    return ChainSource(model_, options.seed, budget);
  }

 private:
  const CftpSampler& chain() {
    const LatticeView& view = *model_.lattice();
    return chain_ ? *chain_ : chain_.emplace(view.lattice, view.grid, view.weights);
  }

  // It runs on coins of its own, so it cannot select among the samples.
  bool Trial(uint64_t samples, uint64_t work, const Budget& budget) {
    if (const AsChain* own = model_.chain()) {
      const Coins coins(0, Purpose::kPilot, 0, Coins::kAttempts - 1);
      return own->Meets(coins, model_.spec().law.q.value_or(1), work / samples, budget);
    }
    const uint64_t each = work / ((samples + chain().group() - 1) / chain().group());
    if (each <= too_little_ || each < LeastWork()) return false;
    if (chain().Affords(samples, work, budget)) return true;
    too_little_ = each;
    return false;
  }

  // Fair coins move the lanes' heights by ones, so a tall height needs about the square of its span
  // in sweeps, and a sweep costs at least four units a site.
  uint64_t LeastWork() {
    constexpr uint64_t kTall = 32;
    const LatticeView& view = *model_.lattice();
    if (chain().group() == 1 || !view.weights.uniform() || view.lattice.sites() == 0) return 0;
    const uint64_t span = std::min<uint64_t>(std::ranges::max(view.lattice.Top()), 1 << 16);
    return span < kTall ? 0 : span * span / 2 * 4 * view.lattice.sites();
  }

  // A grid without holes, under at most a q, is known to mix in polynomial time.
  bool MixesRapidly() {
    return model_.chain() == nullptr && !model_.spec().law.rank &&
           model_.lattice()->weights.value_of.empty() && chain().plain_grid();
  }

  // Along a narrow strip of lozenges a few paths diffuse, in about the square of its length. The
  // other methods are linear there.
  bool IsKnownToBeQuick() {
    constexpr int64_t kNarrow = 64;
    if (!MixesRapidly()) return false;
    const GridLayout& grid = *model_.lattice()->grid;
    const auto [across, along] = std::minmax(grid.width, grid.height);
    return grid.stencil != Stencil::kLozenge || along < kNarrow * across;
  }

  // A vector of biased coins takes about ten vectors of fair ones. The trial of a chain with
  // weights on differences allows for that itself.
  uint64_t Slowdown() {
    if (model_.chain() != nullptr || chain().sweep() == CftpSampler::Sweep::kScalar) return 1;
    const SiteWeights& weights = model_.lattice()->weights;
    return weights.uniform() || !weights.differences.empty() ? 1 : 4;
  }

  // Rejection multiplies the chain's work by a few deviations of the rank, and lanes wait for the
  // unluckiest sample among them.
  uint64_t Attempts(uint64_t samples) {
    if (!model_.spec().law.rank || model_.chain() != nullptr) return 1;
    return (1 + model_.lattice()->lattice.sites() / 2) *
           (samples > 1 && chain().group() > 1 ? 8 : 1);
  }

  const Model& model_;
  std::optional<CftpSampler> chain_;
  uint64_t too_little_ = 0;  // the most work for one run of the chains that has proved too little
};

}  // namespace

MethodRecord CftpMethod() {
  return {.method = Method::kCftp, .name = "cftp", .why_not = WhyNot, .open = Open<CftpEngine>};
}

}  // namespace birkhoff

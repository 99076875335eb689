#include "src/methods/cftp/cftp_sampler.h"
#include "src/methods/cftp/kernels.h"
#include "src/methods/cftp/record_source.h"

namespace birkhoff {
namespace {

std::optional<std::string> WhyNot(const Model& model) {
  return model.chain() != nullptr ? std::nullopt : WhyNoHeights(model);
}

class CftpEngine final : public Engine {
 public:
  explicit CftpEngine(const Model& model) : model_(model) {}

  bool Affords(uint64_t samples, uint64_t work, const Budget& budget) override {
    if (samples != kBatch || work > kSmallWork) {
      // Where the chain is known to be quick, a trial would only double the cost of one sample.
      // Elsewhere the first sample, which has to find its horizon, costs about four trials.
      return MixesRapidly() || Trial(samples, work / 4, budget);
    }
    if (work == kFirstWork) return false;  // the smallest models are the recursion's
    // Stream version 1 took these chains untried, so they keep whatever may be a small job.
    const bool untried = model_.chain() != nullptr || MixesRapidly();
    return untried ? work == 4 * kFirstWork && Trial(samples, 4 * kSmallWork, budget)
                   : Trial(samples, work, budget);
  }

  std::optional<Fact> Describe() override {
    if (model_.chain() != nullptr) return std::nullopt;
    const bool scalar = chain().sweep() == CftpSampler::Sweep::kScalar;
    return Fact{"sweep",
                std::string(NameOf(chain().sweep())) + (scalar ? "" : ", " + InstructionSet())};
  }

  Outlook Forecast() override { return MixesRapidly() ? Outlook::kRapid : Outlook::kUnknown; }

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
    const uint64_t each = work / Attempts() / ((samples + chain().group() - 1) / chain().group());
    if (each <= too_little_) return false;
    if (chain().Affords(samples, work / Attempts(), budget)) return true;
    too_little_ = each;
    return false;
  }

  // A grid without holes, under at most a q, is known to mix in polynomial time.
  bool MixesRapidly() {
    return model_.chain() == nullptr && !model_.spec().law.rank &&
           model_.lattice()->weights.value_of.empty() && chain().plain_grid();
  }

  // Rejection multiplies the chain's work by a few deviations of the rank, and lanes wait for the
  // unluckiest sample among them.
  uint64_t Attempts() {
    if (!model_.spec().law.rank) return 1;
    return (1 + model_.lattice()->lattice.sites() / 2) * (chain().group() > 1 ? 8 : 1);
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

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

  // The trial runs on coins of its own, so it cannot select among the samples. Where the chain is
  // known to be quick, a trial would only double the cost of one sample.
  bool Affords(uint64_t work, const Budget& budget) override {
    if (work == kFirstWork) return false;
    return MixesRapidly() || chain().Affords(kBatch, work / Attempts(), budget);
  }

  std::optional<Fact> Describe() override {
    if (model_.chain() != nullptr) return std::nullopt;
    const bool scalar = chain().sweep() == CftpSampler::Sweep::kScalar;
    return Fact{"sweep",
                std::string(NameOf(chain().sweep())) + (scalar ? "" : ", " + InstructionSet())};
  }

  Outlook Forecast() override { return MixesRapidly() ? Outlook::kPolynomial : Outlook::kUnknown; }

  Source Start(const SamplerOptions& options, const Budget& budget) override {
    chain_.reset();
    return ChainSource(model_, options.seed, budget);
  }

 private:
  const CftpSampler& chain() {
    const LatticeView& view = *model_.lattice();
    return chain_ ? *chain_ : chain_.emplace(view.lattice, view.grid, view.weights);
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
};

}  // namespace

MethodRecord CftpMethod() {
  return {.method = Method::kCftp, .name = "cftp", .why_not = WhyNot, .open = Open<CftpEngine>};
}

}  // namespace birkhoff

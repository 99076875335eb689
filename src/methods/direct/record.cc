#include <algorithm>
#include <utility>

#include "src/methods/method.h"

namespace birkhoff {
namespace {

constexpr double kQuickWork = 1e10, kWorkOfARun = 1e5;

std::optional<std::string> WhyNot(const Model& model) {
  if (model.direct() == nullptr) return "these objects have no algorithm of their own";
  return model.direct()->why_not;
}

class DirectEngine final : public Engine {
 public:
  explicit DirectEngine(const Model& model) : model_(model), algorithm_(*model.direct()) {}

  // It takes whatever is no small job. Those keep the samples of stream version 1, which lacked it.
  bool Affords(uint64_t, uint64_t, const Budget&) override { return true; }
  bool AffordsSmallJob(uint64_t, const Budget&) override { return false; }

  std::optional<Fact> Describe(bool) override { return Fact{"direct algorithm", algorithm_.name}; }

  // Only rejection can be slower than another method.
  Outlook Forecast() override {
    const bool waits = model_.spec().law.rank && algorithm_.work > kQuickWork;
    return waits ? Outlook::kRapid : Outlook::kQuickest;
  }

  Source Start(const SamplerOptions& options, const Budget& budget) override {
    const auto run = static_cast<uint64_t>(std::clamp(kWorkOfARun / algorithm_.work, 1.0, 256.0));
    return OneByOne(run, [&model = model_, draw = algorithm_.start(budget), seed = options.seed](
                             uint64_t i, const Budget& share) {
      Object object = draw(Coins(seed, Purpose::kDirect, i), share);
      return Sample{i, model.RankOf(object), std::move(object)};
    });
  }

 private:
  const Model& model_;
  const DirectAlgorithm& algorithm_;
};

}  // namespace

MethodRecord DirectMethod() {
  return {.method = Method::kDirect,
          .name = "direct",
          .why_not = WhyNot,
          .builds_model = false,
          .open = Open<DirectEngine>};
}

}  // namespace birkhoff

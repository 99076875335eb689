#include <algorithm>
#include <cmath>

#include "src/methods/kasteleyn/kasteleyn.h"
#include "src/methods/method.h"

namespace birkhoff {
namespace {

std::optional<std::string> WhyNot(const Model& model) {
  if (model.dimers() == nullptr) return "the objects are not perfect matchings of a planar graph";
  if (model.spec().law.rank) return "a determinant cannot fix the rank";
  return std::nullopt;
}

class KasteleynEngine final : public Engine {
 public:
  explicit KasteleynEngine(const Model& model) : model_(model) {}

  // It always ends in polynomial time, so it takes whatever the others leave.
  bool Affords(uint64_t samples, uint64_t work, const Budget&) override {
    const double estimate = static_cast<double>(samples) * WorkOfASample();
    return work > kFirstWork && (work == kLastWork || estimate < static_cast<double>(work));
  }

  Outlook Forecast() override {
    constexpr double kSomeSeconds = 2e9;
    return WorkOfASample() < kSomeSeconds ? Outlook::kFeasible : Outlook::kUnknown;
  }

  Source Start(const SamplerOptions& options, const Budget& budget) override {
    const DimerView& view = model_.dimers()->view();
    const KasteleynSampler sampler(view.graph, view.weights,
                                   {.exact_arithmetic = options.exact_arithmetic}, budget);
    const uint64_t run = std::clamp(512 / (view.graph.vertices() + 1), 1, 16);
    return OneByOne(run, [&model = model_, sampler, options](uint64_t i, const Budget& share) {
      const Matching matching = sampler.Draw(Coins(options.seed, Purpose::kKasteleyn, i), share);
      Object object = model.dimers()->FromMatching(matching);
      return Sample{i, model.RankOf(object), std::move(object)};
    });
  }

 private:
  double WorkOfASample() const {
    const LatticeView* view = model_.lattice();  // which builds no weights for the edges
    const double faces = view ? view->lattice.nodes() : model_.dimers()->view().graph.faces();
    return 2000 * faces + 20 * faces * std::sqrt(faces);
  }

  const Model& model_;
};

mpq_class Count(const Model& model, const Budget& budget) {
  const DimerView& view = model.dimers()->view();
  return view.scale * CountMatchings(view.graph, view.weights, budget);
}

std::optional<Means> FindMeans(const Model& model, bool /*if_quick*/, const Budget& budget) {
  const DimerView& view = model.dimers()->view();
  Means means{EdgeProbabilities(view.graph, view.weights, budget)};
  means.tiles.resize(model.TileCount());  // conditions add edges that are no tiles
  return means;
}

void List(const Model& model, const Visitor& visit, const Budget& budget) {
  const PlaneGraph& graph = model.dimers()->view().graph;
  const auto visit_leaf = [&](const Matching& matching) {
    const Object object = model.dimers()->FromMatching(matching);
    visit(model.RankOf(object), object);
  };
  ListMatchings(graph, visit_leaf, budget);
}

}  // namespace

MethodRecord KasteleynMethod() {
  return {.method = Method::kKasteleyn,
          .name = "kasteleyn",
          .why_not = WhyNot,
          .open = Open<KasteleynEngine>,
          .rounds = true,
          .count = Count,
          .counts_in_polynomial_time = true,
          .means = FindMeans,
          .list = List};
}

}  // namespace birkhoff

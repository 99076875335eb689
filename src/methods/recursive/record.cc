#include <algorithm>

#include "src/methods/method.h"
#include "src/methods/recursive/recursion.h"
#include "src/model/conditions/conditioned.h"
#include "src/model/weights.h"

namespace birkhoff {
namespace {

constexpr uint64_t kQuickTables = 1 << 25, kMostTables = uint64_t{3} << 30;

Recursion Tables(const Model& model, const Budget& budget) {
  const LatticeView& view = *model.lattice();
  return {view.lattice, view.weights, model.spec().law.rank, budget, view.grading};
}

std::optional<Recursion> TablesWithin(const Model& model, size_t bytes, size_t more_for_counts,
                                      const Budget& budget) {
  const LatticeView& view = *model.lattice();
  return Recursion::TryWithin(view.lattice, view.weights, model.spec().law.rank, bytes, budget,
                              more_for_counts, view.grading);
}

class RecursiveEngine final : public Engine {
 public:
  explicit RecursiveEngine(const Model& model) : model_(model) {}

  // A byte of the diagram takes about four nanoseconds, and a byte of the counts one.
  bool Affords(uint64_t /*samples*/, uint64_t work, const Budget& budget) override {
    return Fits(std::min(work / 4, kMostTables), std::min(work, kMostTables), budget);
  }

  bool AffordsSmallJob(uint64_t work, const Budget& budget) override {
    return Fits(work / 16, work / 16, budget);
  }

  bool Withdraws(const Budget& budget) override {
    return Recursion::IsWideMesh(model_.lattice()->lattice, budget);
  }

  Outlook Forecast() override { return Outlook::kUnknown; }

  Source Start(const SamplerOptions& options, const Budget& budget) override {
    if (!tables_) tables_ = Tables(model_, budget);
    const uint64_t run = std::clamp(8192 / (model_.lattice()->lattice.nodes() + 1), 1, 256);
    return OneByOne(run, [&model = model_, tables = *tables_, options](uint64_t i, const Budget&) {
      const State state = tables.Draw(Coins(options.seed, Purpose::kRecursive, i));
      return Sample{i, model.lattice()->grading.RankOf(state), model.heights()->FromState(state)};
    });
  }

 private:
  bool Fits(size_t diagram, size_t whole, const Budget& budget) {
    if (diagram <= too_few_.diagram && whole <= too_few_.whole) return false;
    tables_ = TablesWithin(model_, diagram, whole - diagram, budget);
    if (!tables_) too_few_ = {diagram, whole};
    return tables_.has_value();
  }

  const Model& model_;
  std::optional<Recursion> tables_;
  struct {
    size_t diagram = 0, whole = 0;
  } too_few_;  // bytes, in the last attempt
};

mpq_class Count(const Model& model, const Budget& budget) {
  const LatticeView& view = *model.lattice();
  const std::optional<int64_t> rank = model.spec().law.rank;
  if (!rank) return view.bottom_weight * CountStates(view.lattice, view.weights, budget);
  const Grading& grading = view.grading;
  if (*rank < grading.bottom || *rank > grading.RankOf(view.lattice.Top())) return 0;
  return view.bottom_weight * CountStatesOfRank(view.lattice, view.weights, *rank, budget, grading);
}

std::vector<mpq_class> CountByRank(const Model& model, const Budget& budget) {
  const LatticeView& view = *model.lattice();
  std::vector<mpq_class> counts =
      CountStatesByRank(view.lattice, view.weights, budget, view.grading);
  for (mpq_class& count : counts) count *= view.bottom_weight;
  return counts;
}

std::optional<Means> FindMeans(const Model& model, bool if_quick, const Budget& budget) {
  const std::optional<Recursion> tables =
      if_quick ? TablesWithin(model, kQuickTables, 0, budget) : Tables(model, budget);
  if (!tables) return std::nullopt;
  const std::vector<std::vector<mpq_class>> marginals = tables->Marginals(budget);
  const auto at_least = [&](Site site, Height level) { return marginals[site][level - 1]; };
  const auto means = [&](size_t count, const auto& form_of) {
    std::vector<double> values;
    for (int32_t i = 0; i < count; ++i) {
      budget.Check();
      const std::optional<LinearForm> form = form_of(i);
      if (!form) return std::vector<double>();
      values.push_back(Nearest(form->Mean(at_least)));
    }
    return values;
  };
  return Means{means(model.TileCount(), [&](int32_t i) { return model.tiles()->TileForm(i); }),
               means(model.HeightPoints().size(),
                     [&](int32_t i) { return model.surface()->HeightForm(i); })};
}

void List(const Model& model, const Visitor& visit, const Budget& budget) {
  const std::optional<int64_t> rank = model.spec().law.rank;
  if (rank && HasConditions(model.spec()) && Count(model, budget) == 0) return;
  const Grading& grading = model.lattice()->grading;
  const auto visit_state = [&](const State& state) {
    visit(grading.RankOf(state), model.heights()->FromState(state));
    return true;
  };
  Recursion(model.lattice()->lattice, {}, rank, budget, grading).ForEachState(visit_state, budget);
}

}  // namespace

MethodRecord RecursiveMethod() {
  return {.method = Method::kRecursive,
          .name = "recursive",
          .why_not = WhyNoHeights,
          .open = Open<RecursiveEngine>,
          .count = Count,
          .count_by_rank = CountByRank,
          .means = FindMeans,
          .list = List};
}

}  // namespace birkhoff

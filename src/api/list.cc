#include <utility>

#include "src/api/methods.h"
#include "src/api/problem.h"
#include "src/methods/kasteleyn/kasteleyn.h"
#include "src/methods/recursive/recursion.h"
#include "src/model/model.h"

namespace birkhoff {

void List(const Problem& problem, const std::function<void(const Sample&)>& visit,
          const Budget& budget) {
  const Model& model = problem.model();
  const std::optional<int64_t> fixed_rank = problem.spec().law.rank;
  RequireRoom(problem, budget);
  if (model.WhyEmpty()) return;
  uint64_t ordinal = 0;
  if (const LatticeView* view = model.lattice()) {
    const auto visit_state = [&](const State& state) {
      visit({ordinal++, Rank(state), model.FromState(state)});
      return true;
    };
    Recursion(view->lattice, {}, fixed_rank, budget).ForEachState(visit_state, budget);
  } else if (const DimerView* dimers = model.dimers()) {
    const auto visit_leaf = [&](const Matching& matching, const mpq_class&) {
      visit({ordinal++, std::nullopt, model.FromMatching(matching)});
    };
    RationalSampler(dimers->graph, {}, KasteleynOrientation(dimers->graph), budget)
        .Walk(visit_leaf, budget);
  } else {
    model.ListOwnObjects([&](const Object& object) {
      budget.Check();
      const std::optional<int64_t> rank = model.RankOf(object);
      if (!fixed_rank || rank == fixed_rank) visit({ordinal++, rank, object});
    });
  }
}

}  // namespace birkhoff

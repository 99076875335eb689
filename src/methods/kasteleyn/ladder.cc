#include "src/methods/kasteleyn/ladder.h"

namespace birkhoff::kasteleyn {

Ladder::Ladder(const System& system, int first_precision)
    : system_(system), bits_(Precisions(first_precision)), rungs_(bits_.size()) {}

std::shared_ptr<const InverseBlock> Ladder::Invert(int rung, int32_t region, Workspace& workspace,
                                                   const Budget& budget) const {
  Rung& shared = rungs_[rung];
  std::unique_lock lock(shared.mutex);
  if (!shared.solver) shared.solver = MakeSolver(system_, bits_[rung], budget);
  if (system_.dissection.regions[region].parent >= 0) {
    lock.unlock();
    return shared.solver->Invert(region, workspace, budget);
  }
  if (!shared.components.contains(region)) {
    shared.components.emplace(region, shared.solver->Invert(region, workspace, budget));
  }
  return shared.components.at(region);
}

}  // namespace birkhoff::kasteleyn

#pragma once

#include <memory>
#include <mutex>
#include <unordered_map>
#include <vector>

#include "src/methods/kasteleyn/solver.h"

namespace birkhoff::kasteleyn {

// The solvers of one system at rising precisions, each built when a sample first needs it. The
// inverse of a whole component is the same for every sample, and is kept. Thread-safe.
class Ladder {
 public:
  // The system must outlive the ladder.
  Ladder(const System& system, int first_precision);

  int rungs() const { return static_cast<int>(bits_.size()); }
  int bits(int rung) const { return bits_[rung]; }

  // As Solver::Invert.
  std::shared_ptr<const InverseBlock> Invert(int rung, int32_t region, Workspace& workspace,
                                             const Budget& budget) const;

 private:
  struct Rung {
    std::mutex mutex;
    std::unique_ptr<Solver> solver;
    std::unordered_map<int32_t, std::shared_ptr<const InverseBlock>> components;
  };

  const System& system_;
  std::vector<int> bits_;
  mutable std::vector<Rung> rungs_;
};

}  // namespace birkhoff::kasteleyn

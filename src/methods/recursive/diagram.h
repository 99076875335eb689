// The recursion with its arithmetic left out: which subproblems arise, and what each leads to.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "src/lattice/height_lattice.h"
#include "src/methods/recursive/meter.h"
#include "src/methods/recursive/plan.h"

namespace birkhoff::recursive {

// The subproblems of one step, numbered from 0. Each has a branch for every height in an interval,
// and a branch leaves one subproblem in each part. A subproblem may turn out to have no solution.
struct Layer {
  struct Fan {
    uint32_t first;  // its branches run up to the next subproblem's first
    Height lowest;   // the height of the first branch
  };

  std::vector<Fan> fans;                         // by subproblem, and one more
  std::array<std::vector<uint32_t>, 2> targets;  // by part and branch; empty without that part

  uint32_t subproblems() const { return static_cast<uint32_t>(fans.size() - 1); }
  uint32_t branches() const { return fans.back().first; }
  uint32_t Target(int part, uint32_t branch) const {
    return targets[part].empty() ? 0 : targets[part][branch];
  }
  Height HeightOf(uint32_t subproblem, uint32_t branch) const {
    return fans[subproblem].lowest + static_cast<Height>(branch - fans[subproblem].first);
  }
};

// What the subproblems of one step remember of the decided partners of its site.
struct Recall {
  std::vector<Site> partners;
  std::vector<std::vector<Height>> contexts;  // the distinct lists of their heights
  std::vector<uint32_t> context_of;           // by subproblem
};

// The whole lattice is subproblem 0 of step 0.
struct Diagram {
  std::vector<Step> steps;
  std::vector<Layer> layers;    // by step
  std::vector<Recall> recalls;  // by step; empty without weights on differences

  uint32_t ContextOf(StepIndex t, uint32_t subproblem) const {
    return recalls.empty() ? 0 : recalls[t].context_of[subproblem];
  }
};

// Every diagram has a branch for each height of each site.
size_t FewestBranches(const HeightLattice& lattice);

// Is told the work that a diagram is forecast to take, and returns whether it is no longer needed.
using Rival = std::function<bool(uint64_t work)>;

// Races several orders of the sites, always advancing the one whose finished diagram is forecast
// to be smallest, and returns the first to finish. The result depends on the lattice and the
// partners alone. Gives up when even the best forecast, at `bytes_per_branch`, is too much for the
// meter. The diagram has no steps if the rival wins.
Diagram BuildDiagram(const HeightLattice& lattice, Partners partners, size_t bytes_per_branch,
                     Meter& meter, const Rival& rival = nullptr);

}  // namespace birkhoff::recursive

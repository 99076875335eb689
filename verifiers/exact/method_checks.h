// Exact checks of each method's own code against a law that brute force has listed. Except where
// said, `law` lists every object of the problem, whatever its rank.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "src/api/problem.h"
#include "src/base/budget.h"
#include "src/methods/cftp/cftp_sampler.h"
#include "src/methods/kasteleyn/kasteleyn.h"
#include "src/methods/recursive/recursion.h"
#include "src/model/parts.h"
#include "verifiers/definitions/exact_law.h"
#include "verifiers/exact/chain_checks.h"
#include "verifiers/report/report.h"

namespace birkhoff::exact {

// "states": each object has a state of its own, with the object's rank and weight.
Check CheckStates(const Problem& problem, const ExactLaw& law, const Budget& budget);

// The moves that coupling from the past makes on this problem, in the order of its sweep. Requires
// a lattice or a permutation. The arguments must outlive the result.
SmallChain ChainOf(const Problem& problem, const ExactLaw& law);

// "vector sweep": the first samples of the fast sweep equal those of the reference chain. Requires
// a lattice.
Check CheckVectorSweep(const Problem& problem, uint64_t seed, int samples, const Budget& budget);
Check CheckVectorSweep(const LatticeView& view, const CftpSampler& sampler, uint64_t seed,
                       int samples, const Budget& budget);

// "bijection": ordinals and objects correspond. Here `law` has the rank that the recursion has, and
// neither has weights.
Check CheckOrdinals(const Problem& problem, const Recursion& recursion, const ExactLaw& law,
                    const Budget& budget);

// "decision paths": Kasteleyn's method, with this orientation of the problem's dimer graph, reaches
// each object by one path, whose probability is the object's.
Check CheckDecisionPaths(const Problem& problem, const Orientation& orientation,
                         const ExactLaw& law, const Budget& budget);

// "orientation", "log Z" and "edge probabilities": the multifrontal elimination on the problem's
// dimer graph, and the exact total weight of the objects if that is known, against
// verifiers/witness. Requires that there are objects.
std::vector<Check> CheckElimination(const Problem& problem, std::optional<mpq_class> total,
                                    const Budget& budget);

}  // namespace birkhoff::exact

#include "src/methods/cftp/heat_bath.h"

#include <algorithm>

#include "src/base/error.h"

namespace birkhoff {

HeatBath::HeatBath(const HeightLattice& lattice, const SiteWeights& weights)
    : lattice_(lattice),
      odds_(lattice.sites(), weights),
      coins_(odds_.values().begin(), odds_.values().end()) {
  if (!std::ranges::all_of(weights.tables, IsLogConcave)) {
    throw InputError("the chain is monotone only if the weights on differences are log-concave");
  }
}

}  // namespace birkhoff

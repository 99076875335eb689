#include "src/model/observables.h"

namespace birkhoff {

LinearForm& LinearForm::AddHeight(const HeightLattice& lattice, Node node, int32_t coefficient) {
  constant += int64_t{coefficient} * lattice.bottom_of(node);
  const Site site = lattice.site_of(node);
  for (Height level = 1; site != kFrozen && level <= lattice.span(site); ++level) {
    terms.push_back({site, level, coefficient});
  }
  return *this;
}

LinearForm& LinearForm::AddThreshold(const HeightLattice& lattice, Node node, Height height) {
  const Site site = lattice.site_of(node);
  const Height level = height - lattice.bottom_of(node);
  if (level <= 0) {
    ++constant;
  } else if (site != kFrozen && level <= lattice.span(site)) {
    terms.push_back({site, level, 1});
  }
  return *this;
}

int64_t LinearForm::At(const State& state) const {
  int64_t value = constant;
  for (const Term& term : terms) value += state[term.site] >= term.level ? term.coefficient : 0;
  return value;
}

mpq_class LinearForm::Mean(const std::function<mpq_class(Site, Height)>& at_least) const {
  mpq_class mean = constant;
  for (const Term& term : terms) mean += term.coefficient * at_least(term.site, term.level);
  return mean;
}

}  // namespace birkhoff

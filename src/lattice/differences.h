// Weights on the differences of heights: how a model states them, and what one site sees of them.
#pragma once

#include <gmpxx.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "src/lattice/height_lattice.h"
#include "src/lattice/site_weights.h"

namespace birkhoff {

// The weight of a state, from the definition.
mpq_class WeightOfState(const SiteWeights& weights, const State& state);

// Whether table[k]^2 >= table[k - 1] table[k + 1] throughout. A higher neighbour then never makes
// a site less likely to rise.
bool IsLogConcave(std::span<const mpq_class> table);

// A point of a grid has the height x[site] + bottom.
struct PointHeight {
  Site site;
  Height bottom;
};

// The six-vertex model's weights, on rows of points whose heights fall by 0 or 1 to the right and
// downwards. Each square has the factors main[h(NW) - h(SE)] and other[h(NE) - h(SW) + 1].
struct Diagonals {
  Diagonals(std::span<const PointHeight> points, int width, const std::vector<mpq_class>& main,
            const std::vector<mpq_class>& other);

  // In the order of the squares, without those of a table that is all ones.
  std::vector<DifferenceWeight> differences;
  std::vector<std::vector<mpq_class>> tables;  // the two, and then their reverses
  // How often each entry of the two tables is a factor of every state.
  std::array<std::array<int64_t, 3>, 2> constant{};
};

// The weights on differences, by site.
class SiteTerms {
 public:
  // The factor tables[table][Place(x[site], x[other])].
  struct Term {
    Site other;  // or kFrozen, of height 0
    int32_t table;
    Height least;
    int32_t sign;  // of the site's own height in the difference

    Height Place(Height own, Height others) const { return sign * (own - others) - least; }
    Height PlaceIn(const State& x, Height own) const {
      return Place(own, other == kFrozen ? 0 : x[other]);
    }
  };

  SiteTerms() = default;
  SiteTerms(Site sites, const SiteWeights& weights);

  bool empty() const { return terms_.empty(); }
  std::span<const Term> Of(Site v) const {
    if (empty()) return {};
    return {terms_.data() + first_[v], terms_.data() + first_[v + 1]};
  }

 private:
  std::vector<size_t> first_;
  std::vector<Term> terms_;
};

// The odds of a step: the weight of the state with x[v] = lower + 1 over that with x[v] = lower,
// the other heights being those of x. Both must be states.
class StepOdds {
 public:
  StepOdds(Site sites, const SiteWeights& weights);

  mpq_class Of(const State& x, Site v, Height lower) const;

  // Most sites have few surroundings, and their odds are listed once and for all: these are places
  // in values(). A site with very many has none.
  std::span<const int32_t> ListedAt(Site v) const { return kinds_[kind_of_[v]].value_of; }
  std::optional<int32_t> Find(const State& x, Site v, Height lower) const;
  const std::vector<mpq_class>& values() const { return values_; }

  const SiteTerms& terms() const { return terms_; }

 private:
  // Sites with the same weight and the same tables. A surrounding is a number whose digits say, for
  // each term, between which two entries of its table the step goes.
  struct Kind {
    mpq_class weight;
    std::vector<int32_t> value_of;  // by surrounding
  };

  // The lower of the two entries.
  static Height GapOf(const SiteTerms::Term& term, const State& x, Height lower) {
    return term.PlaceIn(x, term.sign > 0 ? lower : lower + 1);
  }
  mpq_class Ratio(const SiteTerms::Term& term, Height gap) const;
  size_t Gaps(const SiteTerms::Term& term) const { return tables_[term.table].size() - 1; }
  std::vector<mpq_class> List(Site v, const mpq_class& weight) const;

  SiteTerms terms_;
  std::vector<std::vector<mpq_class>> tables_;
  std::vector<Kind> kinds_;
  std::vector<int32_t> kind_of_;  // by site
  std::vector<mpq_class> values_;
};

}  // namespace birkhoff

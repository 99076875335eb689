// The entries of (LU)^-1 that face those of L and U, by the recurrences of Erisman and Tinney
// (1975). They cost about twice the factorisation, where solving for every column would cost
// sqrt(n) times as much.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "src/base/budget.h"

namespace birkhoff::witness {

// A sparse row or column.
template <typename Real>
struct Line {
  std::vector<int32_t> places;
  std::vector<Real> values;

  void Add(int32_t place, Real value) {
    places.push_back(place);
    values.push_back(std::move(value));
  }

  Real At(int32_t place) const {
    const auto found = std::ranges::find(places, place);
    return found == places.end() ? Real(0) : values[found - places.begin()];
  }
};

// Every entry that the elimination filled is listed, even if it came out as zero.
template <typename Real>
struct Factors {
  std::vector<Line<Real>> lower;  // the columns of L, below its diagonal of ones
  std::vector<Line<Real>> upper;  // the rows of U, after its diagonal
  std::vector<Real> pivots;       // the diagonal of U
};

// The rows of Z = (LU)^-1, with Z(j, i) wherever L or U has an entry (i, j).
//
// ZL is upper triangular and UZ is lower triangular with ones on its diagonal, which gives row and
// column k of Z from the later ones.
template <typename Real>
std::vector<Line<Real>> SelectedInverse(Factors<Real> factors, const Budget& budget) {
  const auto n = static_cast<int32_t>(factors.pivots.size());
  std::vector<Line<Real>> z(n);
  std::vector<int32_t> slot(n, -1);  // of each row within column k of L
  for (int32_t k = n - 1; k >= 0; --k) {
    budget.Check();
    const Line<Real> l = std::move(factors.lower[k]), u = std::move(factors.upper[k]);
    for (int32_t s = 0; s < std::ssize(l.places); ++s) slot[l.places[s]] = s;
    std::vector<Real> row(l.places.size(), Real(0));
    Real diagonal = 1;
    for (size_t t = 0; t < u.places.size(); ++t) {
      Line<Real>& later = z[u.places[t]];
      const Real factor = u.values[t];
      Real entry = 0;
      for (size_t r = 0; r < later.places.size(); ++r) {
        const int32_t s = slot[later.places[r]];
        if (s < 0) continue;
        entry -= later.values[r] * l.values[s];
        row[s] -= factor * later.values[r];
      }
      diagonal -= factor * entry;
      later.Add(k, std::move(entry));
    }
    for (const int32_t i : l.places) slot[i] = -1;
    z[k] = {l.places, std::move(row)};
    z[k].Add(k, std::move(diagonal));
    const Real reciprocal = Real(1) / factors.pivots[k];
    for (Real& value : z[k].values) value *= reciprocal;
  }
  return z;
}

}  // namespace birkhoff::witness

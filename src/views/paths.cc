#include "src/views/paths.h"

#include <algorithm>
#include <utility>

#include "src/render/tableau.h"
#include "src/render/tilings.h"

namespace birkhoff::views {
namespace {

using render::IsLikeFirstCell;
using render::Lozenge;
using render::LozengesOf;
using Row = std::vector<int32_t>;

// A row of increasing places for each line that has any, from pairs of a line and a place.
Rows ByLine(std::vector<std::pair<int32_t, int32_t>> particles) {
  std::sort(particles.begin(), particles.end());
  Rows rows;
  for (size_t i = 0; i < particles.size(); ++i) {
    if (i == 0 || particles[i].first != particles[i - 1].first) rows.emplace_back();
    rows.back().push_back(particles[i].second);
  }
  return rows;
}

}  // namespace

// A path enters each cell that is unlike the first through its left side, unless its partner lies
// there, and leaves by the right side of the partner. So only north dominoes carry no path.
Rows PathsOf(const geometry::Squares& squares, const Object& tiling) {
  if (tiling.empty()) return {};
  enum Partner : uint8_t { kNoCell, kLeft, kRight, kAbove, kBelow };
  const int32_t rows = squares.rows, cols = squares.cols;
  std::vector<Partner> partners(static_cast<size_t>(rows) * (cols + 2), kNoCell);
  const auto partner = [&](int32_t row, int32_t col) -> Partner& {
    return partners[static_cast<size_t>(row) * (cols + 2) + (col + 1)];
  };
  for (size_t i = 0; i < tiling.size(); i += 4) {
    const bool horizontal = tiling[i] == tiling[i + 2];
    partner(tiling[i], tiling[i + 1]) = horizontal ? kRight : kBelow;
    partner(tiling[i + 2], tiling[i + 3]) = horizontal ? kLeft : kAbove;
  }
  Rows paths;
  for (int32_t row = 0; row < rows; ++row) {
    for (int32_t col = IsLikeFirstCell(tiling, row, 0); col < cols; col += 2) {
      if (partner(row, col) == kNoCell || partner(row, col - 1) != kNoCell) continue;
      Row& path = paths.emplace_back(Row{row, col});
      for (int32_t r = row, c = col; partner(r, c) != kNoCell;) {
        const Partner next = partner(r, c);
        r += (next == kBelow) - (next == kAbove);
        c += next == kRight ? 2 : 1;
        path.insert(path.end(), {r, c});
      }
    }
  }
  return paths;
}

// The lozenges that have horizontal sides carry a path from the lower side to the upper. The region
// may be thinly spread over a huge grid, so they are looked up in a sorted list.
Rows PathsOf(const geometry::Triangles&, const Object& tiling) {
  std::vector<Lozenge> steps = LozengesOf(tiling);
  std::erase_if(steps, [](const Lozenge& lozenge) { return lozenge.down; });
  const auto place = [](const Lozenge& lozenge) { return std::pair(lozenge.j, lozenge.n); };
  std::ranges::sort(steps, {}, place);
  std::vector<bool> taken(steps.size());
  Rows paths;
  for (size_t start = 0; start < steps.size(); ++start) {
    if (taken[start]) continue;
    int32_t n = steps[start].n, j = steps[start].j;
    Row& path = paths.emplace_back(Row{n, j});
    for (auto step = steps.begin() + start;
         step != steps.end() && place(*step) == std::pair(j, n);) {
      taken[step - steps.begin()] = true;
      n -= step->left;
      ++j;
      path.insert(path.end(), {n, j});
      step = std::ranges::lower_bound(step, steps.end(), std::pair(j, n), {}, place);
    }
  }
  return paths;
}

// The outline of row i of the pile, from the top of the wall down to the floor.
Rows PathsOf(const geometry::Cubes& box, const Object& parts) {
  const int32_t a = box.a, b = box.b, c = box.c;
  Rows paths(a);
  for (int32_t i = 0; i < a; ++i) {
    for (int32_t j = 0, k = c; k >= 0;) {
      paths[i].insert(paths[i].end(), {i - k + c, j - k + c});
      const bool on_top = j < b && parts[static_cast<size_t>(i) * b + j] == k;
      j += on_top;
      k -= !on_top;
    }
  }
  return paths;
}

// A column's path moves to the next diagonal at each of its entries.
Rows PathsOf(const geometry::Tableau& tableau, const Object& entries) {
  Rows paths;
  for (const Row& diagonals : render::ColumnPaths(tableau, entries)) {
    Row& path = paths.emplace_back();
    for (int32_t k = 0; k < std::ssize(diagonals); ++k) path.insert(path.end(), {k, diagonals[k]});
  }
  return paths;
}

// A path comes into each row from the left. It turns down at a 1 and right at a -1, and where two
// paths meet, each turns.
Rows PathsOf(const geometry::Signs& matrix, const Object& entries) {
  const int32_t n = matrix.side;
  Rows paths(n);
  constexpr int32_t kNone = -1;
  std::vector<int32_t> from_above(n, kNone);
  for (int32_t row = 0; row < n; ++row) {
    int32_t from_left = row;
    for (int32_t col = 0; col < n; ++col) {
      for (const int32_t path : {from_left, from_above[col]}) {
        if (path != kNone) paths[path].insert(paths[path].end(), {row, col});
      }
      const bool meet = from_left != kNone && from_above[col] != kNone;
      if (meet || entries[static_cast<size_t>(row) * n + col] != 0) {
        std::swap(from_left, from_above[col]);
      }
    }
  }
  return paths;
}

Rows PathsOf(const geometry::Path& walk, const Object& word) {
  Rows paths(1, Row{0, 0});
  int32_t x = 0, y = 0;
  for (const int32_t letter : word) {
    x += static_cast<int32_t>(walk.steps[letter].x);
    y += static_cast<int32_t>(walk.steps[letter].y);
    paths[0].insert(paths[0].end(), {x, y});
  }
  return paths;
}

int64_t LongestPath(const geometry::Squares& squares) { return squares.cols + 1; }
int64_t LongestPath(const geometry::Triangles& triangles) {
  if (triangles.all.empty()) return 0;
  const auto [lowest, highest] = std::ranges::minmax(triangles.all, {}, &Triangle::j);
  return std::min<int64_t>(int64_t{highest.j} - lowest.j + 1, std::ssize(triangles.all) / 2) + 1;
}
int64_t LongestPath(const geometry::Cubes& box) { return box.b + box.c + 1; }
int64_t LongestPath(const geometry::Tableau& tableau) { return tableau.largest + 1; }
int64_t LongestPath(const geometry::Signs& matrix) {
  return std::max<int64_t>(2 * matrix.side - 1, 0);
}
int64_t LongestPath(const geometry::Path& walk) { return std::ssize(walk.lowest) + 1; }

// Of each south or east domino, the cell that is like the first.
std::vector<GridPoint> ParticleCells(const Object& dominoes) {
  std::vector<GridPoint> cells;
  for (size_t i = 0; i < dominoes.size(); i += 4) {
    const GridPoint last = {dominoes[i + 2], dominoes[i + 3]};
    if (IsLikeFirstCell(dominoes, last.row, last.col)) cells.push_back(last);
  }
  return cells;
}

// The short diagonals of the lozenges that carry no path.
std::vector<GridPoint> ParticleSides(const Object& lozenges) {
  std::vector<GridPoint> sides;
  for (const Lozenge& lozenge : LozengesOf(lozenges)) {
    if (lozenge.down) sides.push_back({lozenge.n, lozenge.j});
  }
  return sides;
}

Rows ParticlesOf(const geometry::Squares&, const Object& tiling) {
  int32_t least = INT32_MAX;
  for (size_t i = 0; i < tiling.size(); i += 2) {
    if (IsLikeFirstCell(tiling, tiling[i], tiling[i + 1])) {
      least = std::min(least, tiling[i + 1] - tiling[i]);
    }
  }
  std::vector<std::pair<int32_t, int32_t>> particles;
  for (const auto [row, col] : ParticleCells(tiling)) {
    particles.emplace_back(row + col, (col - row - least) / 2 + 1);
  }
  return ByLine(std::move(particles));
}

Rows ParticlesOf(const geometry::Triangles&, const Object& tiling) {
  std::vector<std::pair<int32_t, int32_t>> particles;
  for (const auto [n, j] : ParticleSides(tiling)) particles.emplace_back(-j, n);
  return ByLine(std::move(particles));
}

// The diagonals of the matrix, from its top right corner, as if C stood left of it and 0 below.
Rows ParticlesOf(const geometry::Cubes& box, const Object& parts) {
  Rows pattern(box.a + box.b);
  for (int64_t length = 1; length <= box.a + box.b; ++length) {
    for (int64_t i = 0, j = box.b - length; i < length; ++i, ++j) {
      pattern[length - 1].push_back(j < 0 ? box.c : i >= box.a ? 0 : parts[i * box.b + j]);
    }
  }
  return pattern;
}

// The pattern of a skew tableau starts with the inner shape.
Rows ParticlesOf(const geometry::Tableau& tableau, const Object& entries) {
  Rows pattern = render::PartitionsOf(tableau, entries);
  for (size_t k = 0; k < pattern.size(); ++k) pattern[k].resize(tableau.inner.size() + k);
  if (tableau.inner.empty()) pattern.erase(pattern.begin());
  return pattern;
}

Rows ParticlesOf(const geometry::Signs& matrix, const Object& entries) {
  Rows triangle(matrix.side);
  std::vector<int32_t> sums(matrix.side);
  const int32_t* entry = entries.data();
  for (Row& row : triangle) {
    for (int32_t col = 0; col < matrix.side; ++col) {
      sums[col] += *entry++;
      if (sums[col] == 1) row.push_back(col + 1);
    }
  }
  return triangle;
}

}  // namespace birkhoff::views

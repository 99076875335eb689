#include "src/render/tableau.h"

#include <algorithm>
#include <string>

namespace birkhoff::render {
namespace {

constexpr int kShades = 64;
constexpr double kPalest = 0.92, kDarkest = -0.35;

double TintOf(int shade) { return kPalest + (kDarkest - kPalest) * shade / (kShades - 1); }

Bounds BoundsOfTiling(const geometry::Tableau& tableau) {
  const double n = tableau.largest, inner_rows = tableau.inner.size();
  const double bend = std::clamp(tableau.rows() - inner_rows, 0.0, n);
  const double top = tableau.inner.empty() ? 0 : -1;
  Bounds bounds;
  bounds.Add(PlaceOnLine(top, 0));
  bounds.Add(PlaceOnLine(bend, -inner_rows - bend - 0.5));
  bounds.Add(PlaceOnLine(n + 1, tableau.width() - 1));
  return bounds;
}

}  // namespace

Bounds BoundsOf(const geometry::Tableau& tableau) {
  if (tableau.tiled) return BoundsOfTiling(tableau);
  return {{0, 0}, {1.0 * tableau.width(), 1.0 * tableau.rows()}, false};
}

Scene Draw(const geometry::Tableau& tableau, const Object& entries) {
  if (tableau.tiled) return Draw(LozengesOf(tableau, entries), BoundsOf(tableau));
  const Frame frame = FrameForCells(BoundsOf(tableau));
  Scene scene = frame.EmptyScene();
  for (int shade = 0; shade < kShades; ++shade) {
    scene.AddLayer(TileStyle(Tint(kBlue, TintOf(shade)), {0, TintOf(shade)}, frame.scale));
  }
  const double digits = std::to_string(tableau.largest).size();
  const double size = frame.scale * std::min(0.55, 1.3 / digits);
  auto entry = entries.begin();
  for (int32_t i = 0; i < tableau.rows(); ++i) {
    for (int32_t j = tableau.Start(i); j < tableau.outer[i]; ++j, ++entry) {
      const auto shade = static_cast<int>(int64_t{kShades - 1} * (*entry - 1) /
                                          std::max<int64_t>(tableau.largest - 1, 1));
      scene.layers[shade].AddRectangle(frame({1.0 * j, 1.0 * i}), frame({j + 1.0, i + 1.0}));
      if (size < 8) continue;
      const Point centre = frame({j + 0.5, i + 0.5});
      scene.labels.push_back({{centre.x, centre.y + 0.35 * size},
                              std::to_string(*entry),
                              size,
                              /*centred=*/true,
                              TintOf(shade) > 0.25 ? kInk : kPaper});
    }
  }
  return scene;
}

std::vector<std::vector<int32_t>> PartitionsOf(const geometry::Tableau& tableau,
                                               const Object& entries) {
  std::vector<std::vector<int32_t>> partitions(tableau.largest + 1);
  auto entry = entries.begin();
  for (int32_t i = 0; i < tableau.rows(); ++i) {
    for (int32_t k = 0, j = tableau.Start(i); k <= tableau.largest; ++k) {
      for (; j < tableau.outer[i] && *entry == k; ++j) ++entry;
      if (i < std::ssize(tableau.inner) + k) partitions[k].push_back(j);
    }
  }
  return partitions;
}

std::vector<std::vector<int32_t>> ColumnPaths(const geometry::Tableau& tableau,
                                              const Object& entries) {
  std::vector<std::vector<int32_t>> paths(tableau.width());
  for (const std::vector<int32_t>& partition : PartitionsOf(tableau, entries)) {
    auto length = static_cast<int32_t>(partition.size());
    for (int32_t j = 0; j < tableau.width(); ++j) {
      while (length > 0 && partition[length - 1] <= j) --length;
      paths[j].push_back(j - length);
    }
  }
  return paths;
}

Point PlaceOnLine(double k, double d) { return LatticePoint(d + k + 0.5, -k); }

Lozenge LozengeOf(std::string_view kind, GridPoint at) {
  const auto [k, d] = at;
  return {d + k - (kind == "entry"), -k, kind == "gap", kind == "particle"};
}

std::vector<Lozenge> LozengesOf(const geometry::Tableau& tableau, const Object& entries) {
  std::vector<Lozenge> lozenges;
  const std::vector<std::vector<int32_t>> holes = ColumnPaths(tableau, entries);
  const std::vector<std::vector<int32_t>> partitions = PartitionsOf(tableau, entries);
  for (int32_t k = 0; k <= tableau.largest; ++k) {
    for (int32_t i = 0; i < std::ssize(partitions[k]); ++i) {
      lozenges.push_back(LozengeOf("particle", {k, partitions[k][i] - 1 - i}));
    }
    for (size_t j = 0; j < holes.size() && k > 0; ++j) {
      const int32_t before = holes[j][k - 1];
      lozenges.push_back(LozengeOf(holes[j][k] == before ? "gap" : "entry", {k, before}));
    }
  }
  return lozenges;
}

}  // namespace birkhoff::render

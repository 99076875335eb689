// What the families have in common.
#pragma once

#include <algorithm>
#include <optional>
#include <string_view>
#include <utility>

#include "src/model/lazy.h"
#include "src/model/model.h"

namespace birkhoff {

// The most heights, cells, triangles, vertices or steps that a model may have, and the most edges.
inline constexpr int64_t kMaxModelSize = int64_t{1} << 24;
inline constexpr int64_t kMaxModelEdges = int64_t{1} << 26;

// A model with heights and tiles, which builds its lattice on first use.
class LatticeModel : public Model, public AsHeights, public Tiles {
 public:
  using Tiles::TileCount;

  const LatticeView* lattice() const final {
    const auto& view = view_.Get([this] { return BuildLattice(); });
    return view ? &*view : nullptr;
  }

 protected:
  LatticeModel(Spec spec, Shape shape) : Model(std::move(spec), std::move(shape)) {
    parts_.heights = this;
    parts_.tiles = this;
  }

  // Nothing if there is no object.
  virtual std::optional<LatticeView> BuildLattice() const = 0;

  // Throws InputError if there is no lattice.
  const HeightLattice& height_lattice() const;

  // The view of a system that has a solution, under the law q^rank.
  LatticeView ViewOf(HeightSystem system, std::optional<GridLayout> grid = std::nullopt) const;

 private:
  Lazy<std::optional<LatticeView>> view_;
};

// Adds the links that say low <= h[u] - h[v] <= high.
inline void Confine(HeightSystem& system, Node u, Node v, Height low, Height high) {
  system.links.push_back({u, v, high});
  system.links.push_back({v, u, -low});
}

// A grid with no nodes on it yet; nothing if `nodes` would fill too little of it to be of use.
std::optional<GridLayout> BlankGrid(Stencil stencil, int64_t width, int64_t height, int64_t nodes);

// The points of a grid in reading order.
std::vector<GridPoint> AllPoints(int rows, int cols);

// The height of an equilateral triangle of side 1.
inline constexpr double kHalfRootThree = 0.8660254037844386;

// Throws LimitError if `size`, a number of `units`, is beyond `limit`. It is a double so that
// products of sizes cannot overflow.
void CheckLimit(const Spec& spec, double size, std::string_view units, int64_t limit);

// The numbers i < count with chosen(i), of which there are at most `most`. Free of branches.
template <class Chosen>
std::vector<int32_t> Select(int32_t count, int64_t most, const Chosen& chosen) {
  std::vector<int32_t> selected(most + 1);
  int32_t* next = selected.data();
  for (int32_t i = 0; i < count; ++i) {
    *next = i;
    next += chosen(i);
  }
  selected.resize(next - selected.data());
  return selected;
}

}  // namespace birkhoff

#include "src/model/lattice_model.h"

#include <fmt/format.h>

#include "src/base/error.h"
#include "src/spec/name.h"

namespace birkhoff {

const HeightLattice& LatticeModel::height_lattice() const {
  const LatticeView* view = lattice();
  if (view == nullptr) throw InputError(WhyNoLattice());
  return view->lattice;
}

LatticeView LatticeModel::ViewOf(HeightSystem system, std::optional<GridLayout> grid) const {
  return {HeightLattice::Normalise(std::move(system)).value(), std::move(grid), {{q()}}};
}

std::optional<GridLayout> BlankGrid(Stencil stencil, int64_t width, int64_t height, int64_t nodes) {
  const int64_t points = width * height;
  if (points > std::min(64 * nodes + 4096, 4 * kMaxNodes)) return std::nullopt;
  return GridLayout{stencil, static_cast<int>(width), static_cast<int>(height),
                    std::vector<Node>(points, kNoNode)};
}

std::vector<GridPoint> AllPoints(int rows, int cols) {
  std::vector<GridPoint> points;
  for (int row = 0; row < rows; ++row) {
    for (int col = 0; col < cols; ++col) points.push_back({row, col});
  }
  return points;
}

void CheckLimit(const Spec& spec, double size, std::string_view units, int64_t limit) {
  if (size <= static_cast<double>(limit)) return;
  throw LimitError(fmt::format("{} is too large: it has {:.10g} {}, and the limit is {}",
                               NameOfObjects(spec), size, units, limit));
}

}  // namespace birkhoff

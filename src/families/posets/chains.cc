// Order ideals of a product of chains. The filaments run along the longest chain, and a height
// counts the elements of its filament that are in the ideal.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "src/base/watch.h"
#include "src/families/family.h"
#include "src/methods/direct/algorithms.h"
#include "src/model/formulas.h"
#include "src/model/lattice_model.h"

namespace birkhoff {
namespace {

constexpr int64_t kMaxChains = 64;

double CountElements(const std::vector<int64_t>& sides) {
  double elements = std::ranges::min(sides) > 0;
  for (const int64_t side : sides) elements *= static_cast<double>(side);
  return elements;
}

// Elements are numbered in lexicographic order, and so are filaments.
class Chains final : public LatticeModel {
 public:
  Chains(Spec spec, int arity, int32_t elements)
      : LatticeModel(std::move(spec), {.kind = Shape::Kind::kSet, .arity = arity}),
        sides_(this->spec().sizes),
        elements_(elements),
        longest_(std::ranges::max_element(sides_) - sides_.begin()) {
    for (int axis = 0; axis < arity; ++axis) {
      if (sides_[axis] > 1) long_axes_.push_back(axis);
    }
    if (elements == 0 || long_axes_.size() <= 3) {
      const direct::Box box = AsBox();
      OfferProduct([box] { return MacMahon(box.rows, box.cols, box.height); });
      parts_.direct = [this, box] {
        return direct::Converted(direct::ForBox(box, this->spec().law),
                                 static_cast<double>(elements_) * shape().arity,
                                 [this, box](const Object& pile) { return CubesOf(pile, box); });
      };
    }
    if (elements == 0) return;
    length_ = static_cast<int32_t>(sides_[longest_]);
    for (int axis = longest_ + 1; axis < arity; ++axis)
      stride_ *= static_cast<int32_t>(sides_[axis]);
  }

  std::vector<Fact> Describe() const override {
    std::string product;
    for (const int64_t side : sides_)
      product += (product.empty() ? "" : " x ") + std::to_string(side);
    return {{"objects", "order ideals of the product of chains " + product},
            {"elements", std::to_string(elements_)},
            {"rank", "the size of the ideal"}};
  }

  double LatticeBytes() const override {
    const double filaments = static_cast<double>(elements_) / length_;
    return shape().arity * (4.0 * elements_ + 40 * filaments);
  }
  int64_t Sites() const override { return elements_ / length_; }

  // No filament is frozen or tied to another, so site f is filament f.
  Object FromState(const State& state) const override {
    const int arity = shape().arity;
    const int32_t* element = coordinates().data();
    Object ideal((Rank(state) + 1) * arity);
    int32_t* next = ideal.data();
    for (size_t block = 0; block < state.size(); block += stride_) {
      for (Height level = 0; level < length_; ++level) {
        for (size_t f = block; f < block + stride_; ++f) {
          for (int axis = 0; axis < arity; ++axis) next[axis] = *element++;
          next += arity * (state[f] > level);
        }
      }
    }
    ideal.resize(ideal.size() - arity);
    return ideal;
  }

  State ToState(const Object& ideal) const override {
    State state(elements_ / length_);
    for (const int32_t element : TilesOf(ideal)) ++state[FilamentOf(element)];
    return state;
  }

  std::optional<int64_t> RankOf(const Object& ideal) const override {
    return ideal.size() / sides_.size();
  }
  std::optional<int64_t> TopRank() const override { return elements_; }

  int32_t TileCount() const override { return elements_; }
  Tile TileAt(int32_t element) const override {
    std::string name;
    for (size_t axis = 0; axis < sides_.size(); ++axis) {
      name += fmt::format("{}{}", axis ? ',' : '[', coordinates()[element * sides_.size() + axis]);
    }
    return {name + "]", "element"};
  }
  std::vector<int32_t> TilesOf(const Object& ideal) const override {
    std::vector<int32_t> elements(ideal.size() / sides_.size());
    const int32_t* coordinate = ideal.data();
    for (int32_t& element : elements) {
      for (const int64_t side : sides_)
        element = element * static_cast<int32_t>(side) + *coordinate++;
    }
    return elements;
  }
  std::optional<LinearForm> TileForm(int32_t element) const override {
    return LinearForm{0, {{FilamentOf(element), element / stride_ % length_ + 1, 1}}};
  }

 private:
  Node FilamentOf(int32_t element) const {
    return element / stride_ / length_ * stride_ + element % stride_;
  }

  // The long chains are the last sides of the box, in their order.
  direct::Box AsBox() const {
    if (elements_ == 0) return {0, 0, 0};
    std::vector<int32_t> sides(3 - long_axes_.size(), 1);
    for (const int axis : long_axes_) sides.push_back(static_cast<int32_t>(sides_[axis]));
    return {sides[0], sides[1], sides[2]};
  }

  Object CubesOf(const Object& pile, direct::Box box) const {
    Object ideal(std::accumulate(pile.begin(), pile.end(), size_t{0}) * sides_.size());
    int32_t* element = ideal.data();
    const size_t first = 3 - long_axes_.size();
    for (int32_t cell = 0; cell < std::ssize(pile); ++cell) {
      std::array<int32_t, 3> cube = {cell / box.cols, cell % box.cols, 0};
      for (; cube[2] < pile[cell]; ++cube[2], element += sides_.size()) {
        for (size_t i = first; i < 3; ++i) element[long_axes_[i - first]] = cube[i];
      }
    }
    return ideal;
  }

  const std::vector<int32_t>& coordinates() const {
    return coordinates_.Get([this] {
      std::vector<int32_t> all, element(sides_.size());
      all.reserve(elements_ * sides_.size());
      for (int32_t e = 0; e < elements_; ++e) {
        Watch::Tick();
        all.insert(all.end(), element.begin(), element.end());
        for (int axis = shape().arity - 1; axis >= 0 && ++element[axis] == sides_[axis]; --axis) {
          element[axis] = 0;
        }
      }
      return all;
    });
  }

  std::optional<LatticeView> BuildLattice() const override {
    const Node filaments = elements_ / length_;
    HeightSystem system{Heights(filaments, 0), Heights(filaments, length_)};
    for (int64_t axis = shape().arity - 1, step = 1; axis >= 0 && filaments > 0; --axis) {
      if (axis == longest_) continue;
      for (Node f = 0; f < filaments; ++f) {
        if (f / step % sides_[axis] > 0)
          system.links.push_back({f, f - static_cast<Node>(step), 0});
      }
      step *= sides_[axis];
    }
    return ViewOf(std::move(system));
  }

  const std::vector<int64_t>& sides_;
  int32_t elements_;
  int longest_;
  std::vector<int> long_axes_;  // those of more than one element
  int32_t length_ = 1;          // of a filament
  int32_t stride_ = 1;          // from an element to the next in its filament
  Lazy<std::vector<int32_t>> coordinates_;
};

std::unique_ptr<Model> BuildChains(Spec spec) {
  const auto arity = static_cast<double>(spec.sizes.size());
  CheckLimit(spec, arity, "chains", kMaxChains);
  const double elements = CountElements(spec.sizes);
  CheckLimit(spec, elements, "elements", kMaxModelSize);
  CheckLimit(spec, elements * arity, "coordinates", kMaxModelEdges);
  return std::make_unique<Chains>(std::move(spec), arity, elements);
}

Graph ProductOfChains(const std::vector<int64_t>& lengths, Vertex elements) {
  Graph graph;
  for (Vertex v = 0; v < elements; ++v) {
    std::string label;
    Vertex stride = elements;
    for (const int64_t length : lengths) {
      stride /= length;
      label += (label.empty() ? "" : ",") + std::to_string(v / stride % length);
      if (v / stride % length + 1 < length) graph.edges.push_back({v, v + stride});
    }
    graph.labels.push_back(label);
  }
  return graph;
}

Geometry DiagramOfChains(const Spec& spec) {
  const double elements = CountElements(spec.sizes);
  const auto build = [&spec, elements](const Budget&) {
    return ProductOfChains(spec.sizes, elements);
  };
  return geometry::Diagram{
      geometry::Diagram::Marks::kVertices, /*hasse=*/true, elements, 0, build, spec.sizes};
}

}  // namespace

Family ChainsFamily() {
  return {.name = "chains",
          .objects = "order ideals of a product of chains",
          .sizes = {{"N", Size::kNaturals}},
          .build = BuildChains,
          .geometry = DiagramOfChains};
}

}  // namespace birkhoff

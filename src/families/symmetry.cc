#include "src/families/symmetry.h"

#include <fmt/format.h>

#include <map>
#include <stdexcept>
#include <utility>

#include "src/base/error.h"
#include "src/base/watch.h"
#include "src/model/lattice_model.h"

namespace birkhoff {
namespace {

// How the height x of a site of the whole follows from the height y of the last site in its orbit.
struct Orbit {
  Site last;
  bool reversed;  // x = span - y, and not x = y
  bool pinned;    // both, so y is half the span
};

// Its nodes are the sites of the whole. Those outside the fundamental domain are frozen and unused.
class Symmetric final : public LatticeModel, Surface {
 public:
  Symmetric(Spec spec, SymmetryClass symmetry, std::shared_ptr<const Model> whole,
            std::function<std::vector<GridPoint>()> points)
      : LatticeModel(std::move(spec), whole->shape()),
        class_(std::move(symmetry)),
        whole_(std::move(whole)),
        points_(std::move(points)) {
    parts_.surface = this;
    if (class_.why_empty) {
      OfferCount([](const Budget&) { return mpz_class(0); });
    } else if (class_.by_rank) {
      OfferProduct(class_.by_rank);
    } else if (class_.count) {
      OfferCount(class_.count);
    }
  }

  std::vector<Fact> Describe() const override {
    return {{"objects", class_.objects}, {"rank", class_.rank}};
  }
  std::optional<std::string> WhyEmpty() const override { return class_.why_empty; }

  double LatticeBytes() const override { return 1.5 * whole_->heights()->LatticeBytes(); }

  Object FromState(const State& state) const override {
    const HeightLattice &lattice = height_lattice(), &whole = whole_->lattice()->lattice;
    const std::vector<Orbit>& all = orbits();
    State unfolded(whole.sites());
    for (Site v = 0; v < whole.sites(); ++v) {
      const Height y = lattice.HeightOf(state, all[v].last);
      unfolded[v] = all[v].reversed ? whole.span(v) - y : y;
    }
    return whole_->heights()->FromState(unfolded);
  }

  State ToState(const Object& object) const override {
    return height_lattice().Reduce(whole_->heights()->ToState(object));
  }

  int32_t TileCount() const override { return whole_->TileCount(); }
  Tile TileAt(int32_t tile) const override { return whole_->tiles()->TileAt(tile); }
  std::vector<int32_t> TilesOf(const Object& object) const override {
    return whole_->tiles()->TilesOf(object);
  }
  std::optional<LinearForm> TileForm(int32_t tile) const override {
    return Folded(whole_->tiles()->TileForm(tile));
  }

  std::vector<GridPoint> HeightPoints() const override { return whole_->HeightPoints(); }
  std::vector<int32_t> HeightsOf(const Object& object) const override {
    return whole_->surface()->HeightsOf(object);
  }
  std::optional<LinearForm> HeightForm(int32_t point) const override {
    return Folded(whole_->surface()->HeightForm(point));
  }

 private:
  // By site of the whole.
  const std::vector<Orbit>& orbits() const {
    return orbits_.Get([this] { return FindOrbits(); });
  }

  // The group acts on the heights x[v] and the depths span - x[v], numbered 2v + 1 and 2v.
  std::vector<Orbit> FindOrbits() const {
    const HeightLattice& whole = whole_->lattice()->lattice;
    const std::vector<GridPoint> points = points_();
    std::vector<Node> column_zero(points.back().row + 1), node_of(whole.sites());
    for (Node node = 0; node < whole.nodes(); ++node) {
      column_zero[points[node].row] = node - points[node].col;
      if (whole.site_of(node) != kFrozen) node_of[whole.site_of(node)] = node;
    }
    const std::vector<int32_t> last =
        LastOfOrbits(2 * whole.sites(), class_.generators.size(), [&](size_t g, int32_t i) {
          const Symmetry& symmetry = class_.generators[g];
          const auto [row, col] = symmetry.image(points[node_of[i / 2]]);
          return 2 * whole.site_of(column_zero[row] + col) + (i + symmetry.reverses) % 2;
        });
    std::vector<Orbit> all;
    all.reserve(whole.sites());
    for (Site v = 0; v < whole.sites(); ++v) {
      const int32_t of_height = last[2 * v + 1], of_depth = last[2 * v];
      all.push_back({of_height / 2, of_height % 2 == 0, of_height == of_depth});
    }
    return all;
  }

  std::optional<LatticeView> BuildLattice() const override {
    if (class_.why_empty) return std::nullopt;
    const HeightLattice& whole = whole_->lattice()->lattice;
    const std::vector<Orbit>& all = orbits();
    HeightSystem system;
    system.bottom = system.top = whole.Bottom();
    for (Site v = 0; v < whole.sites(); ++v) {
      Watch::Tick();
      if (all[v].last != v) continue;
      const Height span = whole.span(v);
      Height &bottom = system.bottom[v], &top = system.top[v];
      bottom = all[v].pinned ? (span + 1) / 2 : 0;
      top = all[v].pinned ? span / 2 : span;
      // A link from a mirror to the far side is the image of one to the near side.
      for (const auto& [u, slack] : whole.ceilings(v)) {
        if (!all[u].reversed) {
          system.links.push_back({v, all[u].last, slack});
        } else if (IsMirrorImage(u, v)) {
          top = std::min(top, (span + slack) / 2);
        }
      }
      for (const auto& [u, slack] : whole.floors(v)) {
        if (!all[u].reversed) {
          system.links.push_back({all[u].last, v, slack});
        } else if (IsMirrorImage(u, v)) {
          bottom = std::max(bottom, (span - slack + 1) / 2);
        }
      }
    }
    return ViewOf(std::move(system), LayoutOfSites(whole, whole_->lattice()->grid));
  }

  // Of a site u that is reversed, and linked to a site v of the domain.
  bool IsMirrorImage(Site u, Site v) const {
    if (orbits()[u].last == v) return true;
    if (orbits()[v].pinned) return false;
    throw std::logic_error("the objects with this symmetry are no height lattice");
  }

  // The same function of the object, given a form in the states of the whole.
  std::optional<LinearForm> Folded(const std::optional<LinearForm>& form) const {
    if (!form || class_.why_empty) return std::nullopt;
    LinearForm folded{form->constant};
    std::map<std::pair<Site, Height>, int32_t> terms;
    for (const auto& [site, level, coefficient] : form->terms) {
      // span - y >= level unless y >= span - level + 1.
      const Orbit& orbit = orbits()[site];
      const Height span = whole_->lattice()->lattice.span(site);
      const int32_t factor = orbit.reversed ? -coefficient : coefficient;
      LinearForm threshold;
      threshold.AddThreshold(height_lattice(), orbit.last,
                             orbit.reversed ? span - level + 1 : level);
      folded.constant += (orbit.reversed ? coefficient : 0) + factor * threshold.constant;
      for (const LinearForm::Term& term : threshold.terms) terms[{term.site, term.level}] += factor;
    }
    for (const auto& [place, coefficient] : terms) {
      if (coefficient != 0) folded.terms.push_back({place.first, place.second, coefficient});
    }
    return folded;
  }

  SymmetryClass class_;
  std::shared_ptr<const Model> whole_;
  std::function<std::vector<GridPoint>()> points_;
  Lazy<std::vector<Orbit>> orbits_;
};

}  // namespace

std::unique_ptr<Model> OnFundamentalDomain(Spec spec, SymmetryClass symmetry,
                                           std::shared_ptr<const Model> whole,
                                           std::function<std::vector<GridPoint>()> points) {
  return std::make_unique<Symmetric>(std::move(spec), std::move(symmetry), std::move(whole),
                                     std::move(points));
}

std::vector<int32_t> LastOfOrbits(int32_t count, size_t generators,
                                  const std::function<int32_t(size_t, int32_t)>& image) {
  std::vector<int32_t> last(count, -1), open;
  for (int32_t start = count - 1; start >= 0; --start) {
    for (open = {start}; !open.empty();) {
      Watch::Tick();
      const int32_t i = open.back();
      open.pop_back();
      if (last[i] >= 0) continue;
      last[i] = start;
      for (size_t g = 0; g < generators; ++g) open.push_back(image(g, i));
    }
  }
  return last;
}

size_t PlaceOfSymmetry(const Spec& spec, std::span<const std::string_view> names) {
  const auto found = std::ranges::find(names, spec.symmetry.value());
  if (found != names.end()) return found - names.begin();
  std::string list;
  for (const std::string_view name : names) list += (list.empty() ? "" : ", ") + std::string(name);
  throw InputError(fmt::format("{} has no symmetry class '{}'; its classes are {}", spec.family,
                               *spec.symmetry, list));
}

}  // namespace birkhoff

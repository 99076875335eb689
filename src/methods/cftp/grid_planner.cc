// Turns a lattice and its layout into a GridPlan.
//
// The algebra, all of it modulo 2. A point p stores the bit b(p) = x(p) + n(p), where the negation
// n(p) is ours to choose. Let link j of a regular site v lead to u, and let x(v) - x(u) be L or
// L + 1 (see parity.h). Then
//
//   b(v) + b(u) = D      at the lower difference, where D = L + n(v) + n(u),
//   b(v) + b(u) = D + 1  at the upper one.
//
// So v can move exactly if b(u) + D is the same for all its links. Its new bit is that common value
// if it goes down, and the other if it goes up. In general D has to be stored for every link, as
// the `corrections`. But negating a point flips D on all its links, and usually some choice of
// negations makes D the same pattern everywhere: c on the first `alike` links and c + 1 on the
// rest, with c fixed by the colour. A site is then free if its first neighbours agree and the rest
// oppose them, and the sweep loads nothing but the state.
//
// For example, the heights h of an alternating sign matrix fall by 0 or 1 to the right and
// downwards. With b = h, L is -1 towards the left and upper neighbours and 0 towards the other two,
// so D = (1, 1, 0, 0). Negating every other point gives (0, 0, 1, 1): the pattern with alike = 2.
//
// Negations cannot change the sum of D round a closed path, since each point on it counts twice.
// So the pattern fits if it has the right sum round every cycle, which may fail round a hole.
#include <algorithm>
#include <deque>
#include <span>
#include <utility>

#include "src/base/watch.h"
#include "src/methods/cftp/grid_plan.h"
#include "src/methods/cftp/packing.h"

namespace birkhoff {
namespace {

struct Step {
  int dx, dy;
};

// A stencil's steps, and the pattern that the stored bits are arranged to show round a free site.
// A link looks opposite from its two ends, which for dominoes forces a different list by colour.
struct Pattern {
  int alike;
  std::vector<std::vector<Step>> steps;  // by colour
  std::vector<bool> negated;             // by colour

  int colours() const { return static_cast<int>(steps.size()); }
  int links() const { return static_cast<int>(steps[0].size()); }
};

Pattern PatternOf(Stencil stencil) {
  const std::vector<Step> square = {{-1, 0}, {0, -1}, {0, 1}, {1, 0}};
  if (stencil == Stencil::kSixVertex) return {2, {square, square}, {false, false}};
  if (stencil == Stencil::kDomino) {
    return {3, {square, {square.rbegin(), square.rend()}}, {false, true}};
  }
  const std::vector<Step> six = {{-1, 0}, {0, -1}, {-1, -1}, {1, 0}, {0, 1}, {1, 1}};
  return {3, {six, six, six}, {false, false, false}};
}

class Planner {
 public:
  // The grid gets a frozen border, and is turned so that its rows are the shorter way.
  Planner(const HeightLattice& lattice, const GridLayout& layout)
      : lattice_(lattice),
        pattern_(PatternOf(layout.stencil)),
        width_(std::min(layout.width, layout.height) + 2),
        height_(std::max(layout.width, layout.height) + 2),
        points_(static_cast<size_t>(width_) * height_),
        regular_at_(lattice.sites(), kNowhere) {
    const bool turned = layout.width > layout.height;
    for (int y = 0; y < layout.height; ++y) {
      for (int x = 0; x < layout.width; ++x) {
        const Node node = layout.node_at[static_cast<size_t>(y) * layout.width + x];
        const int p = turned ? (x + 1) * width_ + y + 1 : (y + 1) * width_ + x + 1;
        if (node != kNoNode) points_[p].site = lattice.site_of(node);
      }
    }
  }

  std::optional<GridPlan> Plan(const SiteWeights& weights) {
    const int64_t regular_sites = FindRegularSites();
    if (regular_sites == 0 || regular_sites < lattice_.sites() / 4) return std::nullopt;
    if (pattern_.links() == 6 && HeightsFall()) TurnPatternRound();
    const bool fits = ChooseNegations();
    const Packing packing = PackStoredPoints();
    const auto places = static_cast<int64_t>(8 * packing.bytes) * packing.colours;
    if (places > 32 * regular_sites + 2048) return std::nullopt;

    GridPlan plan{.biases = SiteBiases(weights),
                  .sites = lattice_.sites(),
                  .links = pattern_.links(),
                  .alike = fits ? pattern_.alike : pattern_.links(),
                  .bytes = packing.bytes,
                  .halo = packing.Halo(),
                  .site_at = std::vector<Site>(places, kFrozen),
                  .regular = BitArray(places / 8),
                  .corrections = BitArray(fits ? 0 : places / 8 * pattern_.links())};
    AddColours(packing, plan);
    const std::vector<ParityDecoder::Place> parities = AddPoints(packing, regular_sites, plan);
    AddLooseSites(plan);
    points_ = std::vector<Point>();  // makes room for the decoder
    plan.decoder = ParityDecoder(lattice_, parities);
    if (!plan.biases.fair()) AddDigits(plan);
    return plan;
  }

 private:
  static constexpr int kNowhere = -1;

  struct Point {
    Site site = kFrozen;
    uint32_t bit = 0;  // in a state
    uint8_t colour = 0;
    uint8_t odd_links = 0;  // of a regular site: bit j is the parity of link j's lower difference
    bool regular = false;
    bool stored = false;
    bool negated = false;
  };

  int NeighbourOf(int p, int link) const {
    const Step step = pattern_.steps[points_[p].colour][link];
    return p + step.dy * width_ + step.dx;
  }

  int64_t FindRegularSites() {
    std::vector<int> occurrences(lattice_.sites());
    for (const Point& point : points_) {
      if (point.site != kFrozen) ++occurrences[point.site];
    }
    int64_t found = 0;
    std::vector<Site> around(pattern_.links());
    for (int p = 0; p < std::ssize(points_); ++p) {
      Watch::Tick();
      Point& point = points_[p];
      if (point.site == kFrozen || occurrences[point.site] != 1) continue;
      point.colour = (p % width_ + p / width_) % pattern_.colours();
      for (int j = 0; j < pattern_.links(); ++j) around[j] = points_[NeighbourOf(p, j)].site;
      if (!ParitiesDecide(lattice_, point.site, around)) continue;
      for (int j = 0; j < pattern_.links(); ++j) {
        point.odd_links |= (*LowerDifference(lattice_, point.site, around[j]) & 1) << j;
      }
      point.regular = true;
      regular_at_[point.site] = p;
      ++found;
    }
    return found;
  }

  // D: whether the two stored bits of a regular point's link differ at the lower difference.
  bool Differs(int p, int link) const {
    return ((points_[p].odd_links >> link ^ points_[p].negated ^
             points_[NeighbourOf(p, link)].negated) &
            1) != 0;
  }

  bool ShouldDiffer(int p, int link) const {
    return pattern_.negated[points_[p].colour] != (link >= pattern_.alike);
  }

  // Marks the regular points and their neighbours as stored, and negates some of them so that the
  // links show the pattern. Returns whether they all do.
  bool ChooseNegations() {
    bool fits = true;
    std::deque<int> queue;  // a row is finished before the next, which suits the caches
    int p = 0;
    const auto reach = [&](int regular, int link, int to) {
      const bool wrong = Differs(regular, link) != ShouldDiffer(regular, link);
      if (std::exchange(points_[to].stored, true)) {
        fits &= !wrong;
      } else {
        points_[to].negated = wrong;
        std::abs(to - p) == 1 ? queue.push_front(to) : queue.push_back(to);
      }
    };
    for (const int start : regular_at_) {
      if (start == kNowhere || std::exchange(points_[start].stored, true)) continue;
      for (queue = {start}; !queue.empty();) {
        Watch::Tick();
        p = queue.front();
        queue.pop_front();
        for (int j = 0; j < pattern_.links(); ++j) {
          if (points_[p].regular) {
            reach(p, j, NeighbourOf(p, j));
            continue;
          }
          // Two regular points that share this neighbour have to agree about it.
          const int q = NeighbourOf(p, j);
          if (q < 0 || q >= std::ssize(points_) || !points_[q].regular) continue;
          for (int back = 0; back < pattern_.links(); ++back) {
            if (NeighbourOf(q, back) == p) reach(q, back, q);
          }
        }
      }
    }
    return fits;
  }

  // Lozenge heights may rise or fall along the stencil's steps. The parity of the lower differences
  // round a triangle tells which, and no negations change it. The pattern has D = 1 on the three
  // forward links, an odd sum; if the sum is even, those must be the three with D = 0.
  bool HeightsFall() const {
    for (const int p : regular_at_) {
      if (p == kNowhere || !points_[p + 1].regular) continue;
      // To (x + 1, y), on to (x + 1, y + 1), and back against the link from (x, y).
      const int own = points_[p].odd_links;
      return ((own >> 3 ^ points_[p + 1].odd_links >> 4 ^ own >> 5) & 1) == 0;
    }
    return false;
  }

  // Exchanges the forward and the backward steps.
  void TurnPatternRound() {
    for (std::vector<Step>& steps : pattern_.steps) {
      std::rotate(steps.begin(), steps.begin() + 3, steps.end());
    }
    for (Point& point : points_) {
      point.odd_links = point.odd_links >> 3 | (point.odd_links & 7) << 3;
    }
  }

  Packing PackStoredPoints() {
    origin_ = {width_, height_};
    int last_row = 0;
    ForEachStored([&](int, int x, int y) {
      origin_ = {std::min(origin_.dx, x), std::min(origin_.dy, y)};
      last_row = y;
    });
    colour_shift_ = (origin_.dx + origin_.dy) % pattern_.colours();
    std::vector<Row> rows(last_row - origin_.dy + 1);
    ForEachStored([&](int, int x, int y) {
      Row& row = rows[y - origin_.dy];
      row = {std::min(row.first, x - origin_.dx), x - origin_.dx};
    });
    return Pack(rows, pattern_.colours());
  }

  template <class Visit>
  void ForEachStored(Visit visit) {
    for (int y = 0, p = 0; y < height_; ++y) {
      for (int x = 0; x < width_; ++x, ++p) {
        Watch::Tick();
        if (points_[p].stored) visit(p, x, y);
      }
    }
  }

  void AddColours(const Packing& packing, GridPlan& plan) const {
    for (int plane = 0; plane < pattern_.colours(); ++plane) {
      const int colour = (plane + colour_shift_) % pattern_.colours();
      GridPlan::Colour entry{{}, plan.corrections.empty() && pattern_.negated[colour]};
      for (int j = 0; j < pattern_.links(); ++j) {
        const Step step = pattern_.steps[colour][j];
        const Packing::Offset offset = packing.OffsetOf(plane, step.dx, step.dy);
        entry.offsets[j] =
            static_cast<std::ptrdiff_t>(plan.PlaneStart(offset.colour) - plan.PlaneStart(plane)) +
            offset.bytes;
      }
      plan.colours.push_back(entry);
    }
  }

  // The bit for `coin` in the `k`-th of the `lines` lines that stand for its own.
  static size_t Interleaved(uint64_t coin, int lines, int k) {
    constexpr size_t kBits = 8 * Line::kBytes;
    return (coin / kBits * lines + k) * kBits + coin % kBits;
  }

  std::vector<ParityDecoder::Place> AddPoints(const Packing& packing, int64_t regular_sites,
                                              GridPlan& plan) {
    plan.bottom.bits = plan.top.bits = BitArray(plan.PlaneStart(plan.colours.size()) - plan.halo);
    std::vector<ParityDecoder::Place> places;
    places.reserve(regular_sites);
    ForEachStored([&](int p, int x, int y) {
      Point& point = points_[p];
      const uint64_t coin = packing.BitOf(x - origin_.dx, y - origin_.dy);
      const size_t plane = coin / (8 * plan.bytes);
      point.bit = coin + 8 * (plan.PlaneStart(plane) - plane * plan.bytes);
      const bool odd_span = point.site != kFrozen && lattice_.span(point.site) % 2 == 1;
      plan.bottom.bits.FlipIf(point.bit, point.negated);
      plan.top.bits.FlipIf(point.bit, point.negated != odd_span);
      if (!point.regular) return;
      plan.site_at[coin] = point.site;
      plan.regular.FlipIf(coin, true);
      places.push_back({point.site, point.bit, point.negated});
      for (int j = 0; j < plan.links && !plan.corrections.empty(); ++j) {
        plan.corrections.FlipIf(Interleaved(coin, plan.links, j), Differs(p, j));
      }
    });
    plan.FillHalos(plan.bottom);
    plan.FillHalos(plan.top);
    return places;
  }

  void AddLooseSites(GridPlan& plan) {
    std::vector<Site> place_of(lattice_.sites());
    for (Site v = 0; v < lattice_.sites(); ++v) {
      if (regular_at_[v] != kNowhere) continue;
      place_of[v] = static_cast<Site>(plan.loose.size());
      plan.loose.push_back({.site = v, .span = lattice_.span(v)});
      plan.bottom.loose.push_back(0);
      plan.top.loose.push_back(lattice_.span(v));
    }
    if (plan.loose.empty()) return;
    ForEachStored([&](int p, int, int) {
      const Point& point = points_[p];
      if (point.site == kFrozen || point.regular) return;
      plan.loose[place_of[point.site]].bits.push_back(point.bit);
    });
    for (GridPlan::LooseSite& loose : plan.loose) {
      const auto add = [&](std::span<const Neighbour> side, std::vector<Neighbour>& to_loose) {
        for (const auto& [u, slack] : side) {
          if (regular_at_[u] == kNowhere) {
            to_loose.push_back({place_of[u], slack});
            continue;
          }
          const Point& point = points_[regular_at_[u]];
          const bool odd = *LowerDifference(lattice_, loose.site, u) % 2 != 0;
          loose.regular.push_back({point.bit, odd != point.negated});
        }
      };
      add(lattice_.ceilings(loose.site), loose.ceilings);
      add(lattice_.floors(loose.site), loose.floors);
    }
  }

  static void AddDigits(GridPlan& plan) {
    const size_t coins = plan.biases.alike() ? 8 * Line::kBytes : plan.site_at.size();
    plan.digits = BitArray(coins / 8 * kVectorDepths);
    for (size_t coin = 0; coin < coins; ++coin) {
      const Bias& bias = plan.biases.Of(std::max(plan.site_at[coin], 0));
      for (int depth = 0; depth < kVectorDepths; ++depth) {
        plan.digits.FlipIf(Interleaved(coin, kVectorDepths, depth), bias.Digit(depth));
      }
    }
  }

  const HeightLattice& lattice_;
  Pattern pattern_;
  const int width_, height_;
  std::vector<Point> points_;
  std::vector<int> regular_at_;  // by site
  Step origin_{};
  int colour_shift_ = 0;  // the colour of the points in plane 0
};

}  // namespace

std::optional<GridPlan> GridPlan::Make(const HeightLattice& lattice, const GridLayout& layout,
                                       const SiteWeights& weights) {
  if (!weights.differences.empty()) return std::nullopt;
  return Planner(lattice, layout).Plan(weights);
}

}  // namespace birkhoff

#include "src/methods/cftp/vertex_chain.h"

#include <algorithm>
#include <utility>

#include "src/base/watch.h"

namespace birkhoff {
namespace {

// A guess that the checks below put to the test. A lattice that conditions have restricted has no
// nodes on the rim, and measures the others from the lowest state between domain walls.
std::vector<PointHeight> PointsOf(const HeightLattice& lattice, const GridLayout& layout) {
  const bool restricted = std::ranges::count(layout.node_at, kNoNode) > 0;
  std::vector<PointHeight> points;
  for (int y = 0; y < layout.height; ++y) {
    for (int x = 0; x < layout.width; ++x) {
      const Node node = layout.node_at[points.size()];
      const Height base = restricted ? -std::min(x, y) : 0;
      points.push_back(node == kNoNode
                           ? PointHeight{kFrozen, base}
                           : PointHeight{lattice.site_of(node), base + lattice.bottom_of(node)});
    }
  }
  return points;
}

// Whether the first point is 0 or 1 above the second in every state.
bool Falls(const HeightLattice& lattice, PointHeight from, PointHeight to) {
  const Height at_bottom = from.bottom - to.bottom;
  if (from.site == to.site) return at_bottom == 0 || at_bottom == 1;
  return from.site != kFrozen ? LowerDifference(lattice, from.site, to.site) == -at_bottom
                              : LowerDifference(lattice, to.site, kFrozen) == at_bottom - 1;
}

// Whether the points show every site, have a frozen rim, and fall to the right and downwards.
bool IsSixVertexGrid(const HeightLattice& lattice, std::span<const PointHeight> points, int width) {
  std::vector<bool> shown(lattice.sites());
  for (size_t p = 0; p < points.size(); ++p) {
    Watch::Tick();
    const size_t x = p % width;
    if (x > 0 && !Falls(lattice, points[p - 1], points[p])) return false;
    if (p >= width && !Falls(lattice, points[p - width], points[p])) return false;
    if (points[p].site == kFrozen) continue;
    if (x == 0 || x + 1 == width || p < width || p + width >= points.size()) return false;
    shown[points[p].site] = true;
  }
  return std::ranges::count(shown, false) == 0;
}

bool WeighsDiagonals(const SiteWeights& weights, std::span<const PointHeight> points, int width) {
  const auto& tables = weights.tables;
  if (tables.size() < 2 || tables[0].size() != 3 || tables[1].size() != 3) return false;
  const Diagonals diagonals(points, width, tables[0], tables[1]);
  const auto same = [&](const DifferenceWeight& a, const DifferenceWeight& b) {
    return a.u == b.u && a.v == b.v && a.least == b.least &&
           tables[a.table] == diagonals.tables[b.table];
  };
  return std::ranges::equal(weights.differences, diagonals.differences, same);
}

// With a twist of 2 modulo 4, none of the eight nearest points has a point's own colour.
Packing PackInFourColours(int width, int height) {
  constexpr size_t kPlacesALine = 8 * Line::kBytes * VertexChain::kColours;
  Packing packing{VertexChain::kColours, (width + 1) / 4 * 4 + 2, 0};
  const size_t lines = (packing.twist * height + kPlacesALine - 1) / kPlacesALine;
  packing.bytes = std::max(lines * Line::kBytes, packing.Halo());
  return packing;
}

}  // namespace

std::optional<VertexChain> VertexChain::Make(const HeightLattice& lattice, const GridLayout& layout,
                                             const SiteWeights& weights) {
  if (weights.differences.empty()) return std::nullopt;
  std::vector<PointHeight> points = PointsOf(lattice, layout);
  if (!IsSixVertexGrid(lattice, points, layout.width) ||
      !WeighsDiagonals(weights, points, layout.width)) {
    return std::nullopt;
  }
  return VertexChain(lattice, std::move(points), layout.width, weights);
}

VertexChain::VertexChain(const HeightLattice& lattice, std::vector<PointHeight> points, int width,
                         const SiteWeights& weights)
    : lattice_(lattice),
      heat_bath_(lattice, weights),
      points_(std::move(points)),
      width_(width),
      packing_(PackInFourColours(width, static_cast<int>(points_.size() / width))),
      halo_(packing_.Halo()),
      regular_(kColours * packing_.bytes) {
  PlaceSites(weights);
}

void VertexChain::PlaceSites(const SiteWeights& weights) {
  std::vector<int32_t> occurrences(sites());
  for (int32_t p = 0; p < std::ssize(points_); ++p) {
    if (SiteAt(p) != kFrozen) ++occurrences[SiteAt(p)];
  }
  std::optional<int32_t> common_weight;
  const auto is_regular = [&](int32_t p) {
    const Site v = SiteAt(p);
    const std::array around = {SiteAt(p - 1), SiteAt(p + 1), SiteAt(p - width_),
                               SiteAt(p + width_)};
    if (occurrences[v] != 1 || !ParitiesDecide(lattice_, v, around)) return false;
    if (!common_weight) common_weight = weights.IndexOf(v);
    return common_weight == weights.IndexOf(v);
  };
  std::vector<int32_t> place_of(sites(), -1);
  for (int32_t p = 0; p < std::ssize(points_); ++p) {
    Watch::Tick();
    const uint64_t coin = packing_.BitOf(p % width_, p / width_);
    const auto colour = static_cast<int>(coin / (8 * packing_.bytes));
    bit_at_.push_back(coin + 8 * (PlaneStart(colour) - colour * packing_.bytes));
    const Site v = SiteAt(p);
    if (v == kFrozen) continue;
    if (is_regular(p)) {
      regular_.FlipIf(coin, true);
      continue;
    }
    if (place_of[v] < 0) {
      place_of[v] = static_cast<int32_t>(loose_.size());
      loose_.push_back({v});
    }
    loose_[place_of[v]].points.push_back(p);
  }
  if (common_weight) AddLevels(weights.values[*common_weight], weights.tables);
}

// A point is the first end of one difference on each diagonal, and the second end of another. As it
// rises, the first goes from entry 1 to 2 of its table, or from 0 to 1 if that neighbour is up; the
// second goes from entry 1 to 0, or from 2 to 1.
void VertexChain::AddLevels(const mpq_class& weight,
                            const std::vector<std::vector<mpq_class>>& tables) {
  const auto factor = [](const std::vector<mpq_class>& t, int upper_neighbours) -> mpq_class {
    const mpq_class bend = t[1] * t[1] / (t[0] * t[2]);
    return upper_neighbours == 0 ? mpq_class(1 / bend) : upper_neighbours == 1 ? 1 : bend;
  };
  for (uint8_t main = 0; main < 3; ++main) {
    for (uint8_t other = 0; other < 3; ++other) {
      const mpq_class odds = weight * factor(tables[0], main) * factor(tables[1], other);
      auto level = std::ranges::find_if(levels_, [&](auto& l) { return l.coin.odds == odds; });
      if (level == levels_.end()) level = levels_.insert(level, Level{HeatBath::Coin(odds)});
      level->surroundings.push_back({main, other});
    }
  }
  for (Level& level : levels_) {
    for (int depth = 0; depth < kDepths; ++depth) {
      level.digits[depth] = level.coin.bias.Digit(depth) ? ~uint64_t{0} : 0;
    }
  }
}

VertexState VertexChain::Encode(const birkhoff::State& heights) const {
  State state{BitArray(PlaneStart(kColours) - halo_)};
  for (int32_t p = 0; p < std::ssize(points_); ++p) {
    state.bits.FlipIf(bit_at_[p], HeightAt(heights, p) % 2 != 0);
  }
  for (const LooseSite& loose : loose_) state.loose.push_back(heights[loose.site]);
  return state;
}

void VertexChain::Follow(const State& state, int32_t point, Step step,
                         birkhoff::State& heights) const {
  const int32_t next = Beside(point, step);
  if (SiteAt(next) == kFrozen) return;
  const bool differs = state.bits[bit_at_[point]] != state.bits[bit_at_[next]];
  heights[SiteAt(next)] =
      HeightAt(heights, point) - (differs ? step.dx + step.dy : 0) - points_[next].bottom;
}

State VertexChain::Decode(const State& state) const {
  birkhoff::State heights(sites());
  for (int32_t p = 0; p + width_ < std::ssize(points_); ++p) {
    Follow(state, p, kSteps[kSouth], heights);
  }
  return heights;
}

// A loose site's move depends on other loose sites, and on the eight neighbours of its points.
bool VertexChain::MoveLooseSites(const Coins& coins, Time time, State& state,
                                 birkhoff::State& scratch) const {
  for (size_t i = 0; i < loose_.size(); ++i) scratch[loose_[i].site] = state.loose[i];
  bool moved = false;
  for (size_t i = 0; i < loose_.size(); ++i) {
    const auto& [v, points] = loose_[i];
    for (const int32_t p : points) {
      for (const Direction sideways : {kWest, kEast}) Follow(state, p, kSteps[sideways], scratch);
      for (const int32_t q : {p - 1, p, p + 1}) {
        for (const Direction along : {kNorth, kSouth}) Follow(state, q, kSteps[along], scratch);
      }
    }
    heat_bath_.Move(scratch, v, [&](const HeatBath::Coin& coin) {
      return coin.bias.Toss(coins, time, FirstLooseCoin() + i);
    });
    if (scratch[v] == state.loose[i]) continue;
    state.loose[i] = scratch[v];
    for (const int32_t p : points) state.bits.FlipIf(bit_at_[p], true);
    moved = true;
  }
  return moved;
}

Schedule VertexChain::AsSchedule() const {
  Schedule schedule;
  for (int32_t p = 0; p < std::ssize(points_); ++p) {
    const uint64_t coin = packing_.BitOf(p % width_, p / width_);
    if (regular_[coin]) schedule.moves.push_back({SiteAt(p), coin});
  }
  std::ranges::sort(schedule.moves, {}, &Move::coin);
  for (size_t i = 0; i < loose_.size(); ++i) {
    schedule.moves.push_back({loose_[i].site, FirstLooseCoin() + i});
  }
  return schedule;
}

uint64_t VertexChain::SweepWork() const {
  uint64_t work = FirstLooseCoin() / 16;
  for (const LooseSite& loose : loose_) work += 40 * loose.points.size();
  return work;
}

Time VertexChain::Stride(Time wish) const {
  return std::min(wish, (Time{1} << 24) / SweepWork() + 1);
}

}  // namespace birkhoff

#include "src/stats/consistency.h"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <set>
#include <utility>

#include "src/base/error.h"
#include "src/base/watch.h"
#include "src/families/family.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/number.h"
#include "src/methods/table.h"
#include "src/stats/summary.h"

namespace birkhoff {
namespace {

// Leaves room for a neighbour on each side.
GridPoint PlaceOf(const NamedTile& tile, int32_t least) {
  if (!tile.at || std::min(tile.at->row, tile.at->col) < least ||
      std::max(tile.at->row, tile.at->col) > INT32_MAX - 2) {
    Damaged(fmt::format("the tile {} has no proper place", Quoted(tile.name)));
  }
  return *tile.at;
}

// The least region in which just these dominoes can lie.
Region RegionUnder(const std::vector<NamedTile>& dominoes, const Budget& budget) {
  Region region;
  for (const NamedTile& domino : dominoes) {
    const auto [row, col] = PlaceOf(domino, 0);
    // Otherwise one wrong digit could ask for gigabytes.
    if (!domino.name.starts_with(fmt::format("[{},{}] ", row, col))) {
      Damaged(fmt::format("the tile {} is not where its name says", Quoted(domino.name)));
    }
    region.rows = std::max(region.rows, row + 2);
    region.cols = std::max(region.cols, col + 2);
  }
  budget.Require(1.0 * region.rows * region.cols, "the region under the tiles");
  region.cells.resize(static_cast<size_t>(region.rows) * region.cols);
  for (const NamedTile& domino : dominoes) {
    const auto [row, col] = PlaceOf(domino, 0);
    const bool across = domino.kind == "horizontal";
    uint8_t* cell = &region.cells[static_cast<size_t>(row) * region.cols + col];
    cell[0] |= Region::kPresent | (across ? Region::kRight : Region::kDown);
    cell[across ? 1 : region.cols] |= Region::kPresent | (across ? Region::kLeft : Region::kUp);
  }
  return region;
}

std::vector<Triangle> TrianglesUnder(const std::vector<NamedTile>& lozenges) {
  std::set<Triangle> triangles;
  for (const NamedTile& lozenge : lozenges) {
    const auto [n, j] = PlaceOf(lozenge, INT32_MIN + 2);
    triangles.insert({n, j, 1});
    triangles.insert({n - (lozenge.kind == "n-1,j"), j - (lozenge.kind == "n,j-1"), 2});
  }
  return {triangles.begin(), triangles.end()};
}

// Separate variables with just these thresholds.
Inequalities BoundsUnder(const Subject& subject) {
  const std::vector<std::string>& labels = subject.outline.graph.labels;
  Inequalities system{std::vector<Inequalities::Bounds>(labels.size(), {0, 0})};
  auto tile = subject.tiles.begin();
  for (size_t v = 0; v < labels.size(); ++v) {
    const std::string start = labels[v] + std::string(geometry::kAtLeast);
    for (bool first = true; tile != subject.tiles.end() && tile->name.starts_with(start); ++tile) {
      const std::optional<int64_t> value = ToInteger(tile->name.substr(start.size()));
      if (!value || *value == INT64_MIN) break;
      if (std::exchange(first, false)) system.bounds[v].lowest = *value - 1;
      system.bounds[v].highest = *value;
    }
  }
  return system;
}

// A model with the subject's tiles and heights. These depend on no law, conditions, degrees or
// bounding paths.
std::unique_ptr<Model> Rebuild(const Subject& subject, const Budget& budget) {
  Spec spec = subject.outline;
  spec.require = spec.forbid = {};
  const Family& family = FindFamily(spec.family);
  if (family.Takes(kRegion)) spec.region = RegionUnder(subject.tiles, budget);
  if (family.Takes(kTriangles)) spec.triangles = TrianglesUnder(subject.tiles);
  if (family.Takes(kInequalities)) {
    spec.inequalities = BoundsUnder(subject);
    for (const auto [u, v] : std::exchange(spec.graph.edges, {})) {
      // Checks the ends of an edge, and binds nothing.
      spec.inequalities.differences.push_back({u, u, 0});
      spec.inequalities.differences.push_back({v, v, 0});
    }
  }
  try {
    return BuildModel(std::move(spec));
  } catch (const Stopped&) {
    throw;
  } catch (const Error& error) {
    Damaged(error.what());
  }
}

// Whether the subject tells all of its spec. If so, the fingerprint must be that spec's.
bool CheckFingerprint(const Subject& subject, Spec spec, const std::optional<Law>& law) {
  const std::string& digits = subject.fingerprint;
  if (digits.size() != 32 || digits.find_first_not_of("0123456789abcdef") != std::string::npos) {
    Damaged("the fingerprint is not 32 hexadecimal digits");
  }
  if (!law) return false;
  spec.law = *law;
  spec.require = subject.outline.require;
  spec.forbid = subject.outline.forbid;
  if (Fingerprint(spec) == digits) return true;
  if (FindFamily(spec.family).Takes(kInequalities | kRegion | kDegrees | kBoundingPaths))
    return false;
  Damaged("the fingerprint is not that of " + Quoted(Describe(subject)));
}

// Every sample has the same number of edges at a vertex: 1, or else its degree.
void CheckCover(const PlaneGraph& graph, bool degrees_are_one, const Statistics& statistics) {
  const Tally& tally = statistics.tally;
  for (Vertex v = 0; v < graph.vertices() && tally.samples > 0; ++v) {
    unsigned __int128 covered = 0;
    for (const Dart d : graph.out(v)) covered += tally.tiles[d / 2];
    if (degrees_are_one ? covered == tally.samples : covered % tally.samples == 0) continue;
    Damaged("the counts of the tiles at one place do not fit the number of samples");
  }
}

void CheckTotals(const Tally& tally, std::optional<int64_t> fixed_rank) {
  if (std::ranges::any_of(tally.tiles, [&](uint64_t count) { return count > tally.samples; })) {
    Damaged("a tile's count exceeds the number of samples");
  }
  for (const PowerSums& sums : tally.heights) {
    const mpz_class s1 = ToMpz(sums[0]), s2 = ToMpz(sums[1]), s3 = ToMpz(sums[2]),
                    s4 = ToMpz(sums[3]);
    if (s2 * tally.samples < s1 * s1) Damaged("a height's variance is negative");
    // h(h - 1), h(h - 1)(h - 2) and h(h - 1)(h - 2)(h - 3) are multiples of 2, 6 and 24.
    if (s4 * tally.samples < s2 * s2 || s4 * s2 < s3 * s3 || (s2 - s1) % 2 != 0 ||
        (s3 - 3 * s2 + 2 * s1) % 6 != 0 || (s4 - 6 * s3 + 11 * s2 - 6 * s1) % 24 != 0 ||
        (tally.samples == 0 && s4 != 0)) {
      Damaged("no integer heights have these sums of powers");
    }
  }
  mpz_class ranked;
  for (const auto& [rank, count] : tally.ranks) {
    if (rank < 0 || count == 0 || rank != fixed_rank.value_or(rank)) {
      Damaged(fmt::format("the rank {} cannot have come up", rank));
    }
    ranked += count;
  }
  if (!tally.ranks.empty() && ranked != tally.samples) {
    Damaged("the counts of the ranks do not add up to the number of samples");
  }
}

void CheckRun(const Run& run) {
  if (run.stream_version < 1) Damaged("the stream version is not positive");
  const auto named = [&](Method method) { return NameOf(method) == run.method; };
  if (run.method != kSavedSamples && std::ranges::none_of(SamplingMethods(), named)) {
    Damaged(fmt::format("no method {} draws samples", Quoted(run.method)));
  }
}

}  // namespace

void Damaged(std::string_view why) {
  throw InputError(fmt::format("the statistics are damaged: {}", why));
}

void CheckConsistency(const Statistics& statistics, const Budget& budget) {
  const Watch watch(budget);
  const auto& [subject, run, tally] = statistics;
  CheckRun(run);
  const std::optional<Law> law = LawOf(subject);
  CheckTotals(tally, law ? law->rank : std::nullopt);

  const std::unique_ptr<Model> model = Rebuild(subject, budget);
  const bool whole = CheckFingerprint(subject, model->spec(), law);
  model->RequireRoom(budget);
  const bool degrees_are_one = whole || !FindFamily(subject.outline.family).Takes(kDegrees);
  const Subject expected = SubjectOf(*model, budget);
  if (subject.tiles != expected.tiles || subject.points != expected.points) {
    Damaged("the tiles or the heights are not those of " + Quoted(Describe(subject)));
  }
  if (model->dimers() != nullptr) {
    CheckCover(model->dimers()->view().graph, degrees_are_one, statistics);
  }
}

}  // namespace birkhoff

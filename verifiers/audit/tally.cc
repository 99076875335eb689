#include "verifiers/audit/tally.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "src/model/model.h"
#include "verifiers/audit/mix.h"

namespace birkhoff::audit {
namespace {

// Well above the chance that two different objects have one hash.
constexpr double kCollision = 0x1p-60;

constexpr size_t kKeptValues = 5'000'000, kMostKept = 8000;

// The number of tiles that only one has, or the taxicab distance if there are no tiles.
int64_t Distance(const Observation& a, const Observation& b) {
  int64_t distance = std::ssize(a.tiles) + std::ssize(b.tiles);
  for (size_t i = 0, j = 0; i < a.tiles.size() && j < b.tiles.size();) {
    const int32_t x = a.tiles[i], y = b.tiles[j];
    distance -= x == y ? 2 : 0;
    i += x <= y ? 1 : 0;
    j += y <= x ? 1 : 0;
  }
  for (size_t i = 0; i < std::min(a.untiled.size(), b.untiled.size()); ++i) {
    distance += std::abs(a.untiled[i] - b.untiled[i]);
  }
  return distance;
}

}  // namespace

void Repeats::Add(const Observation& seen) {
  const bool repeat = hashes.contains(seen.hash);
  test.Add(repeat, chance);
  if (repeat || hashes.size() == kRemembered) return;
  hashes.insert(seen.hash);
  chance += seen.chance + kCollision;
}

void Runs::Add(int64_t value) {
  if (pilot.size() < kPilot) {
    pilot.insert(std::upper_bound(pilot.begin(), pilot.end(), value), value);
    // The values equal to the median join the smaller side.
    threshold = pilot[pilot.size() / 2];
    const auto ties = std::equal_range(pilot.begin(), pilot.end(), threshold);
    if (ties.first - pilot.begin() > pilot.end() - ties.second) --threshold;
    return;
  }
  const bool side = value > threshold;
  if (runs == 0 || side != last_side) ++runs;
  ++sides[side ? 1 : 0];
  last_side = side;
}

void Neighbours::Add(const std::shared_ptr<const Observation>& seen) {
  if (waiting.size() < 2) {
    waiting.push_back(seen);
    return;
  }
  const int64_t next = Distance(*waiting[0], *waiting[1]), after = Distance(*waiting[0], *seen);
  if (next < after) ++nearer;
  if (next > after) ++farther;
  waiting.clear();
}

void Batches::Add(const Profile& profile) {
  open.resize(profile.size());
  for (size_t k = 0; k < profile.size(); ++k) {
    const auto value = static_cast<double>(profile[k]);
    open[k].values += value;
    open[k].squares += value * value;
  }
  if (++in_open < size) return;
  full.push_back(std::exchange(open, {}));
  in_open = 0;
  if (full.size() == kMost) Double();
}

void Batches::Double() {
  for (size_t i = 0; 2 * i + 1 < full.size(); ++i) {
    std::vector<Sums> both = std::move(full[2 * i]);
    for (size_t k = 0; k < both.size(); ++k) {
      both[k].values += full[2 * i + 1][k].values;
      both[k].squares += full[2 * i + 1][k].squares;
    }
    full[i] = std::move(both);
  }
  full.resize(full.size() / 2);
  size *= 2;
}

Tally::Tally(const Observer& observer)
    : by_ordinal_cell(2 * kOrdinalRanges),
      by_move(2 * observer.move_classes().size()),
      repeats{ChanceTest(/*only_excess=*/!observer.expectations().total)} {
  const Expectations& e = observer.expectations();
  const Model& model = e.problem.model();
  const bool one_object = model.lattice() != nullptr && model.lattice()->lattice.sites() == 0;
  rank_varies = model.TopRank() > 0 && !one_object && !model.spec().law.rank;
  by_place.resize(e.list_probabilities.size());
  by_tile.resize(model.TileCount());
  if (e.refined) by_refined.resize(e.refined->log_counts.size());
  const Battery& battery = observer.battery();
  most_kept = std::min(kMostKept, kKeptValues / (1 + battery.statistics().size()));
  followed = battery.series();
  if (!followed.empty()) series.resize(followed.size() + 1);
}

void Tally::Add(const std::shared_ptr<const Observation>& seen) {
  ++samples;
  if (seen->place) ++by_place[*seen->place];
  if (seen->ordinal_cell) ++by_ordinal_cell[*seen->ordinal_cell];
  if (seen->refined) ++by_refined[*seen->refined];
  if (seen->rank) ++by_rank[*seen->rank];
  for (const int32_t tile : seen->tiles) ++by_tile[tile];
  for (const int32_t move : seen->moves) ++by_move[move];
  repeats.Add(*seen);
  runs.Add(rank_varies ? seen->rank.value_or(0) : static_cast<int64_t>(seen->hash / 2));
  neighbours.Add(seen);
  digest = Mix(digest, seen->hash);

  if (profiles.size() < most_kept) {
    profiles.push_back(seen->profile);
    fingerprints.push_back(seen->fingerprint);
  } else if (const uint64_t place = Mix(samples) % samples; place < most_kept) {
    profiles[place] = seen->profile;
    fingerprints[place] = seen->fingerprint;
  }
  batches.Add(seen->profile);
  for (size_t k = 0; k < followed.size(); ++k) {
    const double score = series[k].Add(seen->profile[followed[k]], Mix(digest, k));
    if (k == 0) series.back().Add(std::abs(score), digest);
  }
  overlaps.Add(seen->fingerprint);
}

}  // namespace birkhoff::audit

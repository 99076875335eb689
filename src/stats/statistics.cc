#include "src/stats/statistics.h"

#include <fmt/format.h>

#include <list>
#include <mutex>

#include "src/base/error.h"
#include "src/formats/text/escape.h"
#include "src/random/coins.h"

namespace birkhoff {
namespace {

template <class Integer>
void Increase(Integer& total, Integer amount) {
  if (__builtin_add_overflow(total, amount, &total)) {
    throw LimitError("a total of the statistics would overflow; draw fewer samples");
  }
}

// There must be room for so many copies.
Tally EmptyTally(const Subject& subject, double copies, const Budget& budget) {
  const size_t tiles = subject.tiles.size(), points = subject.points.size();
  budget.Require(copies * (sizeof(uint64_t) * tiles + sizeof(PowerSums) * points),
                 "the totals of the statistics");
  return {0, std::vector<uint64_t>(tiles), std::vector<PowerSums>(points)};
}

// Why the two are not shards of one run, if they are not.
std::optional<std::string> Difference(const Statistics& a, const Statistics& b) {
  const Subject &s = a.subject, &t = b.subject;
  if (Describe(s) != Describe(t)) {
    return fmt::format("its model is {}, not {}", Quoted(Describe(s)), Quoted(Describe(t)));
  }
  if (s.fingerprint != t.fingerprint) return "its model has other files, options or weights";
  const Graph &g = s.outline.graph, &h = t.outline.graph;
  if (g.labels != h.labels || g.edges != h.edges) return "it has another graph";
  if (s.tiles != t.tiles || s.points != t.points) return "it has other tiles or heights";
  if (a.run.method == kSavedSamples || b.run.method == kSavedSamples) {
    return "statistics of saved samples are no shards; join the files of samples instead";
  }
  const auto settings = [](const Run& run) {
    return std::array<std::pair<std::string_view, std::string>, 6>{{
        {"seed", std::to_string(run.seed)},
        {"method", Quoted(run.method)},
        {"stream version", std::to_string(run.stream_version)},
        {"first index", std::to_string(run.whole.first)},
        {"number of samples", std::to_string(run.whole.count)},
        {"number of shards", std::to_string(run.shard.count)},
    }};
  };
  const auto ours = settings(a.run), theirs = settings(b.run);
  for (size_t i = 0; i < ours.size(); ++i) {
    if (ours[i] == theirs[i]) continue;
    return fmt::format("its {} is {}, not {}", ours[i].first, ours[i].second, theirs[i].second);
  }
  return std::nullopt;
}

}  // namespace

void Tally::Add(const Model& model, const Sample& sample) {
  ++samples;
  if (sample.rank) ++ranks[*sample.rank];
  if (!tiles.empty()) {
    for (const int32_t tile : model.tiles()->TilesOf(sample.object)) ++tiles[tile];
  }
  if (heights.empty()) return;
  PowerSums* sums = heights.data();
  for (const int64_t h : model.surface()->HeightsOf(sample.object)) {
    const int64_t square = h * h;
    const PowerSums powers = {h, square, __int128{square} * h, __int128{square} * square};
    for (int k = 0; k < 4; ++k) Increase((*sums)[k], powers[k]);
    ++sums;
  }
}

void Tally::Add(const Tally& other) {
  Increase(samples, other.samples);
  for (const auto& [rank, count] : other.ranks) Increase(ranks[rank], count);
  for (size_t i = 0; i < tiles.size(); ++i) Increase(tiles[i], other.tiles[i]);
  for (size_t i = 0; i < heights.size(); ++i) {
    for (int k = 0; k < 4; ++k) Increase(heights[i][k], other.heights[i][k]);
  }
}

Statistics Gather(const Problem& problem, const SamplerOptions& options, IndexRange whole,
                  Shard shard, const Budget& budget) {
  const IndexRange part = PartOf(whole, shard);
  const Sampler sampler(problem, options, budget);
  Statistics result{
      SubjectOf(problem.model(), budget),
      {options.seed, std::string(NameOf(sampler.method())), kStreamVersion, whole, shard}};
  result.tally =
      EmptyTally(result.subject, std::min<uint64_t>(budget.threads, part.count) + 1, budget);

  // A thread borrows a tally for a run of samples, so there are no more tallies than threads.
  std::mutex mutex;
  std::list<Tally> idle;
  sampler.DrawRuns(part.first, part.count, [&](const std::vector<Sample>& samples) {
    std::list<Tally> borrowed;
    if (const std::lock_guard lock(mutex); !idle.empty()) {
      borrowed.splice(borrowed.end(), idle, idle.begin());
    }
    if (borrowed.empty()) borrowed.push_back(result.tally);
    for (const Sample& sample : samples) borrowed.front().Add(problem.model(), sample);
    const std::lock_guard lock(mutex);
    idle.splice(idle.end(), borrowed);
    return std::function<void()>([] {});
  });
  for (const Tally& tally : idle) result.tally.Add(tally);
  return result;
}

Statistics GatherFrom(const Problem& problem, const std::function<bool(Sample&)>& next,
                      const Budget& budget) {
  Statistics result{SubjectOf(problem.model(), budget)};
  result.tally = EmptyTally(result.subject, 1, budget);
  for (Sample sample; next(sample);) result.tally.Add(problem.model(), sample);
  if (result.tally.samples == 0) throw InputError("there is no sample to take statistics of");
  result.run = RunOfSaved(result.tally.samples);
  return result;
}

Run RunOfSaved(uint64_t samples) {
  return {0, std::string(kSavedSamples), kStreamVersion, {0, samples}};
}

void Merger::Add(const std::string& name, Statistics shard) {
  if (const std::optional<std::string> why = sum_ ? Difference(shard, *sum_) : std::nullopt) {
    throw InputError(fmt::format("{} is not from the same run as {}: {}", name, first_name_, *why));
  }
  const Shard place = shard.run.shard;
  if (const auto [earlier, is_new] = names_.emplace(place.index, name); !is_new) {
    throw InputError(fmt::format("shard {}/{} is repeated, in {} and {}", place.index, place.count,
                                 earlier->second, name));
  }
  if (sum_) return sum_->tally.Add(shard.tally);
  sum_ = std::move(shard);
  first_name_ = name;
}

Statistics Merger::Finish() && {
  if (!sum_) throw InputError("there are no shards to merge");
  const uint64_t shards = sum_->run.shard.count, missing = shards - names_.size();
  if (missing > 0) {
    constexpr uint64_t kMostListed = 20;
    std::string list;
    for (uint64_t i = 0, listed = 0; listed < std::min(missing, kMostListed); ++i) {
      if (!names_.contains(i)) list += fmt::format("{}{}/{}", listed++ ? ", " : "", i, shards);
    }
    throw InputError(fmt::format(
        "missing shard{} {}{}; leaving out slow shards would bias the result",
        missing > 1 ? "s" : "", list,
        missing > kMostListed ? fmt::format(" and {} more", missing - kMostListed) : ""));
  }
  sum_->run.shard = {};
  return std::move(*sum_);
}

}  // namespace birkhoff

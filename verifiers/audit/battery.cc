// The battery, and its statistics of the heights.
#include "verifiers/audit/battery.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "verifiers/audit/expectations.h"
#include "verifiers/audit/rank_law.h"

namespace birkhoff::audit {
namespace {

using Heights = std::vector<int32_t>;

constexpr int kDepth = 6;
constexpr size_t kMostComponents = 64, kMostHoles = 128;

std::vector<int64_t> ThousandLogs(const std::vector<mpq_class>& weights) {
  std::vector<int64_t> logs;
  logs.reserve(weights.size());
  for (const mpq_class& weight : weights) logs.push_back(std::llround(1e3 * Log(weight)));
  return logs;
}

}  // namespace

Battery::Battery(const Model& model, const Definition& definition, const Budget& budget) {
  if (model.WhyEmpty()) return;
  Relief relief = ReliefOf(model);
  heights_ = std::move(relief.heights);
  if (model.TopRank() && !model.spec().law.rank) {
    Begin([](const Specimen& x, const Heights&, int64_t* values) { *values = x.rank.value_or(0); });
    Name("the rank", "rank", /*series=*/true);
  }
  AddFeatures(definition);
  budget.Check();
  AddBlocks(relief.network);
  AddComponents(relief.network);
  if (model.lattice() != nullptr) {
    AddSites(*model.lattice());
  } else if (model.dimers() != nullptr) {
    AddFaces(model.dimers()->view().graph);
  }
  budget.Check();
  AddSketch();
  if (model.TileCount() == 0) {
    AddImages(definition, EntriesOf(model));
    return;
  }
  AddKinds(model);
  if (model.dimers() != nullptr && !model.spec().law.q) AddEdges(model.dimers()->view());
  Symmetries symmetries = SymmetriesOf(model, budget);
  self_dual_ = symmetries.self_dual;
  AddImages(std::move(symmetries));
  AddHoles(relief.network);
  AddEchoes(model.TileCount());
}

Profile Battery::Measure(const Specimen& specimen) const {
  Profile profile(statistics_.size());
  if (gauges_.empty()) return profile;
  const Heights heights = heights_(specimen);
  for (const auto& [first, gauge] : gauges_) gauge(specimen, heights, profile.data() + first);
  return profile;
}

void Battery::Begin(Gauge gauge) { gauges_.emplace_back(statistics_.size(), std::move(gauge)); }

void Battery::Name(std::string name, const std::string& group, bool series, Statistic::Role role) {
  if (series) series_.push_back(statistics_.size());
  statistics_.push_back({std::move(name), group, role});
}

void Battery::AddFeatures(const Definition& definition) {
  int count = 0;
  for (const Feature& feature : definition.Features()) {
    Begin([of = feature.of](const Specimen& x, const Heights&, int64_t* values) {
      *values = of(x.object);
    });
    Name(feature.name, "family's statistics", /*series=*/++count <= 3);
  }
}

// The tilt of a block is the height of its first half less that of its second. Tilts tell the
// scales apart, where the blocks' own heights all follow the slowest mode.
void Battery::AddBlocks(const Network& network) {
  const int depth = std::min<int>(kDepth, std::bit_width<uint32_t>(network.nodes()) - 1);
  if (depth < 1) return;
  Begin([depth, blocks = Bisect(network, depth)](const Specimen&, const Heights& heights,
                                                 int64_t* values) {
    // A binary tree, in which the halves of i are 2i and 2i + 1.
    std::array<int64_t, 2 << kDepth> sums{};
    const size_t leaves = size_t{1} << depth;
    for (size_t v = 0; v < blocks.size(); ++v) sums[leaves + blocks[v]] += heights[v];
    for (size_t i = leaves - 1; i > 0; --i) sums[i] = sums[2 * i] + sums[2 * i + 1];
    for (size_t i = 1; i < leaves; ++i) {
      *values++ = sums[2 * i] - sums[2 * i + 1];
      if (i > 1) *values++ = sums[i];
    }
  });
  for (uint32_t i = 1; i < 1U << depth; ++i) {
    const uint32_t blocks = std::bit_floor(i);
    const std::string block = fmt::format("block {} of {}", i - blocks + 1, blocks);
    Name("the tilt of " + (i == 1 ? "the whole" : block), fmt::format("tilts of {} blocks", blocks),
         /*series=*/blocks <= 2);
    if (i == 1) continue;
    Name("the height of " + block, fmt::format("heights of {} blocks", blocks),
         /*series=*/blocks == 2);
    statistics_.back().finest = 2 * blocks == 1U << depth;
  }
}

void Battery::AddComponents(const Network& network) {
  std::vector<std::vector<int32_t>> components = ComponentsOf(network);
  if (components.size() < 2) return;
  components.resize(std::min(components.size(), kMostComponents));
  Begin([components](const Specimen&, const Heights& heights, int64_t* values) {
    for (size_t k = 0; k < components.size(); ++k) {
      for (const int32_t v : components[k]) values[k] += heights[v];
    }
  });
  for (size_t k = 0; k < components.size(); ++k) {
    Name(fmt::format("the rank of component {}", k + 1), "components", /*series=*/k < 2);
  }
}

// A hole is a face with more neighbours than most have. In a poset, such an element is as slow.
void Battery::AddHoles(const Network& network) {
  if (network.nodes() == 0) return;
  const auto degree = [&](int32_t v) { return network.at(v).size(); };
  std::vector<int32_t> holes(network.nodes());
  for (int32_t v = 0; v < network.nodes(); ++v) holes[v] = v;
  std::ranges::stable_sort(holes, std::greater(), degree);
  const size_t usual = degree(holes[holes.size() / 2]);
  std::erase_if(holes, [&](int32_t v) { return degree(v) <= usual; });
  holes.resize(std::min(holes.size(), kMostHoles));
  Begin([holes](const Specimen&, const Heights& heights, int64_t* values) {
    for (const int32_t v : holes) *values++ = heights[v];
  });
  for (size_t k = 0; k < holes.size(); ++k) {
    Name(fmt::format("the height of hole or hub {}", k + 1), "holes", /*series=*/k < 2);
  }
}

void Battery::AddSites(const LatticeView& view) {
  Begin([&lattice = view.lattice](const Specimen& x, const Heights&, int64_t* values) {
    for (Site v = 0; v < lattice.sites(); ++v) {
      const int up = lattice.CanRaise(x.state, v), down = lattice.CanLower(x.state, v);
      values[0] += up + down;
      values[1] += up - down;
    }
  });
  Name("the number of possible moves", "moves", /*series=*/true);
  Name("the possible moves up less those down", "moves");

  if (view.weights.value_of.empty() && view.weights.differences.empty()) return;
  const std::vector<int64_t> logs = ThousandLogs(view.weights.values);
  std::vector<std::vector<int64_t>> tables;
  for (const std::vector<mpq_class>& table : view.weights.tables) {
    tables.push_back(ThousandLogs(table));
  }
  Begin(
      [logs, tables, &weights = view.weights](const Specimen& x, const Heights&, int64_t* values) {
        for (Site v = 0; v < std::ssize(x.state); ++v)
          *values += logs[weights.IndexOf(v)] * x.state[v];
        for (const auto& [u, v, least, table] : weights.differences) {
          *values += tables[table][x.state[u] - (v == kFrozen ? 0 : x.state[v]) - least];
        }
      });
  Name("1000 log weight", "weight", /*series=*/true);
}

}  // namespace birkhoff::audit

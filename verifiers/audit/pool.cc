#include "verifiers/audit/pool.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <map>
#include <numeric>

#include "verifiers/audit/modes.h"

namespace birkhoff::audit {
namespace {

constexpr size_t kModes = 32, kSingleModes = 8;

Column ColumnOf(Statistic statistic, bool whole, std::vector<double> values) {
  Scores scores = Standardise(values);
  return {std::move(statistic), whole, std::move(values), std::move(scores)};
}

Column MeanSquare(const std::string& of, const std::string& group,
                  const std::vector<Scores>& members) {
  std::vector<double> squares(members[0].size());
  for (const Scores& scores : members) {
    for (size_t i = 0; i < scores.size(); ++i) squares[i] += scores[i] * scores[i] / members.size();
  }
  return ColumnOf({"the mean square of the " + of, group}, /*whole=*/false, std::move(squares));
}

}  // namespace

Scores Standardise(std::span<const double> values) {
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / values.size();
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  const double scale = squares > 0 ? std::sqrt(values.size() / squares) : 0;
  Scores scores(values.size());
  for (size_t i = 0; i < values.size(); ++i) {
    scores[i] = static_cast<float>(std::clamp((values[i] - mean) * scale, -4.0, 4.0));
  }
  return scores;
}

Scores Product(const Scores& x, const Scores& y) {
  Scores product(x.size());
  for (size_t i = 0; i < x.size(); ++i) product[i] = x[i] * y[i];
  return product;
}

// Sums side by side, which the compiler may keep in vectors.
double Dot(const float* x, const float* y, size_t size) {
  std::array<float, 16> sums{};
  size_t i = 0;
  for (; i + sums.size() <= size; i += sums.size()) {
#pragma GCC unroll 16
    for (size_t k = 0; k < 16; ++k) sums[k] += x[i + k] * y[i + k];
  }
  return std::inner_product(x + i, x + size, y + i, std::accumulate(sums.begin(), sums.end(), 0.0));
}

Pool::Pool(const std::vector<Statistic>& statistics, const std::vector<Profile>& a,
           const std::vector<Profile>& b)
    : first(a.size()), rows(a.size() + b.size()) {
  std::map<std::string, std::vector<Scores>> groups;
  for (size_t k = 0; k < statistics.size(); ++k) {
    std::vector<double> values(rows);
    for (size_t i = 0; i < rows; ++i) values[i] = i < first ? a[i][k] : b[i - first][k];
    if (std::ranges::count(values, values[0]) == rows) continue;
    columns.push_back(ColumnOf(statistics[k], /*whole=*/true, std::move(values)));
    groups[statistics[k].group].push_back(columns.back().scores);
  }
  for (const auto& [group, members] : groups) {
    if (members.size() > 1) columns.push_back(MeanSquare(group, "mean squares", members));
  }

  std::vector<std::span<const double>> blocks;
  for (const Column& x : columns) {
    if (x.statistic.finest) blocks.emplace_back(x.values);
  }
  std::vector<Scores> modes;
  for (const std::vector<double>& mode : PrincipalComponents(blocks, kModes)) {
    const std::string count = std::to_string(modes.size() + 1);
    modes.push_back(Standardise(mode));
    if (modes.size() <= kSingleModes) {
      columns.push_back(ColumnOf({"slow mode " + count, "slow modes"}, /*whole=*/false, mode));
    }
    if (modes.size() > 1 && std::has_single_bit(modes.size())) {
      columns.push_back(MeanSquare(count + " slowest modes", "energies", modes));
    }
  }
}

}  // namespace birkhoff::audit

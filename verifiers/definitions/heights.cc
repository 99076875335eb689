// A solution: an integer for each variable, such that every inequality holds.
#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <mutex>

#include "src/base/error.h"
#include "verifiers/definitions/definition.h"
#include "verifiers/definitions/power.h"

namespace birkhoff::definitions {
namespace {

constexpr size_t kMostVariables = 300;  // for brute force and the rank
constexpr int64_t kInfinite = INT64_MAX / 4;

// Entry (u, v) is the most that x[u] - x[v] can be. The last variable is the number 0.
using Gaps = std::vector<std::vector<int64_t>>;

// By Floyd and Warshall. Empty if there is no solution.
Gaps LargestGaps(const Inequalities& system) {
  const size_t zero = system.bounds.size();
  Gaps gaps(zero + 1, std::vector<int64_t>(zero + 1, kInfinite));
  const auto bound = [&](size_t u, size_t v, int64_t c) { gaps[u][v] = std::min(gaps[u][v], c); };
  for (size_t v = 0; v <= zero; ++v) gaps[v][v] = 0;
  for (size_t v = 0; v < zero; ++v) {
    if (system.bounds[v].highest) bound(v, zero, *system.bounds[v].highest);
    if (system.bounds[v].lowest) bound(zero, v, -*system.bounds[v].lowest);
  }
  for (const auto [u, v, c] : system.differences) bound(u, v, c);
  for (size_t via = 0; via <= zero; ++via) {
    if (gaps[via][via] < 0) return {};
    for (size_t u = 0; u <= zero; ++u) {
      for (size_t v = 0; v <= zero && gaps[u][via] < kInfinite; ++v) {
        if (gaps[via][v] < kInfinite) bound(u, v, gaps[u][via] + gaps[via][v]);
      }
    }
  }
  return gaps;
}

class Solutions : public Definition {
 public:
  explicit Solutions(const Spec& spec)
      : labels_(spec.graph.labels), system_(spec.inequalities), weights_(spec.law.vertex_weights) {
    for (const auto* names : {&spec.require, &spec.forbid}) {
      for (const std::string& name : *names) {
        const size_t sign = name.rfind(" >= ");
        const size_t v = std::ranges::find(labels_, name.substr(0, sign)) - labels_.begin();
        if (sign == std::string::npos || v == labels_.size()) continue;
        thresholds_.push_back({name, v, std::strtoll(name.c_str() + sign + 4, nullptr, 10)});
      }
    }
  }

  std::optional<std::string> WhyInvalid(const Object& x) const override {
    if (x.size() != labels_.size()) {
      return fmt::format("it has {} values, not {}", x.size(), labels_.size());
    }
    const auto show = [&](size_t v) { return fmt::format("\"{}\" = {}", labels_[v], x[v]); };
    for (size_t v = 0; v < x.size(); ++v) {
      const auto [lowest, highest] = system_.bounds[v];
      if (lowest && x[v] < *lowest) return fmt::format("{} is below {}", show(v), *lowest);
      if (highest && x[v] > *highest) return fmt::format("{} is above {}", show(v), *highest);
    }
    for (const auto [u, v, c] : system_.differences) {
      if (x[u] <= x[v] + c) continue;
      return fmt::format("{} minus {} is more than {}", show(u), show(v), c);
    }
    return std::nullopt;
  }

  // A letter is a value above the variable's least.
  void Enumerate(Search& search) const override {
    if (labels_.size() > kMostVariables) {
      throw LimitError(fmt::format("brute force takes at most {} variables", kMostVariables));
    }
    const Gaps& gap = gaps();
    if (gap.empty()) return;
    int64_t widest = 0;
    for (size_t v = 0; v < labels_.size(); ++v) widest = std::max(widest, gap[v].back() - Least(v));
    const auto fits = [&](const Search::Word& word) {
      const size_t v = word.size() - 1;
      const int64_t value = Least(v) + word[v];
      bool holds = value <= gap[v].back();
      for (size_t u = 0; u < v && holds; ++u) {
        const int64_t other = Least(u) + word[u];
        holds = value - other <= gap[v][u] && other - value <= gap[u][v];
      }
      return holds;
    };
    search.Words(std::ssize(labels_), 0, static_cast<int32_t>(widest), fits, [&](Object x) {
      for (size_t v = 0; v < x.size(); ++v) x[v] += static_cast<int32_t>(Least(v));
      return x;
    });
  }

  // Variables whose difference is fixed can only rise together, and that is one cover.
  std::optional<int64_t> RankOf(const Object& x) const override {
    if (labels_.size() > kMostVariables) return std::nullopt;
    gaps();
    int64_t rank = 0;
    for (const size_t v : leaders_) rank += x[v] - Least(v);
    return rank;
  }

  mpq_class WeightOf(const Object& x) const override {
    mpq_class weight = 1;
    for (size_t v = 0; v < weights_.size(); ++v) {
      const mpq_class power = RationalPower(weights_[v], std::abs(x[v]));
      weight *= x[v] < 0 ? mpq_class(1 / power) : power;
    }
    return weight;
  }

  // Only those that the conditions name: a variable may pass millions.
  std::vector<std::string> TilesOf(const Object& x) const override {
    std::vector<std::string> reached;
    for (const Threshold& threshold : thresholds_) {
      if (x[threshold.variable] >= threshold.value) reached.push_back(threshold.name);
    }
    return reached;
  }

  std::vector<Feature> Features() const override {
    if (labels_.empty()) return {};
    const auto tight = [all = system_.differences](const Object& x) {
      return std::ranges::count_if(all, [&](const auto& d) { return x[d.u] == x[d.v] + d.c; });
    };
    return {{"the number of inequalities that are equalities", tight},
            {"the largest value", [](const Object& x) { return std::ranges::max(x); }},
            {"the smallest value", [](const Object& x) { return std::ranges::min(x); }},
            {"the number of odd values", [](const Object& x) {
               return std::ranges::count_if(x, [](int32_t value) { return value % 2 != 0; });
             }}};
  }

 private:
  struct Threshold {
    std::string name;
    size_t variable;
    int64_t value;
  };

  const Gaps& gaps() const {
    std::call_once(once_, [this] {
      gaps_ = LargestGaps(system_);
      for (size_t v = 0; v + 1 < gaps_.size(); ++v) {
        const auto tied = [&](size_t u) { return gaps_[u][v] + gaps_[v][u] == 0; };
        if (std::ranges::none_of(leaders_, tied)) leaders_.push_back(v);
      }
    });
    return gaps_;
  }
  int64_t Least(size_t v) const { return -gaps_.back()[v]; }

  std::vector<std::string> labels_;
  Inequalities system_;
  std::vector<mpq_class> weights_;
  std::vector<Threshold> thresholds_;
  mutable std::once_flag once_;
  mutable Gaps gaps_;
  mutable std::vector<size_t> leaders_;  // the first of each class of tied variables
};

}  // namespace

std::unique_ptr<Definition> OwnHeights(const Spec& spec) {
  return std::make_unique<Solutions>(spec);
}

}  // namespace birkhoff::definitions

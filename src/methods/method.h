// A method is its folder and one record, in that folder's record.cc. `auto`, `compare`, `verify`,
// `info`, the help and the advice in errors all walk the table of records.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "src/base/budget.h"
#include "src/model/model.h"
#include "src/spec/sampling.h"

namespace birkhoff {

struct Source {
  // How many consecutive samples are best drawn together. Runs start at its multiples.
  uint64_t run = 1;
  // The samples with these increasing indices. Safe to call from several threads.
  std::function<std::vector<Sample>(std::span<const uint64_t>, const Budget&)> draw;
  // In a large batch, runs may be joined up to this length.
  uint64_t longest_run = 1;
  // Unset unless the method runs a chain.
  std::function<Coalescence()> coalescence;
};

// A source whose samples are drawn one by one, by `draw(index, budget)`.
template <class DrawOne>
Source OneByOne(uint64_t run, DrawOne draw) {
  return {run,
          [draw](std::span<const uint64_t> indices, const Budget& budget) {
            std::vector<Sample> samples;
            samples.reserve(indices.size());
            for (const uint64_t index : indices) samples.push_back(draw(index, budget));
            return samples;
          },
          /*longest_run=*/run == 1 ? 1 : 16 * run};
}

// `auto` offers the methods ever more work, in units of about a nanosecond, from the first amount
// to the last. A model is small if a batch of samples takes no more than kSmallWork, which
// is about a tenth of a second, since the units of that test are small.
inline constexpr uint64_t kBatch = 100;
inline constexpr uint64_t kFirstWork = 1 << 18, kSmallWork = 1 << 28, kLastWork = uint64_t{1} << 34;

// What is known, without a trial, of a method's time on a model. Later is better.
enum class Outlook { kUnknown, kFeasible, kRapid, kQuickest };

// A method's sampler for one model, which has objects and must outlive it and its source.
class Engine {
 public:
  virtual ~Engine() = default;

  // Whether the set-up and the samples take no more than `work`. Finding out takes no longer than
  // that. The answer depends on no clock, seed or budget, and is part of the stream version.
  virtual bool Affords(uint64_t samples, uint64_t work, const Budget& budget) = 0;
  // The same for a batch of a small model, with the answers that stream version 1 gave.
  virtual bool AffordsSmallJob(uint64_t work, const Budget& budget) {
    return Affords(kBatch, work, budget);
  }
  // The most work about which that can be asked within a tenth of a second.
  virtual uint64_t LargestSmallJob() { return kSmallWork; }
  // Whether it is known at a glance to afford nothing, whatever the work.
  virtual bool Withdraws(const Budget&) { return false; }
  // What `info` should say of it, if anything.
  virtual std::optional<Fact> Describe(bool /*may_build*/) { return std::nullopt; }
  virtual Outlook Forecast() = 0;
  // Does the work that all samples share, unless Affords has done it.
  virtual Source Start(const SamplerOptions& options, const Budget& budget) = 0;
};

template <class SomeEngine>
std::unique_ptr<Engine> Open(const Model& model) {
  return std::make_unique<SomeEngine>(model);
}

using Visitor = std::function<void(std::optional<int64_t> rank, Object)>;

// The probability of each tile and the mean of each height. A list is empty if it is not known.
struct Means {
  std::vector<double> tiles, heights;
};

// What a method cannot do is null. All but `why_not` require that it applies and there are objects.
struct MethodRecord {
  Method method;
  std::string_view name;
  // Why it cannot serve this model and law, whatever the budget.
  std::optional<std::string> (*why_not)(const Model&);
  // Whether it needs the model's lattice or graph, and so Model::RequireRoom.
  bool builds_model = true;

  std::unique_ptr<Engine> (*open)(const Model&);
  bool rounds = false;  // unless SamplerOptions::exact_arithmetic is set

  // The total weight, of the fixed rank if there is one; and the weight of each rank.
  mpq_class (*count)(const Model&, const Budget&);
  std::vector<mpq_class> (*count_by_rank)(const Model&, const Budget&);
  bool counts_in_polynomial_time = false;

  // With `if_quick`, it may give up and return nothing.
  std::optional<Means> (*means)(const Model&, bool if_quick, const Budget&);
  // Visits every object once, or those of the fixed rank.
  void (*list)(const Model&, const Visitor&, const Budget&);
};

// Why the objects are no height lattice, unless they are one or there are none.
inline std::optional<std::string> WhyNoHeights(const Model& model) {
  if (model.heights() != nullptr || model.WhyEmpty()) return std::nullopt;
  return model.WhyNoLattice();
}

}  // namespace birkhoff

#include "src/api/sampler.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "src/api/methods.h"
#include "src/api/source.h"
#include "src/base/error.h"
#include "src/base/parallel.h"
#include "src/methods/kasteleyn/kasteleyn.h"
#include "src/methods/recursive/recursion.h"
#include "src/model/model.h"

namespace birkhoff {
namespace {

// A source whose samples are drawn one by one, by `draw(index, budget)`.
template <class DrawOne>
Source OneByOne(Method method, uint64_t run, DrawOne draw) {
  return {method, run,
          [draw](std::span<const uint64_t> indices, const Budget& budget) {
            std::vector<Sample> samples;
            samples.reserve(indices.size());
            for (const uint64_t index : indices) samples.push_back(draw(index, budget));
            return samples;
          },
          /*longest_run=*/run == 1 ? 1 : 16 * run};
}

Source RecursiveSource(const Model& model, const Recursion& recursion, uint64_t seed) {
  const uint64_t run = std::clamp(8192 / (model.lattice()->lattice.nodes() + 1), 1, 256);
  return OneByOne(Method::kRecursive, run, [&model, recursion, seed](uint64_t i, const Budget&) {
    const State state = recursion.Draw(Coins(seed, Purpose::kRecursive, i));
    return Sample{i, Rank(state), model.FromState(state)};
  });
}

Source KasteleynSource(const Model& model, const SamplerOptions& options, const Budget& budget) {
  const DimerView& view = *model.dimers();
  const KasteleynSampler sampler(view.graph, view.weights,
                                 {.exact_arithmetic = options.exact_arithmetic}, budget);
  const uint64_t run = std::clamp(512 / (view.graph.vertices() + 1), 1, 16);
  return OneByOne(
      Method::kKasteleyn, run, [&model, sampler, options](uint64_t i, const Budget& share) {
        Object object =
            model.FromMatching(sampler.Draw(Coins(options.seed, Purpose::kKasteleyn, i), share));
        return Sample{i, model.RankOf(object), std::move(object)};
      });
}

Source MakeSource(const Problem& problem, const SamplerOptions& options, const Budget& budget) {
  const Model& model = problem.model();
  MethodChoice choice{options.method};
  if (choice.method == Method::kFormula) {
    throw InputError("the method formula counts but cannot sample");
  }
  if (options.exact_arithmetic) {
    if (choice.method != Method::kAuto && choice.method != Method::kKasteleyn) {
      throw InputError("exact arithmetic is an option of kasteleyn; the other methods never round");
    }
    choice.method = Method::kKasteleyn;
  }
  RequireRoom(problem, budget);
  RequireMethod(problem, choice.method);
  if (const auto reason = model.WhyEmpty()) throw InputError("nothing to sample: " + *reason);

  try {
    if (choice.method == Method::kAuto) choice = ChooseMethod(problem, budget);
    if (choice.method == Method::kCftp) return ChainSource(model, options.seed, budget);
    if (choice.method == Method::kKasteleyn) return KasteleynSource(model, options, budget);
    if (!choice.recursion) {
      const LatticeView& view = *model.lattice();
      choice.recursion.emplace(view.lattice, view.weights, problem.spec().law.rank, budget);
    }
    return RecursiveSource(model, *choice.recursion, options.seed);
  } catch (const Stopped&) {
    throw;
  } catch (const LimitError& error) {
    throw LimitError(error.what() + SamplingAdvice(problem, choice.method));
  }
}

}  // namespace

struct Sampler::Parts {
  Problem problem;
  Budget budget;
  Source source;
};

Sampler::Sampler(const Problem& problem, const SamplerOptions& options, const Budget& budget) {
  if (budget.threads < 1) throw InputError("the number of threads must be at least 1");
  parts_ = std::make_shared<Parts>(Parts{problem, budget, MakeSource(problem, options, budget)});
}

Method Sampler::method() const { return parts_->source.method; }

Coalescence Sampler::coalescence() const {
  return parts_->source.coalescence ? parts_->source.coalescence() : Coalescence();
}

void Sampler::Draw(uint64_t first, uint64_t count,
                   const std::function<void(const Sample&)>& receive) const {
  DrawRuns(first, count, [&](std::vector<Sample> samples) {
    return [&receive, samples = std::move(samples)] {
      for (const Sample& sample : samples) receive(sample);
    };
  });
}

void Sampler::DrawRuns(
    uint64_t first, uint64_t count,
    const std::function<std::function<void()>(std::vector<Sample>)>& prepare) const {
  if (count == 0) return;
  const uint64_t last = first + (count - 1);
  if (last < first) throw InputError("sample indices must be below 2^64");
  const Source& source = parts_->source;
  // Threads lose less time to each other over longer runs, as long as each still gets many.
  const uint64_t affordable = std::min(source.longest_run, count / 64 / parts_->budget.threads);
  const uint64_t length = source.run * std::max<uint64_t>(1, affordable / source.run);
  const uint64_t runs = last / length - first / length + 1;
  ParallelInOrder(runs, parts_->budget, [&](uint64_t run, const Budget& share) {
    const uint64_t start = (first / length + run) * length;
    const uint64_t begin = std::max(start, first);
    std::vector<uint64_t> indices(start + std::min(length - 1, last - start) - begin + 1);
    std::iota(indices.begin(), indices.end(), begin);
    return prepare(source.draw(indices, share));
  });
}

}  // namespace birkhoff

#include "src/api/sampler.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "src/api/advice.h"
#include "src/api/choice.h"
#include "src/base/error.h"
#include "src/base/floating_point.h"
#include "src/base/parallel.h"
#include "src/base/progress.h"
#include "src/base/watch.h"

namespace birkhoff {
namespace {

// The method that the options name or imply, or else kAuto.
Method Named(const SamplerOptions& options) {
  if (options.method != Method::kAuto && RecordOf(options.method).open == nullptr) {
    throw InputError(fmt::format("the method {} counts but cannot sample", NameOf(options.method)));
  }
  if (!options.exact_arithmetic) return options.method;
  const MethodRecord& rounding = *std::ranges::find_if(Methods(), &MethodRecord::rounds);
  if (options.method == Method::kAuto || options.method == rounding.method) return rounding.method;
  throw InputError(fmt::format("exact arithmetic is an option of {}; the other methods never round",
                               rounding.name));
}

// Returns work(), and adds advice to a limit that it reaches. The work may settle `method`.
template <class Work>
auto WithAdvice(const Model& model, const Method& method, const Budget& budget, const Work& work) {
  try {
    return work();
  } catch (const Stopped&) {
    throw;
  } catch (const LimitError& error) {
    throw LimitError(error.what() + SamplingAdvice(model, method, error, budget));
  }
}

std::pair<Method, Source> Start(const Model& model, const SamplerOptions& options,
                                const Budget& budget) {
  const Watch watch(budget);
  Choice choice{Named(options)};
  const bool named = choice.method != Method::kAuto;
  const bool builds = named ? RecordOf(choice.method).builds_model : !SparesLattice(model);
  return WithAdvice(model, choice.method, budget, [&] {
    Announce(named ? Headed(budget, NameOf(choice.method)) : budget, "building the model");
    if (builds) model.RequireRoom(budget);
    if (named) RequireMethod(model, choice.method);
    if (const auto reason = model.WhyEmpty()) throw InputError("nothing to sample: " + *reason);
    choice = named ? Choice{choice.method, RecordOf(choice.method).open(model)}
                   : ChooseSampler(model, budget);
    const Budget headed = Headed(budget, NameOf(choice.method));
    Announce(headed, "setting up");
    return std::pair(choice.method, choice.engine->Start(options, headed));
  });
}

}  // namespace

struct Sampler::Parts {
  Problem problem;
  Budget budget;
  Method method;
  Source source;
};

Sampler::Sampler(const Problem& problem, const SamplerOptions& options, const Budget& budget) {
  const StandardArithmetic arithmetic;
  if (budget.threads < 1) throw InputError("the number of threads must be at least 1");
  auto [method, source] = Start(problem.model(), options, budget);
  parts_ = std::make_shared<Parts>(Parts{problem, budget, method, std::move(source)});
}

Method Sampler::method() const { return parts_->method; }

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
  const Budget headed = Headed(parts_->budget, NameOf(parts_->method));
  Progress progress(headed, count, "samples");
  ParallelInOrder(runs, progress.ForParts(), [&](uint64_t run, const Budget& share) {
    const Watch watch(share);
    const uint64_t start = (first / length + run) * length;
    const uint64_t begin = std::max(start, first);
    std::vector<uint64_t> indices(start + std::min(length - 1, last - start) - begin + 1);
    std::iota(indices.begin(), indices.end(), begin);
    Commit commit = prepare(WithAdvice(parts_->problem.model(), parts_->method, share, [&] {
      const StandardArithmetic arithmetic;
      return source.draw(indices, share);
    }));
    return [&progress, commit = std::move(commit), drawn = indices.size()] {
      commit();
      progress.Add(drawn);
    };
  });
}

}  // namespace birkhoff

#include "src/cli/trial.h"

#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <csignal>
#include <cstring>
#include <new>
#include <utility>

#include "src/base/error.h"
#include "src/base/platform.h"

namespace birkhoff::cli {
namespace {

using Outcome = Trial::Outcome;

// Small enough that a pipe carries it in one piece.
struct Message {
  Trial::Figures figures;
  char reason[400] = "";
};

class Stopwatch {
 public:
  double Lap() {
    const auto now = Budget::Clock::now();
    return std::chrono::duration<double>(now - std::exchange(last_, now)).count();
  }

 private:
  Budget::Clock::time_point last_ = Budget::Clock::now();
};

void Measure(const Problem& problem, const SamplerOptions& options, uint64_t samples,
             const Budget& budget, Trial::Figures& figures) {
  Stopwatch watch;
  const Sampler sampler(problem, options, budget);
  figures.setup_seconds = watch.Lap();
  figures.method = sampler.method();
  double sum = 0;
  double squares = 0;
  sampler.DrawRuns(0, samples, [&](const std::vector<Sample>& run) {
    return [&, size = run.size()] {
      const double seconds = watch.Lap();
      sum += seconds;
      squares += seconds * seconds / static_cast<double>(size);
      const auto count = static_cast<double>(figures.samples += size);
      figures.seconds_a_sample = sum / count;
      if (figures.samples > size) {
        figures.deviation = std::sqrt(std::max(0.0, squares - sum * sum / count) / count);
      }
      const Coalescence times = sampler.coalescence();
      figures.chain_runs = times.runs;
      figures.mean_sweeps = times.mean;
      figures.sweeps_deviation = times.deviation;
    };
  });
  figures.outcome = Outcome::kFinished;
}

Message Attempt(const Problem& problem, const SamplerOptions& options, uint64_t samples,
                const Budget& budget) {
  Message message;
  const auto fail = [&](Outcome outcome, std::string_view reason) {
    message.figures.outcome = outcome;
    reason.copy(message.reason, sizeof message.reason - 1);
  };
  try {
    Measure(problem, options, samples, budget, message.figures);
  } catch (const InputError& error) {
    fail(Outcome::kDoesNotApply, WhyNot(problem, options.method).value_or(error.what()));
  } catch (const Stopped&) {
    fail(Outcome::kOutOfTime, "out of time");
  } catch (const std::bad_alloc&) {
    fail(Outcome::kLimit, "out of memory");
  } catch (const std::exception& error) {
    const std::string_view text = error.what();
    fail(Outcome::kLimit, text.substr(0, text.find("; ")));  // without the advice
  }
  return message;
}

}  // namespace

Trial RunTrial(const Problem& problem, const SamplerOptions& options, uint64_t samples,
               double seconds, const Budget& budget) {
  int ends[2];
  const pid_t child = pipe(ends) == 0 ? fork() : -1;
  if (child < 0) throw LimitError(std::string("cannot start a process: ") + std::strerror(errno));
  if (child == 0) {
    EndWithParent();
    Budget own = budget.Within(seconds);
    own.progress = nullptr;
    const Message message = Attempt(problem, options, samples, own);
    _exit(write(ends[1], &message, sizeof message) < 0 ? 1 : 0);
  }
  close(ends[1]);

  // The child gets a while to notice its deadline.
  const auto patience = *budget.Within(2 * seconds + 2).deadline;
  pollfd answer{ends[0], POLLIN, 0};
  while (poll(&answer, 1, 50) <= 0 && Budget::Clock::now() < patience &&
         !(budget.interrupted && budget.interrupted())) {
  }
  Message message;
  const bool ended = answer.revents != 0;
  const bool answered = ended && read(ends[0], &message, sizeof message) == sizeof message;
  close(ends[0]);
  kill(child, SIGKILL);
  rusage usage{};
  while (wait4(child, nullptr, 0, &usage) < 0 && errno == EINTR) {
  }
  budget.Check();

  Trial trial{message.figures, PeakMemory(usage), message.reason};
  if (!answered) {
    trial.figures.outcome = ended ? Outcome::kLimit : Outcome::kOutOfTime;
    trial.reason = ended ? "the process died, probably out of memory" : "out of time";
  }
  return trial;
}

}  // namespace birkhoff::cli

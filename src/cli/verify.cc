#include "verifiers/verify.h"

#include "src/cli/command.h"
#include "src/cli/context.h"
#include "src/cli/report_output.h"

namespace birkhoff::cli {
namespace {

Status Run(const Arguments& arguments) {
  VerifyOptions options{.samples = arguments.Natural("-n")};
  options.alpha = arguments.Positive("--alpha").value_or(options.alpha);
  const Problem problem = ReadProblem(arguments);
  const Budget budget = ReadBudget(arguments);
  ReportOutput output(arguments);
  options.seed = ReadSeed(arguments);
  return output.Finish(Verify(problem, options, budget), problem, budget);
}

}  // namespace

Command VerifyCommand() {
  return {
      "verify",
      "cross-validate all methods that apply",
      "MODEL",
      Join({ReportOptions(),
            {{"--seed", "S", "the seed of the samples (default: a fresh one)"},
             {"-n", "N", "samples from each method (default: by the model's size)"}}}),
      {{"verify box 3 3 3 --seed 1", "exact checks, and chi-square on all 980 objects"},
       {"verify box 32 32 32 --seed 1", "the laws of the volume and of every tile"},
       {"verify aztec 4 --q 2 --seed 1 --report aztec.html", "a weighted law, with plots"}},
      Run,
  };
}

}  // namespace birkhoff::cli

// What every subcommand takes from its arguments, and how it talks to the user.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "src/api/problem.h"
#include "src/api/sampler.h"
#include "src/base/budget.h"
#include "src/cli/arguments.h"
#include "src/cli/command.h"

namespace birkhoff::cli {

// The MODEL operands with the options of models and laws. Notes on the files go to standard error.
Problem ReadProblem(const Arguments& arguments);

// The same for a FILE that may hold many graphs.
struct ProblemFile {
  size_t size;                                         // 1 if --graph picks one
  std::string format;                                  // empty if there is no FILE
  std::function<Problem(std::optional<size_t>)> read;  // as Loader::Load
};
ProblemFile ReadProblems(const Arguments& arguments);

// The options that ReadProblem and ReadBudget read.
std::vector<Option> ModelOptions();
std::vector<Option> BudgetOptions();

// The options that ReadSamplerOptions reads.
std::vector<Option> SamplerOptionList();

// --threads, --memory and --timeout, with Ctrl-C, and progress on a terminal.
Budget ReadBudget(const Arguments& arguments);

// --seed, or a fresh seed, which is announced on standard error.
uint64_t ReadSeed(const Arguments& arguments);

// --seed, --method and --exact-arithmetic.
SamplerOptions ReadSamplerOptions(const Arguments& arguments);

// --samples, which is required.
std::string ReadSamplesPath(const Arguments& arguments);

// A line on standard error.
void Note(std::string_view text);

}  // namespace birkhoff::cli

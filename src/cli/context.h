// What every subcommand takes from its arguments, and how it talks to the user.
#pragma once

#include <cstdint>
#include <string_view>

#include "src/api/problem.h"
#include "src/api/sampler.h"
#include "src/base/budget.h"
#include "src/cli/arguments.h"

namespace birkhoff::cli {

// The MODEL operands with the options of models and laws. Notes on the files go to standard error.
Problem ReadProblem(const Arguments& arguments);

// --threads, --memory and --timeout, with Ctrl-C, and progress on a terminal.
Budget ReadBudget(const Arguments& arguments);

// --seed, or a fresh seed, which is announced on standard error.
uint64_t ReadSeed(const Arguments& arguments);

// --seed, --method and --exact-arithmetic.
SamplerOptions ReadSamplerOptions(const Arguments& arguments);

// A line on standard error.
void Note(std::string_view text);

}  // namespace birkhoff::cli

// A subcommand is a table of options and a function. The parser, the help, the manual page, the
// shell completion and the reference in docs/ are all made from these tables.
#pragma once

#include <string>
#include <vector>

#include "src/cli/arguments.h"

namespace birkhoff::cli {

enum class Status { kSuccess = 0, kFailed = 1, kBadInput = 2, kLimit = 3, kTooFewSamples = 4 };

struct Option {
  std::string names;  // "--seed", "-n" or "-o,--output"
  std::string value;  // its name in the help, such as "FILE"; empty for a flag
  std::string help;
  bool repeats = false;  // as a ModelOption may
};

struct Example {
  std::string command;  // after "birkhoff "
  std::string effect;
};

struct Command {
  std::string name;
  std::string summary;
  // "MODEL" brings the options of models, laws and budgets with it.
  std::string operands;
  std::vector<Option> options;
  std::vector<Example> examples;
  Status (*run)(const Arguments&);

  bool TakesModel() const { return operands == "MODEL"; }
  std::vector<Option> AllOptions() const;
  // The paths of the files that it would read.
  std::vector<std::string> Inputs(const Arguments& arguments) const;
};

std::vector<Option> Join(std::initializer_list<std::vector<Option>> lists);

std::vector<Command> Commands();

Command SampleCommand();
Command CountCommand();
Command ListCommand();
Command InfoCommand();
Command VerifyCommand();
Command AuditCommand();
Command StatsCommand();
Command MergeCommand();
Command RenderCommand();
Command CompareCommand();
Command ManualCommand();

}  // namespace birkhoff::cli

#include "src/cli/command.h"

#include "src/cli/context.h"
#include "src/families/family.h"
#include "src/request/options.h"

namespace birkhoff::cli {

std::vector<Command> Commands() {
  return {
      SampleCommand(),
      CountCommand(),
      ListCommand(),
      InfoCommand(),
      VerifyCommand(),
      AuditCommand(),
      StatsCommand(),
      MergeCommand(),
      RenderCommand(),
      CompareCommand(),
      // The order here is that of the help and the manual.
      ManualCommand(),
  };
}

std::vector<Option> Join(std::initializer_list<std::vector<Option>> lists) {
  std::vector<Option> joined;
  for (const auto& list : lists) joined.insert(joined.end(), list.begin(), list.end());
  return joined;
}

std::vector<Option> Command::AllOptions() const {
  return TakesModel() ? Join({options, ModelOptions(), BudgetOptions()}) : options;
}

std::vector<std::string> Command::Inputs(const Arguments& arguments) const {
  std::vector<std::string> paths = arguments.operands;
  if (TakesModel() && !paths.empty()) {
    paths.erase(paths.begin(),
                FindFamily(paths[0]).Takes(kAnyFile) ? paths.begin() + 1 : paths.end());
  }
  for (const Option& option : AllOptions()) {
    if (option.repeats && arguments.Has(option.names)) {
      for (const std::string& value : ValuesIn(*arguments.Text(option.names))) {
        if (value.starts_with('@')) paths.push_back(value.substr(1));
      }
    }
    const bool written = option.names == "-o,--output" || option.names == "--report";
    if (option.value != "FILE" || written || !arguments.Has(option.names)) continue;
    paths.push_back(*arguments.Text(option.names));
  }
  return paths;
}

}  // namespace birkhoff::cli

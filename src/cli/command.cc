#include "src/cli/command.h"

#include "src/cli/context.h"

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

}  // namespace birkhoff::cli

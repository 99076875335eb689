// The MODEL part of a command line.
#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "src/base/error.h"
#include "src/cli/context.h"
#include "src/cli/interrupts.h"
#include "src/model/conditions/conditioned.h"
#include "src/request/loader.h"

namespace birkhoff::cli {
namespace {

Request ReadRequest(const Arguments& arguments) {
  const std::vector<std::string>& words = arguments.operands;
  if (words.empty()) throw InputError("a MODEL is missing, such as: box 3 3 3");
  const Family& family = FindFamily(words[0]);
  Request request{.spec = {.family = words[0]}, .options = arguments.options};
  if (!family.Takes(kAnyFile)) {
    for (size_t i = 1; i < words.size(); ++i) {
      request.spec.sizes.push_back(ReadInteger(words[i], words[0] + " " + family.Usage()));
    }
  } else if (words.size() == 2) {
    request.path = words[1];
  } else {
    throw InputError(fmt::format("{} needs one file, or - for standard input", family.name));
  }
  return request;
}

// Shows the notes even if the reading fails: they may be what explains the failure.
struct ShownNotes {
  ~ShownNotes() { std::ranges::for_each(notes, Note); }

  Notes notes;
};

}  // namespace

ProblemFile ReadProblems(const Arguments& arguments) {
  const Request request = ReadRequest(arguments);
  ShownNotes shown;
  const auto loader = std::make_shared<Loader>(request, shown.notes);
  StopIfInterrupted();
  return {loader->size(), loader->format(),
          [loader, file = request.path.value_or("-")](std::optional<size_t> k) {
            std::optional<ShownNotes> more(std::in_place);
            Spec spec = loader->Load(k, more->notes);
            more.reset();
            try {
              return Problem(std::move(spec));
            } catch (const NoSuchTile& error) {
              throw InputError(loader->AtValue(error.name(), error.what()));
            } catch (const InputError& error) {
              if (file == "-") throw;
              throw InputError(file + ": " + error.what());
            }
          }};
}

Problem ReadProblem(const Arguments& arguments) {
  return ReadProblems(arguments).read(std::nullopt);
}

std::vector<Option> ModelOptions() {
  std::vector<Option> options;
  for (const ModelOption& option : ModelOptionTable()) {
    options.push_back(
        {std::string(option.name), std::string(option.value), HelpOf(option), option.repeats});
  }
  return options;
}

}  // namespace birkhoff::cli

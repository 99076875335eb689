#include <gmp.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <new>

#include "src/base/error.h"
#include "src/base/platform.h"
#include "src/cli/command.h"
#include "src/cli/context.h"
#include "src/cli/help.h"
#include "src/cli/interrupts.h"
#include "src/cli/output.h"
#include "src/cli/parser.h"
#include "src/cli/progress_line.h"
#include "src/formats/text/escape.h"

namespace birkhoff::cli {
namespace {

constexpr const char* kOutOfMemory = "out of memory; any output so far is incomplete";

// GMP cannot unwind from a failed allocation, and by default it aborts.
void* OrExit(void* memory) {
  if (memory != nullptr) return memory;
  std::fprintf(stderr, "birkhoff: %s\n", kOutOfMemory);
  _exit(static_cast<int>(Status::kLimit));
}

void PrepareProcess() {
  ReserveStandardDescriptors();
  CatchInterrupts();
  mp_set_memory_functions(
      [](size_t size) { return OrExit(std::malloc(size)); },
      [](void* old, size_t, size_t size) { return OrExit(std::realloc(old, size)); }, nullptr);
  // Otherwise each run of samples maps and unmaps its buffers, and the threads queue in the kernel.
  KeepFreedBuffers();
  std::signal(SIGPIPE, SIG_DFL);  // a reader that has seen enough ends the run quietly
  std::signal(SIGXFSZ, SIG_IGN);  // a limit on file size is reported as a full disk is
}

Status Print(const std::string& text) {
  Output(std::nullopt).Write(text);
  return Status::kSuccess;
}

const Family& FamilyNamed(const std::string& name) {
  std::vector<std::string> names;
  for (const Family& family : Families()) {
    if (family.name == name) return family;
    names.emplace_back(family.name);
  }
  const std::string meant = DidYouMean(name, names);
  if (meant.empty()) return FindFamily(name);  // which lists them all
  throw InputError("there is no model " + Quoted(name) + meant);
}

// A line of progress would wipe out what the user is typing.
bool IsTyped(const std::vector<std::string>& inputs) {
  return isatty(STDIN_FILENO) != 0 && std::ranges::any_of(inputs, [](const std::string& path) {
           return path == "-" || path == "/dev/stdin";
         });
}

Status Dispatch(std::vector<std::string> words) {
  if (words.empty()) {
    std::fputs(ProgramHelp().c_str(), stderr);
    return Status::kBadInput;
  }
  if (words[0] == "--version") return Print(Version());
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
    if (words.size() == 1) return Print(ProgramHelp());
    words.erase(words.begin());
    words.emplace_back("--help");
  }
  std::vector<std::string> names = {"--help", "--version"};
  for (const Command& command : Commands()) {
    names.push_back(command.name);
    if (command.name != words[0]) continue;
    const Arguments arguments = Parse(command, {words.begin() + 1, words.end()});
    const bool has_model = command.TakesModel() && !arguments.operands.empty() &&
                           !arguments.operands[0].starts_with('-');
    const Family* family = has_model ? &FamilyNamed(arguments.operands[0]) : nullptr;
    if (arguments.Has("--help")) {
      return Print(has_model ? CommandHelp(command, *family) : CommandHelp(command));
    }
    if (const auto seconds = arguments.Positive("--timeout")) EnforceDeadline(*seconds);
    const std::vector<std::string> inputs = command.Inputs(arguments);
    ProtectInputs(inputs);
    std::optional<ProgressLine> line;
    if (!IsTyped(inputs)) line.emplace();
    return command.run(arguments);
  }
  const bool model = std::ranges::count(Families(), words[0], &Family::name) > 0;
  const std::string meant =
      model ? "; did you mean 'sample " + words[0] + "'?" : DidYouMean(words[0], names);
  throw InputError("unknown command " + Quoted(words[0]) +
                   (meant.empty() ? "; see birkhoff --help" : meant));
}

Status Main(std::vector<std::string> words) {
  PrepareProcess();
  try {
    return Dispatch(std::move(words));
  } catch (const LimitError& error) {
    Note(error.what());
    return Status::kLimit;
  } catch (const std::bad_alloc&) {
    Note(kOutOfMemory);
    return Status::kLimit;
  } catch (const Error& error) {
    // Ctrl-C makes a read fail, or ends the program that was writing our input.
    Note(Interrupted() ? "interrupted" : error.what());
    return Interrupted() ? Status::kLimit : Status::kBadInput;
  } catch (const std::exception& error) {
    Note(std::string("internal error, please report it: ") + error.what());
    return Status::kFailed;
  }
}

}  // namespace
}  // namespace birkhoff::cli

int main(int argc, char** argv) {
  return static_cast<int>(birkhoff::cli::Main({argv + 1, argv + argc}));
}

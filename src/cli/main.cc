#include <gmp.h>
#include <unistd.h>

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

Status Dispatch(std::vector<std::string> words) {
  if (words.empty()) {
    std::fputs(ProgramHelp().c_str(), stderr);
    return Status::kBadInput;
  }
  if (words[0] == "--version") return Print(Version());
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
    if (words.size() == 1) return Print(ProgramHelp());
    words = {words[1], "--help"};
  }
  for (const Command& command : Commands()) {
    if (command.name != words[0]) continue;
    const std::optional<Arguments> arguments = Parse(command, {words.begin() + 1, words.end()});
    if (!arguments) return Print(CommandHelp(command));
    if (const auto seconds = arguments->Positive("--timeout")) EnforceDeadline(*seconds);
    ProtectInputs(command.Inputs(*arguments));
    return command.run(*arguments);
  }
  throw InputError("unknown command " + Quoted(words[0]) + "; see birkhoff --help");
}

Status Main(std::vector<std::string> words) {
  PrepareProcess();
  try {
    const Status status = Dispatch(std::move(words));
    ClearProgress();
    return status;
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

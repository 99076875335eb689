#include "src/cli/context.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <random>

#include "src/base/error.h"
#include "src/base/progress.h"
#include "src/cli/interrupts.h"
#include "src/cli/progress_line.h"
#include "src/formats/text/escape.h"
#include "src/methods/table.h"

namespace birkhoff::cli {
namespace {

constexpr uint64_t kMaxThreads = 4096;

const Budget::Clock::time_point kStart = Budget::Clock::now();

// "512M", "4G", "1.5GiB" or a number of bytes. The units are powers of 1024.
size_t ReadMemory(const std::string& text) {
  char* end = nullptr;
  double bytes = std::strtod(text.c_str(), &end);
  std::string unit;
  for (; *end != '\0'; ++end) {
    if (*end != ' ') unit += static_cast<char>(std::toupper(static_cast<unsigned char>(*end)));
  }
  if (const size_t power = std::string_view("KMGT").find(unit[0]); power != std::string::npos) {
    bytes = std::ldexp(bytes, 10 * static_cast<int>(power + 1));
    unit.erase(0, unit.substr(1) == "IB" ? 2 : 1);
  }
  if (!(bytes >= 1 && bytes < 0x1p63) || !(unit.empty() || unit == "B")) {
    throw InputError("--memory needs a size such as 500M or 4G, not " + Quoted(text));
  }
  return static_cast<size_t>(bytes);
}

}  // namespace

std::vector<Option> BudgetOptions() {
  return {
      {"--threads", "T", "how many threads to use (default: every core); the results are the same"},
      {"--memory", "SIZE", "the limit for tables and matrices (default: half of memory, up to 4G)"},
      {"--timeout", "SECONDS", "stop with status 3 after this long"},
  };
}

Budget ReadBudget(const Arguments& arguments) {
  Budget budget;
  const uint64_t threads = arguments.Natural("--threads").value_or(budget.threads);
  if (threads < 1 || threads > kMaxThreads) {
    throw InputError(fmt::format("--threads needs a number from 1 to {}", kMaxThreads));
  }
  budget.threads = static_cast<int>(threads);
  if (const auto memory = arguments.Text("--memory")) budget.memory = ReadMemory(*memory);
  if (const std::optional<double> seconds = arguments.Positive("--timeout")) {
    const std::chrono::duration<double> spent = Budget::Clock::now() - kStart;
    budget = budget.Within(*seconds - spent.count());
  }
  budget.interrupted = Interrupted;
  if (ProgressLine::Exists()) budget.progress = ProgressLine::Show;
  Announce(budget, "building the model");
  return budget;
}

uint64_t ReadSeed(const Arguments& arguments) {
  if (const std::optional<uint64_t> seed = arguments.Natural("--seed")) return *seed;
  std::random_device entropy;
  // 53 bits, so that the seed survives any reader of JSON.
  const uint64_t seed = (uint64_t{entropy()} << 32 | entropy()) >> 11;
  Note(fmt::format("seed {}", seed));
  return seed;
}

std::vector<Option> SamplerOptionList() {
  return {
      {"--seed", "S", "fixes the samples (default: a fresh seed, shown on standard error)"},
      {"--method", "M", "auto (the default), " + ListMethods(SamplingMethods())},
      {"--exact-arithmetic", "", "kasteleyn in rationals: no rounding at all, for small graphs"},
  };
}

SamplerOptions ReadSamplerOptions(const Arguments& arguments) {
  const Method method = ParseMethod(arguments.Text("--method").value_or("auto"));
  return {ReadSeed(arguments), method, arguments.Has("--exact-arithmetic")};
}

std::string ReadSamplesPath(const Arguments& arguments) {
  const std::optional<std::string> path = arguments.Text("--samples");
  if (!path) throw InputError("this command needs --samples FILE");
  if (*path == "-" && std::ranges::count(arguments.operands, "-") > 0) {
    throw InputError("the model and the samples cannot both come from standard input");
  }
  return *path;
}

void Note(std::string_view text) {
  const ProgressLine::Writing writing(STDERR_FILENO);
  std::fprintf(stderr, "birkhoff: %.*s\n", static_cast<int>(text.size()), text.data());
}

}  // namespace birkhoff::cli

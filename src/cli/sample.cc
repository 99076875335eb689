#include <fmt/format.h>

#include <chrono>
#include <utility>

#include "src/api/advice.h"
#include "src/api/sampler.h"
#include "src/base/error.h"
#include "src/cli/command.h"
#include "src/cli/context.h"
#include "src/cli/interrupts.h"
#include "src/cli/output.h"
#include "src/cli/progress_line.h"
#include "src/cli/sample_stream.h"
#include "src/cli/shard.h"
#include "src/request/options.h"

namespace birkhoff::cli {
namespace {

std::string ShellWord(const std::string& word) {
  constexpr std::string_view kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-./:=@_";
  if (!word.empty() && word.find_first_not_of(kPlain) == std::string::npos) return word;
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return quoted + "'";
}

class Run {
 public:
  explicit Run(const Arguments& arguments)
      : arguments_(arguments),
        shard_(ReadShard(arguments)),
        range_(PartOf(ReadWholeRange(arguments), shard_)),
        path_(ReadOutputPath(arguments, shard_)),
        format_(ReadFormat(arguments, path_)),
        problem_(ReadProblem(arguments)),
        budget_(ReadBudget(arguments)),
        output_(path_),
        formatted_(arguments, format_, problem_, output_, budget_),
        stream_(output_, formatted_, range_.count) {
    if (formatted_.is_picture() && range_.count != 1) {
      throw InputError("a picture shows one sample; save many as jsonl, and draw any with render");
    }
    options_ = ReadSamplerOptions(arguments);
    ProgressLine::ExpectSamples(range_.count);
  }

  Status Draw() {
    std::optional<Sampler> sampler;
    try {
      may_advise_ = options_.method == Method::kAuto && !options_.exact_arithmetic;
      options_.method = sampler.emplace(problem_, options_, budget_).method();
      DrawAll(*sampler);
    } catch (const LimitError& error) {
      // A set-up that does not fit would fail in the same way again.
      if (!sampler && dynamic_cast<const Stopped*>(&error) == nullptr) throw;
      ReportUnfinished(error);
      return Status::kLimit;
    }
    stream_.Finish();
    return Status::kSuccess;
  }

 private:
  // Once in a long run by `auto`, when its pace is known.
  void Advise(Budget::Clock::time_point start) {
    constexpr double kPaceKnown = 0.2, kLongRun = 1;
    const double spent = std::chrono::duration<double>(Budget::Clock::now() - start).count();
    if (spent < kPaceKnown) return;
    may_advise_ = false;
    const uint64_t left = range_.count - done_;
    const double seconds = spent * static_cast<double>(left) / static_cast<double>(done_);
    if (seconds < kLongRun || range_.count < kBatch) return;
    const auto advice = BatchAdvice(problem_.model(), options_.method, left, seconds, budget_);
    if (advice) Note(*advice);
  }

  void DrawAll(const Sampler& sampler) {
    const auto start = Budget::Clock::now();
    try {
      sampler.DrawRuns(range_.first, range_.count, [&](const std::vector<Sample>& samples) {
        return [this, start, run = formatted_(samples)] {
          stream_.Add(run);
          done_ += run.samples;
          if (may_advise_) Advise(start);
        };
      });
    } catch (const LimitError&) {
      stream_.Close();
      throw;
    }
    stream_.Close();
  }

  // The command that puts the samples of a stopped run and the rest into one file.
  std::string JoinCommand(const std::string& rest_path) const {
    const std::string parts = ShellWord(output_.partial_path()) + " " + ShellWord(rest_path);
    if (format_ != "npy") return fmt::format("cat {} > {}", parts, ShellWord(*path_));
    return fmt::format(
        R"(python3 -c 'import sys, numpy as n; {}a, b, c = sys.argv[1:]; )"
        R"(x = n.concatenate([n.load(open(f, "rb")) for f in (a, b)]); n.save(open(c, "wb"), x)' )"
        "{} {}",
        output_.packed() ? "from gzip import open; " : "", parts, ShellWord(*path_));
  }

  // How long a sample takes is correlated with what it is, so a stopped run is not a fair sample
  // until it has been finished.
  void ReportUnfinished(const LimitError& error) const {
    const uint64_t written = stream_.written();
    const bool stuck =
        written == 0 && dynamic_cast<const Stopped*>(&error) != nullptr && !Interrupted();
    Note(error.what() +
         (stuck ? SamplingAdvice(problem_.model(), options_.method, error, budget_) : ""));
    const bool in_file = written > 0 && !output_.partial_path().empty();
    Note(fmt::format("the run is incomplete: {} of {} samples were written{}", written,
                     range_.count, in_file ? " to " + output_.partial_path() : ""));

    Arguments rest = arguments_;
    for (const char* name : {"--shard", "--timeout"}) rest.options.erase(name);
    rest.options["--seed"] = std::to_string(options_.seed);
    rest.options["--method"] = NameOf(options_.method);
    rest.options["--first"] = std::to_string(range_.first + written);
    rest.options["-n"] = std::to_string(range_.count - written);
    std::string how = "run this command";
    if (path_) rest.options["--output"] = *path_;
    if (in_file) {
      const std::string rest_path = PathOfRest(*path_, range_.first + written);
      rest.options["--output"] = rest_path;
      rest.options["--format"] = format_;
      how = "run the command below, and then: " + JoinCommand(rest_path);
    }
    std::string command = "birkhoff sample";
    for (const std::string& operand : rest.operands) command += " " + ShellWord(operand);
    for (const auto& [name, values] : rest.options) {
      for (const std::string& value : ValuesIn(values)) {
        command += " " + (name == "--output" ? "-o" : name);
        if (!value.empty()) command += " " + ShellWord(value);
      }
    }
    Note("leaving out slow samples would bias the result; to finish, " + how + "\n  " + command);
  }

  const Arguments& arguments_;
  const Shard shard_;
  const IndexRange range_;
  const std::optional<std::string> path_;
  const std::string format_;
  const Problem problem_;
  Budget budget_;
  Output output_;
  const SampleFormat formatted_;
  SampleStream stream_;
  SamplerOptions options_;
  bool may_advise_ = false;
  uint64_t done_ = 0;
};

}  // namespace

Command SampleCommand() {
  return {
      "sample",
      "draw exact random objects",
      "MODEL",
      Join({RangeOptions(),
            SamplerOptionList(),
            {ViewOption(),
             {"--format", "F", "text (the default), jsonl, npy, svg, png, pdf, ppm or dot"},
             {"-o,--output", "FILE",
              "write here, in the format that the ending names; .gz after it packs the file"}},
            PictureOptionList()}),
      {{"sample box 32 32 32 -o hexagon.png", "a uniform lozenge tiling of a hexagon"},
       {"sample asm 6 --seed 1", "an alternating sign matrix, the same every time"},
       {"sample aztec 10 -n 1000 --seed 1 -o diamonds.jsonl", "many domino tilings, one a line"},
       {"sample asm 5 -n 5000 --seed 1 -o matrices.txt", "many matrices, as text"},
       {"sample box 8 8 8 -n 1e4 --seed 1 -o parts.npy", "one array for NumPy"},
       {"sample aztec 20 --view paths -o paths.pdf", "the non-intersecting paths of a tiling"},
       {"sample box 10 10 10 --rank 100", "a uniform plane partition of 100"}},
      [](const Arguments& arguments) { return Run(arguments).Draw(); },
  };
}

}  // namespace birkhoff::cli

#include "src/cli/shard.h"

#include <fmt/format.h>

#include <charconv>
#include <cstdlib>
#include <string_view>

#include "src/base/error.h"
#include "src/cli/context.h"

namespace birkhoff::cli {
namespace {

constexpr std::string_view kPlaceholder = "{shard}";

std::optional<uint64_t> ParseNatural(std::string_view text) {
  uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

[[noreturn]] void Refuse(const std::string& why) {
  throw InputError("--shard auto: " + why + "; give --shard I/N");
}

// Small enough that a product of two cannot overflow.
std::optional<uint64_t> Variable(const char* name) {
  const char* text = std::getenv(name);
  if (text == nullptr) return std::nullopt;
  const std::optional<uint64_t> value = ParseNatural(text);
  if (!value || *value >> 32 != 0) {
    Refuse(fmt::format("{} is '{}', not a number below 2^32", name, text));
  }
  return value;
}

// A part of the run, and the variables that say so.
struct Claim {
  Shard shard;
  std::string source;
};

std::optional<Claim> ReadRank(const char* rank_name, const char* size_name) {
  const std::optional<uint64_t> rank = Variable(rank_name), size = Variable(size_name);
  if (rank > 0 && rank >= size) {
    Refuse(fmt::format("{} is {}, but {} is {}", rank_name, *rank, size_name,
                       size ? fmt::format("only {}", *size) : "not set"));
  }
  if (!rank || !size) return std::nullopt;
  if (*size == 0) Refuse(fmt::format("{} is 0", size_name));
  return Claim{{*rank, *size}, fmt::format("{}={}, {}={}", rank_name, *rank, size_name, *size)};
}

// A job that is submitted from inside an srun inherits the variables of that step. srun gives the
// job's variables the step's values, and sbatch gives them its own.
void RefuseInheritedStep() {
  constexpr std::pair<const char*, const char*> kTwins[] = {
      {"SLURM_STEP_NUM_TASKS", "SLURM_NTASKS"},
      {"SLURM_STEP_TASKS_PER_NODE", "SLURM_TASKS_PER_NODE"},
      {"SLURM_STEP_NUM_NODES", "SLURM_NNODES"},
  };
  for (const auto& [step_name, job_name] : kTwins) {
    const char *step = std::getenv(step_name), *job = std::getenv(job_name);
    if (step == nullptr || job == nullptr || std::string_view(step) == job) continue;
    Refuse(
        fmt::format("{} is {}, but {} is {}, so the step's variables may be left over from "
                    "the srun in which this job was submitted",
                    step_name, step, job_name, job));
  }
}

// This process among those that one mpirun or srun started.
std::optional<Claim> LaunchedProcess() {
  std::optional<Claim> process = ReadRank("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE");
  const std::optional<Claim> pmi = ReadRank("PMI_RANK", "PMI_SIZE");
  if (process && pmi && pmi->shard.count > 1 && pmi->shard != process->shard) {
    Refuse(fmt::format("{} disagree with {}", process->source, pmi->source));
  }
  // Under mpirun, Slurm's step is that of MPI's daemons. But srun may set PMI's variables itself.
  if (process || (pmi && pmi->shard.count != Variable("SLURM_STEP_NUM_TASKS"))) {
    return process ? process : pmi;
  }
  // SLURM_NTASKS is set in a batch script too, which is one process; the step's count is not.
  process = pmi ? pmi : ReadRank("SLURM_PROCID", "SLURM_STEP_NUM_TASKS");
  if (process && process->shard.count > 1) RefuseInheritedStep();
  return process;
}

// This job among those of a Slurm job array.
std::optional<Claim> ArrayTask() {
  const std::optional<uint64_t> id = Variable("SLURM_ARRAY_TASK_ID");
  if (!id) return std::nullopt;
  const auto required = [](const char* name) {
    const std::optional<uint64_t> value = Variable(name);
    if (!value) Refuse(fmt::format("SLURM_ARRAY_TASK_ID is set, but {} is not", name));
    return *value;
  };
  const uint64_t count = required("SLURM_ARRAY_TASK_COUNT"), min = required("SLURM_ARRAY_TASK_MIN"),
                 max = required("SLURM_ARRAY_TASK_MAX");
  const std::string source =
      fmt::format("SLURM_ARRAY_TASK_ID={}, _MIN={}, _MAX={}, _COUNT={}", *id, min, max, count);
  // A list such as 0,2,4,6 has no step. If it is uneven, some task is off the grid, and is refused.
  const uint64_t step =
      Variable("SLURM_ARRAY_TASK_STEP").value_or(count > 1 ? (max - min) / (count - 1) : 1);
  if (count == 0 || step == 0 || *id < min || *id > max || max - min != (count - 1) * step ||
      (*id - min) % step != 0) {
    Refuse(source +
           " do not fit a job array with evenly spaced task numbers, such as --array=0-99");
  }
  // Taking a repeated task for the first shard of a new run would overwrite a good file.
  if (min > 1) Refuse("only a job array that starts at 0 or 1 is taken for a whole run");
  return Claim{{(*id - min) / step, count}, source};
}

// Each job of an array may launch several processes.
Shard AutomaticShard(IndexRange whole) {
  const std::optional<Claim> job = ArrayTask(), process = LaunchedProcess();
  if (!job && !process) {
    throw InputError(
        "--shard auto found no rank from mpirun or srun and no Slurm job array; give --shard I/N");
  }
  Shard shard;
  std::string sources;
  for (const auto& [what, claim] : {std::pair("job", job), std::pair("process", process)}) {
    if (!claim) continue;
    const auto [index, count] = claim->shard;
    shard = {shard.index * count + index, shard.count * count};
    sources += fmt::format("; {} {}/{} by {}", what, index, count, claim->source);
  }
  const IndexRange part = PartOf(whole, shard);
  Note(fmt::format("--shard auto took {}/{}, which is {} of the {} samples{}", shard.index,
                   shard.count, part.count, whole.count, sources));
  return shard;
}

}  // namespace

std::vector<Option> RangeOptions() {
  return {
      {"-n", "N", "the number of samples, over all shards"},
      {"--first", "K", "the index of the first sample (default 0)"},
      {"--shard", "I/N",
       "take part I of N, from 0; 'auto' asks MPI or Slurm. Needs --seed. In the output's name, "
       "{shard} stands for I"},
  };
}

IndexRange ReadWholeRange(const Arguments& arguments) {
  return PartOf({arguments.Natural("--first").value_or(0), arguments.Natural("-n").value_or(1)},
                {});
}

Shard ReadShard(const Arguments& arguments) {
  const std::optional<std::string> text = arguments.Text("--shard");
  if (!text) return {};
  if (!arguments.Has("--seed")) {
    throw InputError("--shard needs --seed, so that all the shards belong to one run");
  }
  if (*text == "auto") return AutomaticShard(ReadWholeRange(arguments));
  const size_t slash = text->find('/');
  const std::optional<uint64_t> index = ParseNatural(text->substr(0, slash));
  const std::optional<uint64_t> count =
      slash == std::string::npos ? std::nullopt : ParseNatural(text->substr(slash + 1));
  if (!index || !count || *index >= *count) {
    throw InputError(
        fmt::format("--shard takes 'auto', or I/N with I from 0 to N - 1, not '{}'", *text));
  }
  return {*index, *count};
}

std::optional<std::string> ReadOutputPath(const Arguments& arguments, Shard shard) {
  std::optional<std::string> path = arguments.Text("--output");
  if (path && path->find(kPlaceholder) != std::string::npos) {
    const std::string number =
        fmt::format("{:0{}}", shard.index, std::to_string(shard.count - 1).size());
    for (size_t at = 0; (at = path->find(kPlaceholder, at)) != std::string::npos;) {
      path->replace(at, kPlaceholder.size(), number);
    }
    return path;
  }
  if (arguments.Text("--shard") != "auto" || shard.count == 1) return path;
  // The jobs of an array have a standard output each; the processes of one launch share theirs.
  const bool to_file = path && *path != "-";
  if (to_file || LaunchedProcess().value_or(Claim{}).shard.count > 1) {
    throw InputError(
        fmt::format("{} shards would all write to {}; give -o a name with {{shard}} in it, such as "
                    "part-{{shard}}",
                    shard.count, to_file ? *path : "standard output"));
  }
  return path;
}

}  // namespace birkhoff::cli

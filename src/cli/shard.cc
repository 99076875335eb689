#include "src/cli/shard.h"

#include <fmt/format.h>

#include <charconv>
#include <cstdlib>
#include <string_view>

#include "src/base/error.h"

namespace birkhoff::cli {
namespace {

constexpr std::string_view kPlaceholder = "{shard}";

std::optional<uint64_t> ParseNatural(std::string_view text) {
  uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

// Small enough that a product of two cannot overflow.
std::optional<uint64_t> Variable(const char* name) {
  const char* text = std::getenv(name);
  if (text == nullptr) return std::nullopt;
  const std::optional<uint64_t> value = ParseNatural(text);
  if (!value || *value >> 32 != 0) {
    throw InputError(fmt::format("--shard auto: {} is '{}', not a number below 2^32", name, text));
  }
  return value;
}

// This process among those that one mpirun or srun started.
std::optional<Shard> LaunchedProcess() {
  // SLURM_NTASKS is set in a batch script too, which is one process; the step's count is not.
  constexpr std::pair<const char*, const char*> kLaunchers[] = {
      {"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"},
      {"PMI_RANK", "PMI_SIZE"},
      {"SLURM_PROCID", "SLURM_STEP_NUM_TASKS"},
  };
  for (const auto& [rank_name, size_name] : kLaunchers) {
    const std::optional<uint64_t> rank = Variable(rank_name), size = Variable(size_name);
    if (!rank || !size) continue;
    if (*rank >= *size) {
      throw InputError(fmt::format("--shard auto: {} is {}, but {} is only {}", rank_name, *rank,
                                   size_name, *size));
    }
    return Shard{*rank, *size};
  }
  return std::nullopt;
}

// This job among those of a Slurm job array.
std::optional<Shard> ArrayTask() {
  const std::optional<uint64_t> id = Variable("SLURM_ARRAY_TASK_ID");
  if (!id) return std::nullopt;
  const std::optional<uint64_t> count = Variable("SLURM_ARRAY_TASK_COUNT");
  const std::optional<uint64_t> min = Variable("SLURM_ARRAY_TASK_MIN");
  const std::optional<uint64_t> max = Variable("SLURM_ARRAY_TASK_MAX");
  const uint64_t step = Variable("SLURM_ARRAY_TASK_STEP").value_or(1);
  if (!count || !min || !max || step == 0 || *id < *min || *id > *max ||
      *max - *min != (*count - 1) * step || (*id - *min) % step != 0) {
    throw InputError(
        "--shard auto needs a job array with evenly spaced task numbers, such as --array=0-99; "
        "otherwise give --shard I/N");
  }
  // Taking a repeated task for the first shard of a new run would overwrite a good file.
  if (*min > 1) {
    throw InputError(
        "--shard auto needs a job array that starts at 0 or 1; to repeat some tasks of an array, "
        "give --shard I/N");
  }
  return Shard{(*id - *min) / step, *count};
}

// Each job of an array may launch several processes.
Shard AutomaticShard() {
  const std::optional<Shard> job = ArrayTask(), process = LaunchedProcess();
  if (!job && !process) {
    throw InputError(
        "--shard auto found no rank from mpirun or srun and no Slurm job array; give --shard I/N");
  }
  const Shard outer = job.value_or(Shard{}), inner = process.value_or(Shard{});
  return {outer.index * inner.count + inner.index, outer.count * inner.count};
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
  if (*text == "auto") return AutomaticShard();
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

IndexRange ReadRange(const Arguments& arguments) {
  return PartOf(ReadWholeRange(arguments), ReadShard(arguments));
}

std::optional<std::string> ReadOutputPath(const Arguments& arguments) {
  std::optional<std::string> path = arguments.Text("--output");
  const Shard shard = ReadShard(arguments);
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
  if (to_file || LaunchedProcess().value_or(Shard{}).count > 1) {
    throw InputError(
        fmt::format("{} shards would all write to {}; give -o a name with {{shard}} in it, such as "
                    "part-{{shard}}",
                    shard.count, to_file ? *path : "standard output"));
  }
  return path;
}

}  // namespace birkhoff::cli

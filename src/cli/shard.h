// Which sample indices a run draws, and which file a shard writes.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "src/cli/arguments.h"
#include "src/cli/command.h"
#include "src/stats/shard.h"

namespace birkhoff::cli {

// -n, --first and --shard.
std::vector<Option> RangeOptions();

// The indices of the whole run, over all its shards: --first (0 by default) and -n (1 by default).
IndexRange ReadWholeRange(const Arguments& arguments);

// --shard I/N, or --shard auto from the variables of MPI or Slurm, with a note of what it took; 0/1
// without the option. Throws InputError if the variables disagree, or --seed is missing.
Shard ReadShard(const Arguments& arguments);

// The value of --output, with each "{shard}" replaced by the shard's number, padded with zeros so
// that the names sort in order. Throws InputError if several automatic shards would write to one
// file, or to the standard output that they share.
std::optional<std::string> ReadOutputPath(const Arguments& arguments, Shard shard);

}  // namespace birkhoff::cli

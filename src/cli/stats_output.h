// What `stats` and `merge` write.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "src/cli/arguments.h"
#include "src/cli/command.h"
#include "src/cli/output.h"
#include "src/stats/report.h"

namespace birkhoff::cli {

// --table, --format, --json, --output and those of pictures.
std::vector<Option> StatsOutputOptions();

class StatsOutput {
 public:
  // Checks the options and opens the file, so that neither can fail after a long run. One shard of
  // several can only be saved as JSON, which says that it is one.
  StatsOutput(const Arguments& arguments, const std::optional<std::string>& path, Shard shard);

  // --table, or else the tiles of a model that has some, or else the ranks.
  Table TableFor(size_t tiles) const {
    return table_.value_or(tiles > 0 ? Table::kTiles : Table::kRanks);
  }

  // Throws if a model with these numbers of tiles and heights cannot be written as was asked.
  void Check(const Spec& spec, size_t tiles, size_t points) const;

  void Write(const Statistics& statistics, const Budget& budget);
  void Write(const Subject& subject, const Summary& summary, const Budget& budget);

 private:
  const std::optional<Table> table_;
  const std::string format_;
  const PictureOptions options_;
  Output output_;
};

}  // namespace birkhoff::cli

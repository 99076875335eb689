// Statistics as JSON, which is also the form in which shards are saved and merged.
// docs/statistics.md describes it.
#pragma once

#include <string>

#include "src/formats/text/file.h"
#include "src/stats/summary.h"

namespace birkhoff {

// Raise it when older readers would misread a file, and keep reading the older versions.
inline constexpr int kStatisticsVersion = 1;

// The totals, and the estimates that follow from them. A function of its argument alone.
std::string ToJson(const Statistics& statistics);

// Exact values, in the same layout without the totals. They cannot be read back.
std::string ToJson(const Subject& subject, const Summary& exact);

// Throws InputError, naming the file, unless it holds the consistent totals of a complete shard.
// Any stream version will do.
Statistics ReadStatistics(Stream stream, const Budget& budget = {});

}  // namespace birkhoff

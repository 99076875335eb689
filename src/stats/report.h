// One table of a summary, as the bytes of a file. docs/statistics.md describes the layouts.
#pragma once

#include <string>
#include <string_view>

#include "src/render/picture.h"
#include "src/stats/summary.h"

namespace birkhoff {

enum class Table { kTiles, kHeights, kVariances, kRanks };

// "tiles", "heights", "variances" or "ranks". ParseTable throws InputError.
std::string_view NameOf(Table table);
Table ParseTable(std::string_view name);

// These throw InputError if the summary lacks a table that the subject has.
std::string ToText(const Subject& subject, const Summary& summary, Table table);
std::string ToCsv(const Subject& subject, const Summary& summary, Table table);
std::string ToNpy(const Subject& subject, const Summary& summary, Table table,
                  const Budget& budget = {});
std::string ToHeatMap(const Subject& subject, const Summary& summary, Table table,
                      PictureFormat format, const Budget& budget = {},
                      const PictureOptions& options = {});

// The same by the format's name: "text", "csv", "npy" or that of a picture.
std::string WriteTable(const Subject& subject, const Summary& summary, Table table,
                       std::string_view format, const Budget& budget = {},
                       const PictureOptions& options = {});

// Throws as ToHeatMap would for a table of so many rows, before there is a summary.
void CheckHeatMap(const Spec& spec, Table table, size_t rows, PictureFormat format,
                  const PictureOptions& options = {});

}  // namespace birkhoff

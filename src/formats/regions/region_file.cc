#include "src/formats/regions/region_file.h"

#include <algorithm>

#include "src/formats/regions/bitmap.h"
#include "src/formats/regions/boundary.h"
#include "src/formats/regions/squares.h"
#include "src/formats/regions/text_region.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/strings.h"
#include "src/formats/text/text.h"
#include "src/formats/text/value.h"
#include "src/formats/text/value_table.h"

namespace birkhoff {
namespace formats {
namespace {

Region ReadBitmap(const Region& pixels, std::string_view format, const ReadOptions& options,
                  Source& source) {
  if (options.cell_size) return Coarsen(pixels, *options.cell_size, source);
  const int64_t size = EvidentCellSize(pixels);
  // A drawing with grid lines or soft edges is made of no blocks, and is no mask either.
  if (format == "png" && size == 1) {
    source.Note(
        0,
        "each dark pixel is one cell, in {} rows and {} columns; for larger cells, use --cell-size",
        pixels.rows, pixels.cols);
  }
  Readings<Region> readings;
  readings.Add(Fit::kUsual, "one cell for each dark pixel", "--cell-size 1",
               [&](Source&) { return pixels; });
  readings.Add(size > 1 ? Fit::kPossible : Fit::kNone,
               fmt::format("cells of {0} x {0} pixels", size), fmt::format("--cell-size {}", size),
               [&](Source& voice) { return Coarsen(pixels, size, voice); });
  return readings.Choose(source, SameRegion);
}

// JSON with names or strings in it. It is spelled out as the picture or the CSV that it stands for.
Region ReadJson(const Value& root, ReadOptions options, Source& source) {
  if (const Value* inner = root.Find({"cells", "region", "mask", "grid"})) {
    return ReadJson(*inner, options, source);
  }
  std::string text;
  const auto string = [](const Value& item) { return item.kind == Value::Kind::kString; };
  if (root.list() && std::all_of(root.items.begin(), root.items.end(), string)) {
    for (const Value& row : root.items) text += row.text + "\n";
    return ReadPicture(text, options, source);
  }
  const ValueTable table(root);
  if (table.rows().empty()) source.Fail(root.line, "expected a table, or a list of cells");
  if (table.has_null_rows()) source.Fail(root.line, "a row is empty or null; write 0 for a gap");
  for (const Row& row : table.rows()) {
    for (size_t i = 0; i < row.size(); ++i) (text += i > 0 ? "," : "") += row[i];
    text += "\n";
  }
  if (table.layout() != ValueTable::Layout::kRows) options.header = true;
  return ReadPicture(text, options, source);
}

void CheckOptions(const ReadOptions& options, std::string_view format, const Source& source) {
  const bool bitmap = format == "png" || format == "pbm";
  const auto refuse = [&](std::string_view option) {
    source.Fail(0, "{} does not apply to a region in the format {}", option, Quoted(format));
  };
  if (options.reverse) source.Fail(0, "--reverse applies only to a poset or a lattice");
  if (options.cell_size && !bitmap) refuse("--cell-size");
  const bool drawn = !bitmap && format != "vax" && format != "polygons";
  if (options.cell && !drawn) refuse("--cell");
  if (options.header && !drawn) refuse(*options.header ? "--header" : "--no-header");
  if (options.cell_size.value_or(1) < 1) source.Fail(0, "--cell-size must be at least 1");
  if (options.cell && (options.cell->empty() || !IsUtf8(*options.cell))) {
    source.Fail(0, "--cell needs the characters that are cells");
  }
}

Region ReadRegion(const File& file, std::string_view format, const ReadOptions& options,
                  Source& source) {
  CheckOptions(options, format, source);
  if (format == "png") return ReadBitmap(ReadPng(file.bytes, source), format, options, source);
  const bool binary = format == "pbm" && file.bytes.starts_with('P');
  const std::string text = binary ? "" : DecodeText(file, source);
  if (format == "pbm") {
    return ReadBitmap(ReadPbm(binary ? file.bytes : Trim(text), source), format, options, source);
  }
  if (format == "vax") return ReadVax(text, source);
  if (format == "polygons") {
    Boundary boundary(Grid::kSquares, source);
    boundary.Read(text);
    return boundary.Squares();
  }
  if (Lower(Trim(text).substr(0, 14)) == "%%matrixmarket") {
    source.Fail(0, "the Matrix Market format is read for graphs only; save the region as a table");
  }
  const std::optional<Value> json = Contains(text, '"') ? ParseJson(text, source, 1) : std::nullopt;
  return json && !json->scalar() ? ReadJson(*json, options, source)
                                 : ReadPicture(text, options, source);
}

bool LooksLikePbm(std::string_view start) {
  return start.size() > 2 && start[0] == 'P' && start[1] >= '1' && start[1] <= '6' &&
         Contains(" \t\r\n#", start[2]);
}

Triangle TriangleOf(const Value& value, const Source& source) {
  const auto part = [&](std::string_view name, size_t place, int64_t least, int64_t most) {
    const Value* found =
        value.list() && value.items.size() == 3 ? &value.items[place] : value.Find({name});
    if (found == nullptr)
      source.Fail(value.line, "the triangle {} has no '{}'", Quoted(value.Spelling()), name);
    return static_cast<int32_t>(source.Whole(found->line, found->Spelling(), least, most, name));
  };
  return {part("n", 0, -kMaxCoordinate, kMaxCoordinate),
          part("j", 1, -kMaxCoordinate, kMaxCoordinate), part("type", 2, 1, 2)};
}

// A table saved by columns, as a list of records.
Value AsRecords(const Value& root) {
  const ValueTable table(root);
  Value records{.kind = Value::Kind::kList, .line = root.line};
  for (size_t r = 1; r < table.rows().size(); ++r) {
    const Row &names = table.rows()[0], &row = table.rows()[r];
    Value& record = records.items.emplace_back(Value{.kind = Value::Kind::kMap, .line = root.line});
    for (size_t i = 0; i < std::min(names.size(), row.size()); ++i) {
      record.items.push_back({.line = root.line, .text = std::string(names[i])});
      record.items.push_back({.line = root.line, .text = std::string(row[i])});
    }
  }
  return records;
}

}  // namespace
}  // namespace formats

std::vector<std::string_view> RegionFormats() {
  return {"picture", "vax", "pbm", "png", "characters", "table", "cells", "polygons"};
}

std::string_view RegionFormatOf(const File& file, const ReadOptions& options) {
  Notes repeated_later;
  formats::Source source(file.name, repeated_later);
  if (options.format) return source.Format(*options.format, RegionFormats());
  if (file.bytes.starts_with("\x89PNG")) return "png";
  if (formats::LooksLikePbm(file.bytes)) return "pbm";
  const std::string ending = EndingOf(file.name);
  for (const std::string_view format : {"png", "pbm", "vax"}) {
    if (ending == format) return format;
  }
  const std::string text = formats::DecodeText(file, source);
  if (formats::LooksLikePbm(formats::Trim(text))) return "pbm";
  if (!options.cell && formats::LooksLikePolygons(text)) return "polygons";
  return !options.cell && formats::LooksLikeVax(text) ? "vax" : "picture";
}

Region ParseRegion(const File& file, const ReadOptions& options, Notes& notes) {
  formats::Source source(file.name, notes);
  const std::string_view format = RegionFormatOf(file, options);
  Region region = formats::ReadRegion(file, format, options, source);
  if (format != "polygons" &&
      std::ranges::all_of(region.cells, [](uint8_t cell) { return cell == 0; })) {
    source.Note(0, "the picture has no cells");
  }
  return region;
}

std::string_view TriangleFormatOf(const File& file, const ReadOptions& options) {
  Notes repeated_later;
  formats::Source source(file.name, repeated_later);
  // Polygons may be JSON too.
  if (source.Format(options.format.value_or("json"), {"json", "polygons"}) == "polygons") {
    return "polygons";
  }
  return formats::LooksLikePolygons(formats::DecodeText(file, source)) ? "polygons" : "json";
}

std::vector<Triangle> ParseTriangles(const File& file, const ReadOptions& options, Notes& notes) {
  formats::Source source(file.name, notes);
  const std::string text = formats::DecodeText(file, source);
  if (TriangleFormatOf(file, options) == "polygons") {
    formats::Boundary boundary(formats::Grid::kTriangles, source);
    boundary.Read(text);
    return boundary.Triangles();
  }
  const formats::Value root = formats::ParseValue(text, source);
  const formats::Value* list = root.list() ? &root : root.Find({"triangles"});
  const formats::Value& table = list != nullptr ? *list : root;
  const formats::Value records = table.map() ? formats::AsRecords(table) : formats::Value{};
  if (!records.items.empty()) list = &records;
  if (list == nullptr || !list->list()) {
    source.Fail(root.line,
                R"(expected a boundary word such as E2 NW2 SW2, {{"polygons":[...]}} or )"
                R"({{"triangles":[{{"n":0,"j":0,"type":1}},...]}})");
  }
  std::vector<Triangle> triangles;
  for (const formats::Value& item : list->items)
    triangles.push_back(formats::TriangleOf(item, source));
  std::sort(triangles.begin(), triangles.end());
  if (const auto twice = std::adjacent_find(triangles.begin(), triangles.end());
      twice != triangles.end()) {
    source.Note(0, "repeated triangles, such as ({}, {}, {}), count once", twice->n, twice->j,
                twice->type);
  }
  triangles.erase(std::unique(triangles.begin(), triangles.end()), triangles.end());
  return triangles;
}

}  // namespace birkhoff

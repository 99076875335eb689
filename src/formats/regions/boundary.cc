#include "src/formats/regions/boundary.h"

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <set>
#include <span>
#include <utility>

#include "src/base/error.h"
#include "src/base/watch.h"
#include "src/formats/regions/squares.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/file.h"
#include "src/formats/text/number.h"
#include "src/formats/text/strings.h"

namespace birkhoff {
namespace formats {
namespace {

// The most cells that a model may have, and the longest boundary that so many can have.
constexpr int64_t kMaxArea = int64_t{1} << 24;
constexpr int64_t kMaxLength = 4 * kMaxArea;

constexpr std::string_view kDigits = "0123456789";
constexpr std::string_view kCompass = "NESWnesw";

struct Direction {
  std::string_view name;
  Corner step;
};

constexpr Direction kOfSquares[] = {{"e", {0, 1}}, {"s", {1, 0}}, {"w", {0, -1}}, {"n", {-1, 0}}};
constexpr Direction kOfTriangles[] = {{"e", {1, 0}},  {"ne", {0, 1}},  {"nw", {-1, 1}},
                                      {"w", {-1, 0}}, {"sw", {0, -1}}, {"se", {1, -1}}};

std::span<const Direction> DirectionsOf(Grid grid) {
  if (grid == Grid::kSquares) return kOfSquares;
  return kOfTriangles;
}

std::optional<Corner> StepNamed(std::string_view name, Grid grid) {
  for (const Direction& direction : DirectionsOf(grid)) {
    if (direction.name == name) return direction.step;
  }
  return std::nullopt;
}

std::string Show(Corner corner) { return fmt::format("({},{})", corner.x, corner.y); }

std::string_view TakeRun(std::string_view& text, std::string_view characters) {
  const std::string_view run = text.substr(0, text.find_first_not_of(characters));
  text.remove_prefix(run.size());
  return run;
}

// A line of a file of words. Commas and quotes, as a spreadsheet adds them, only separate.
struct Word {
  explicit Word(std::string_view line) {
    for (const std::string_view mark : {"#", "%", "//"}) line = line.substr(0, line.find(mark));
    TakeRun(line, " \t,;\"");
    if (const size_t length = line.starts_with('(') ? GroupLength(line) : 0; length != kNowhere) {
      start = line.substr(0, length);
      line.remove_prefix(length);
    }
    for (std::string_view field : Split(line, ",;\"")) {
      while (!field.empty()) terms.push_back(TakeWord(field));
    }
  }

  std::string_view start;
  std::vector<std::string_view> terms;  // such as E3, NE or EESS
};

// A row of a picture has at most one kind of letter that is a direction.
bool LooksLikeWord(const Word& word) {
  std::set<char> letters;
  size_t steps = 0;
  for (const std::string_view term : word.terms) {
    const std::string lower = Lower(term);
    if (!Contains(kCompass, term[0]) || !ConsistsOf(lower, "nesw^-.0123456789")) continue;
    ++steps;
    std::ranges::copy_if(lower, std::inserter(letters, letters.end()), IsLetter);
  }
  return 2 * steps > word.terms.size() && (letters.size() > 1 || !word.start.empty());
}

bool IsJson(std::string_view text) {
  std::string_view first;
  return Lines(text).NextData(first) && ContainsAny(first.substr(0, 1), "[{");
}

}  // namespace

bool LooksLikePolygons(std::string_view text) {
  if (IsJson(text)) {
    const std::string lower = Lower(text);
    const auto has = [&](std::string_view key) {
      return lower.find(fmt::format("\"{}\"", key)) != kNowhere ||
             lower.find(fmt::format("'{}'", key)) != kNowhere;
    };
    // A list of cells may carry its outline too.
    constexpr std::string_view kOfCells[] = {"triangles", "cells", "region", "mask",
                                             "grid",      "row",   "j",      "x"};
    return (has("polygons") || has("polygon")) && std::ranges::none_of(kOfCells, has);
  }
  Lines lines(text);
  std::string_view last;
  for (std::string_view line; lines.NextData(line);) {
    if (!ConsistsOf(line, " \t,;\"")) last = line;
  }
  return ContainsAny(last, kCompass) && LooksLikeWord(Word(last));
}

void Boundary::Read(std::string_view text) {
  if (!IsJson(text)) {
    Lines lines(text);
    for (std::string_view line; lines.NextData(line);) {
      if (!line.starts_with("sep=")) ReadWord(line, lines.number());
    }
    return;
  }
  const Value root = ParseValue(text, source_);
  const Value* list = root.list() ? &root : root.Find({"polygons", "polygon"});
  if (list == nullptr || !list->list()) {
    source_.Fail(root.line, R"(expected {{"polygons": [[[0,0], [0,2], ...], ...]}})");
  }
  for (size_t i = 1; root.map() && i < root.items.size(); i += 2) {
    if (&root.items[i] == list || root.items[i].scalar()) continue;
    source_.Fail(root.items[i].line, "{} would not be read; a hole is one more of the polygons",
                 Quoted(root.items[i - 1].Spelling()));
  }
  const auto is_corner = [](const Value& v) { return !v.items.empty() && v.items[0].scalar(); };
  if (!list->items.empty() && is_corner(list->items[0])) return ReadValue(*list);
  for (const Value& polygon : list->items) ReadValue(polygon);
}

void Boundary::ReadValue(const Value& polygon) {
  if (polygon.kind == Value::Kind::kString) return ReadWord(polygon.text, polygon.line);
  if (!polygon.list() || polygon.items.empty()) {
    source_.Fail(polygon.line, "polygon {} is {}, not a list of corners or a boundary word",
                 polygons_ + 1, Quoted(polygon.Spelling()));
  }
  Polygon corners;
  std::vector<int64_t> lines;
  for (const Value& pair : polygon.items) {
    corners.push_back(CornerOf(pair));
    lines.push_back(pair.line);
  }
  Add(corners, lines);
}

Corner Boundary::CornerOf(const Value& pair) const {
  const auto coordinate = [&](size_t i) {
    return pair.list() && pair.items.size() == 2 ? ToWhole(pair.items[i].Spelling()) : std::nullopt;
  };
  const std::optional<int64_t> x = coordinate(0), y = coordinate(1);
  if (!x || !y) {
    source_.Fail(pair.line, "the corner {} of polygon {} is not a pair of whole numbers",
                 Quoted(pair.Spelling()), polygons_ + 1);
  }
  return {*x, *y};
}

void Boundary::ReadWord(std::string_view text, int64_t line) {
  const Word word(text);
  if (word.start.empty() && word.terms.empty()) return;
  const Corner start =
      word.start.empty() ? Corner{0, 0} : CornerOf(ParseValue(word.start, source_, line));
  ++polygons_;
  if (word.terms.empty()) source_.Fail(line, "the start {} has no steps after it", Show(start));
  AddSide(start, start, line);
  Corner at = start;
  for (const std::string_view term : word.terms) {
    const auto walk = [&](std::string_view name, std::string_view count) {
      const std::optional<Corner> step = StepNamed(name, grid_);
      if (!step) {
        source_.Fail(line, "{} at {} is no step along the grid; a step is {}, and then its length",
                     Quoted(term), Show(at),
                     grid_ == Grid::kSquares ? "E, S, W or N" : "E, NE, NW, W, SW or SE");
      }
      const int64_t length = count.empty() ? 1 : ToInteger(count).value_or(INT64_MAX);
      source_.Limit(line, length, kMaxLength, "unit steps in a boundary");
      const Corner to{at.x + length * step->x, at.y + length * step->y};
      AddSide(std::exchange(at, to), to, line);
    };
    const std::string lower = Lower(term);
    for (std::string_view rest = lower; !rest.empty();) {
      const std::string_view name = TakeRun(rest, kCompass);
      if (rest.size() > 1 && rest[0] == '^' && IsDigit(rest[1])) rest.remove_prefix(1);
      const std::string_view count = TakeRun(rest, kDigits);
      // EESSWWNN is eight steps, but NE belongs to the other grid.
      if (grid_ == Grid::kSquares && name.size() > 1 && count.empty() &&
          !StepNamed(name, Grid::kTriangles)) {
        for (size_t i = 0; i < name.size(); ++i) walk(name.substr(i, 1), "");
      } else {
        walk(name, count);
      }
    }
  }
  if (at != start) {
    source_.Fail(line, "the word of polygon {} does not close: it starts at {} and ends at {}",
                 polygons_, Show(start), Show(at));
  }
}

void Boundary::Add(const Polygon& polygon, const std::vector<int64_t>& lines) {
  ++polygons_;
  const auto line = [&](size_t i) { return lines.empty() ? 0 : lines[i]; };
  if (polygon.size() < 3) {
    source_.Fail(line(0), "polygon {} has fewer than three corners", polygons_);
  }
  for (size_t i = 0; i < polygon.size(); ++i) {
    AddSide(polygon[i], polygon[(i + 1) % polygon.size()], line(i));
  }
}

void Boundary::AddSide(Corner from, Corner to, int64_t line) {
  for (const Corner corner : {from, to}) {
    if (std::min(corner.x, corner.y) < -kMaxCoordinate ||
        std::max(corner.x, corner.y) > kMaxCoordinate) {
      throw LimitError(At(source_.name(), line,
                          fmt::format("the corner {} of polygon {} has a coordinate beyond {}",
                                      Show(corner), polygons_, kMaxCoordinate)));
    }
  }
  const int64_t dx = to.x - from.x, dy = to.y - from.y;
  if (dx != 0 && dy != 0 && (grid_ == Grid::kSquares || dx + dy != 0)) {
    source_.Fail(line,
                 "the side from {} to {} of polygon {} is off the grid; a side keeps {} fixed",
                 Show(from), Show(to), polygons_,
                 grid_ == Grid::kSquares ? "the row or the column" : "n, j or n + j");
  }
  length_ += std::max(std::abs(dx), std::abs(dy));
  source_.Limit(line, length_, kMaxLength, "unit steps in a boundary");
  least_ = {std::min(least_.x, to.x), std::min(least_.y, to.y)};
  most_ = {std::max(most_.x, to.x), std::max(most_.y, to.y)};
  if (dx == 0) return;
  const Corner low = dx > 0 ? from : to;
  sides_.push_back({low.x, low.x + std::abs(dx), 2 * low.y + dy / dx, 2 * (dy / dx)});
}

// In order. A strip is inside from its first crossing to its second, from its third to its fourth,
// and so on.
void Boundary::ForEachRun(const VisitRun& visit) {
  std::ranges::sort(sides_, {}, &Side::first);
  std::vector<Side> crossing;
  auto next = sides_.begin();
  for (int64_t strip = 0; next != sides_.end() || !crossing.empty();) {
    if (crossing.empty()) strip = next->first;
    for (; next != sides_.end() && next->first == strip; ++next) crossing.push_back(*next);
    std::ranges::sort(crossing, {}, &Side::place);
    for (size_t i = 0; i < crossing.size(); i += 2) {
      Watch::Tick();
      visit(strip, crossing[i].place, crossing[i + 1].place);
    }
    ++strip;
    std::erase_if(crossing, [&](const Side& side) { return side.end == strip; });
    for (Side& side : crossing) side.place += side.slope;
  }
}

int64_t Boundary::CheckedArea() {
  int64_t area = 0;
  ForEachRun([&](int64_t, int64_t from, int64_t to) { area += to - from; });
  if (grid_ == Grid::kSquares) area /= 2;
  if (area > kMaxArea) {
    throw LimitError(At(source_.name(), 0,
                        fmt::format("the area is {} {}, and the limit is {}", area,
                                    grid_ == Grid::kSquares ? "cells" : "triangles", kMaxArea)));
  }
  if (area == 0) source_.Note(0, "the polygons enclose nothing");
  return area;
}

Region Boundary::Squares() {
  if (CheckedArea() == 0) return {};
  Region region = BlankRegion(most_.x - least_.x, most_.y - least_.y, source_);
  NoteShift(least_.x, least_.y, source_);
  ForEachRun([&](int64_t row, int64_t from, int64_t to) {
    const int64_t first = (row - least_.x) * region.cols + from / 2 - least_.y;
    std::fill_n(region.cells.begin() + first, (to - from) / 2, Region::kFree);
  });
  return region;
}

std::vector<Triangle> Boundary::Triangles() {
  std::vector<Triangle> triangles;
  triangles.reserve(CheckedArea());
  ForEachRun([&](int64_t n, int64_t from, int64_t to) {
    for (auto place = static_cast<int32_t>(from); place < to; ++place) {
      triangles.push_back({static_cast<int32_t>(n), place >> 1, 1 + (place & 1)});
    }
  });
  return triangles;
}

namespace {

template <typename Cells>
Cells Inside(Grid grid, const std::vector<Polygon>& polygons, std::string_view words,
             Cells (Boundary::*fill)()) {
  Notes unheard;
  Source source("boundary", unheard);
  Boundary boundary(grid, source);
  for (const Polygon& polygon : polygons) boundary.Add(polygon);
  boundary.Read(words);
  return (boundary.*fill)();
}

}  // namespace
}  // namespace formats

using formats::Boundary;
using formats::Grid;

Region RegionInside(const std::vector<Polygon>& polygons) {
  return formats::Inside(Grid::kSquares, polygons, "", &Boundary::Squares);
}

Region RegionInside(std::string_view words) {
  return formats::Inside(Grid::kSquares, {}, words, &Boundary::Squares);
}

std::vector<Triangle> TrianglesInside(const std::vector<Polygon>& polygons) {
  return formats::Inside(Grid::kTriangles, polygons, "", &Boundary::Triangles);
}

std::vector<Triangle> TrianglesInside(std::string_view words) {
  return formats::Inside(Grid::kTriangles, {}, words, &Boundary::Triangles);
}

}  // namespace birkhoff

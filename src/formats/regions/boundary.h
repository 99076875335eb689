// Closed walks along the lines of a grid, and the cells that they enclose.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "src/formats/regions/polygons.h"
#include "src/formats/text/source.h"
#include "src/formats/text/value.h"

namespace birkhoff::formats {

enum class Grid { kSquares, kTriangles };

// Whether the text is boundary words or {"polygons": ...}, even with a slip in it.
bool LooksLikePolygons(std::string_view text);

class Boundary {
 public:
  Boundary(Grid grid, Source& source) : grid_(grid), source_(source) {}

  // Boundary words, or polygons in JSON.
  void Read(std::string_view text);
  // `lines` has the line of each corner, if they come from a file.
  void Add(const Polygon& polygon, const std::vector<int64_t>& lines = {});

  // What an odd number of the polygons contain. Each requires its grid.
  Region Squares();
  std::vector<Triangle> Triangles();

 private:
  // Strip x holds the cells between the lines x and x + 1, in a row. A side that runs from (x, y)
  // to (x + 1, y') crosses it at y + y'. So a square is 2 wide, and a triangle 1.
  struct Side {
    int64_t first, end;  // strips
    int64_t place;       // in the first strip
    int64_t slope;       // what each strip adds to the place
  };
  using VisitRun = std::function<void(int64_t strip, int64_t from, int64_t to)>;

  void ReadWord(std::string_view word, int64_t line);
  void ReadValue(const Value& polygon);
  Corner CornerOf(const Value& pair) const;
  void AddSide(Corner from, Corner to, int64_t line);
  void ForEachRun(const VisitRun& visit);
  int64_t CheckedArea();

  Grid grid_;
  Source& source_;
  std::vector<Side> sides_;  // but those that run along a strip
  int64_t polygons_ = 0, length_ = 0;
  Corner least_{0, 0}, most_{-INT64_MAX, -INT64_MAX};
};

}  // namespace birkhoff::formats

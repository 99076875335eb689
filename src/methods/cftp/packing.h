#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "src/methods/cftp/parity.h"

namespace birkhoff {

// Winds the points of a planar grid onto a ring of bits, so that a step in the grid is a constant
// step along the ring.
//
// The point (x, y) goes to place (x + twist * y) mod (8 * bytes * colours). The rows may wind round
// several times, each turn filling the gaps of the others, so a hexagon or a diamond packs about as
// tightly as a rectangle. Place p has colour p mod colours, and lies at slot s = p / colours of
// that colour's plane. Slot s is bit s / bytes of byte s mod bytes: a neighbour is then a whole
// number of bytes away, and a vector of neighbours is one load, with no shifts.
struct Packing {
  int colours;
  int64_t twist;  // 1 mod colours
  size_t bytes;   // in each plane; whole lines

  // The number of the point's bit, counting through the planes in order.
  uint64_t BitOf(int x, int y) const;

  // For a point of this colour, the step (dx, dy) leads to this plane and this many bytes further.
  struct Offset {
    int colour;
    std::ptrdiff_t bytes;
  };
  Offset OffsetOf(int colour, int dx, int dy) const;

  // Whole lines that hold the largest offset to one of the eight nearest points. At most `bytes`.
  size_t Halo() const;
};

// The points first <= x <= last of one row; none if first > last.
struct Row {
  int first = INT32_MAX;
  int last = -1;
};

// A tight packing in which no two points of the rows collide. It is part of the stream version.
Packing Pack(const std::vector<Row>& rows, int colours);

}  // namespace birkhoff

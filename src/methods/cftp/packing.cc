#include "src/methods/cftp/packing.h"

#include <algorithm>

namespace birkhoff {
namespace {

size_t WholeLines(int64_t bytes) {
  return (bytes + Line::kBytes - 1) / Line::kBytes * Line::kBytes;
}

int64_t Places(const Packing& packing) {
  return static_cast<int64_t>(8 * packing.bytes) * packing.colours;
}

// Entry dy holds every x' - x for which (x, y) and (x', y + dy) are both points.
std::vector<Row> Differences(const std::vector<Row>& rows) {
  std::vector<Row> differences(rows.size(), {INT32_MAX, INT32_MIN});
  for (size_t y = 0; y < rows.size(); ++y) {
    if (rows[y].first > rows[y].last) continue;
    for (size_t z = y; z < rows.size(); ++z) {
      if (rows[z].first > rows[z].last) continue;
      Row& range = differences[z - y];
      range.first = std::min(range.first, rows[z].first - rows[y].last);
      range.last = std::max(range.last, rows[z].last - rows[y].first);
    }
  }
  return differences;
}

// Requires that no row is longer than the ring.
bool Collides(const Packing& packing, const std::vector<Row>& differences) {
  const int64_t places = Places(packing);
  for (int64_t dy = 1; dy < std::ssize(differences); ++dy) {
    const auto [first, last] = differences[dy];
    if (first > last) continue;
    const int64_t overshoot = ((last + packing.twist * dy) % places + places) % places;
    if (overshoot <= last - first) return true;
  }
  return false;
}

}  // namespace

uint64_t Packing::BitOf(int x, int y) const {
  const auto place = static_cast<uint32_t>((x + twist * y) % Places(*this));
  const uint32_t slot = place / colours;
  const auto width = static_cast<uint32_t>(bytes);
  return (place % colours * bytes + slot % width) * 8 + slot / width;
}

Packing::Offset Packing::OffsetOf(int colour, int dx, int dy) const {
  const int64_t place = colour + dx + twist * dy;
  const auto other = static_cast<int>((place % colours + colours) % colours);
  return {other, (place - other) / colours};
}

size_t Packing::Halo() const { return WholeLines(twist / colours + 1); }

Packing Pack(const std::vector<Row>& rows, int colours) {
  int64_t points = 0;
  int64_t width = 0;
  for (const auto& [first, last] : rows) {
    points += std::max<int64_t>(0, int64_t{last} - first + 1);
    width = std::max<int64_t>(width, last + 1);
  }
  const auto bytes_for = [&](int64_t places) {
    return WholeLines((places + 8 * colours - 1) / (8 * colours));
  };
  Packing plain{colours, width + (colours + 1 - width % colours) % colours, 0};
  plain.bytes = std::max(bytes_for(plain.twist * std::ssize(rows)), plain.Halo());

  constexpr size_t kMostRows = 1 << 13;  // the search is quadratic in their number
  if (rows.size() > kMostRows || bytes_for(points) == plain.bytes) return plain;
  const std::vector<Row> differences = Differences(rows);
  for (size_t bytes = bytes_for(points); bytes < plain.bytes;
       bytes = WholeLines(static_cast<int64_t>(bytes + bytes / 64 + 1))) {
    for (Packing wound{colours, 1, bytes}; wound.twist <= 2 * width && wound.Halo() <= bytes;
         wound.twist += colours) {
      if (!Collides(wound, differences)) return wound;
    }
  }
  return plain;
}

}  // namespace birkhoff

// One bit a site. Where the difference x[v] - x[u] takes only two values, the parities of x[v] and
// x[u] tell which. If that holds for all the neighbours of v, then v can rise when every difference
// is at its lower value and fall when every one is at its upper value, and parities decide its
// move.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "src/lattice/height_lattice.h"

namespace birkhoff {

// The lower of the two values of x[v] - x[u], or nothing if the links allow more than two.
// `u` may be kFrozen, which stands for a height of 0.
std::optional<Height> LowerDifference(const HeightLattice& lattice, Site v, Site u);

// Whether the parities of v and `around` decide the moves of v: every difference has two values,
// and these constraints include each link of v and imply both of its bounds.
bool ParitiesDecide(const HeightLattice& lattice, Site v, std::span<const Site> around);

// 512 bits: the unit of the vector sweeps' layouts, whatever the width of the machine's vectors.
struct alignas(64) Line {
  static constexpr size_t kBytes = 64;

  uint64_t words[kBytes / 8] = {};

  friend bool operator==(const Line&, const Line&) = default;
};

class BitArray {
 public:
  BitArray() = default;
  explicit BitArray(size_t bytes) : lines_((bytes + Line::kBytes - 1) / Line::kBytes) {}

  bool empty() const { return lines_.empty(); }
  uint8_t* bytes() { return reinterpret_cast<uint8_t*>(lines_.data()); }
  const uint8_t* bytes() const { return reinterpret_cast<const uint8_t*>(lines_.data()); }

  bool operator[](size_t bit) const { return (bytes()[bit / 8] >> bit % 8 & 1) != 0; }
  void FlipIf(size_t bit, bool flip) { bytes()[bit / 8] ^= flip << bit % 8; }

  friend bool operator==(const BitArray&, const BitArray&) = default;

 private:
  std::vector<Line> lines_;
};

// Recovers heights from parities.
class ParityDecoder {
 public:
  // A site whose parity is stored at `bit`, negated if `negated`.
  struct Place {
    Site site;
    uint32_t bit;
    bool negated;
  };

  ParityDecoder() = default;
  // Requires that ParitiesDecide holds for each place's site, with some neighbours.
  ParityDecoder(const HeightLattice& lattice, const std::vector<Place>& places);

  // Fills in the heights of the places' sites; those of all other sites must be there already.
  // A parity is read from bit `place.bit * stride + offset`.
  void Decode(const BitArray& bits, size_t stride, size_t offset, State& state) const;

 private:
  struct Step {
    Site site;
    Site anchor;  // decoded earlier, and 0 or 1 below; or kFrozen
    uint32_t bit;
    bool negated;
  };

  std::vector<Step> steps_;
};

}  // namespace birkhoff

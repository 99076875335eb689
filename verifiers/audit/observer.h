// Reduces an object to the few things that the tests count.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "src/base/budget.h"
#include "src/lattice/differences.h"
#include "src/lattice/height_lattice.h"
#include "src/spec/object.h"
#include "verifiers/audit/battery.h"
#include "verifiers/audit/bits.h"
#include "verifiers/audit/expectations.h"

namespace birkhoff::audit {

struct Observation {
  std::string fault;  // why the object is invalid; the rest then means nothing
  uint64_t hash = 0;
  double chance = 1;  // the object's probability, or an upper bound if the total is unknown
  std::optional<int64_t> rank;
  std::optional<size_t> place;  // in the list
  std::optional<int32_t> ordinal_cell;
  std::optional<int32_t> refined;  // the value of the definition's refined statistic
  std::vector<int32_t> tiles;
  Object untiled;  // the object itself, if the model has no tiles
  // The moves that the state allows, each as twice its class, plus 1 if it goes down.
  std::vector<int32_t> moves;
  Profile profile;
  Bits fingerprint;
};

// Bit i of a fingerprint is about tile i times this, or that entry if there are no tiles.
constexpr int32_t FingerprintStride(int32_t tiles_or_entries) {
  return tiles_or_entries / 4096 + 1;
}

// Sites with no link or weight between them, a parity, and odds. Pair the heights of each site so
// that the lower of a pair has that parity. All other sites and its pair settle the odds of a
// site's step. Given those, each site whose step has these odds is at the upper height with these
// odds, independently of the others.
struct MoveClass {
  Site first_site;
  int parity;
  double upper_chance;
};

// An ordinal's cell is its range, among this many equal ones, plus as many again if it is odd.
inline constexpr int kOrdinalRanges = 16;

// Immutable, and safe to share between threads.
class Observer {
 public:
  Observer(Expectations expectations, const Budget& budget);

  const Expectations& expectations() const { return e_; }
  const Battery& battery() const { return battery_; }
  const std::vector<MoveClass>& move_classes() const { return move_classes_; }
  bool sees_ordinals() const { return e_.recursion && !e_.weighted; }

  // Takes any integers.
  std::shared_ptr<const Observation> Observe(const Object& object) const;

 private:
  void ClassifyMoves();
  Observation Examine(const Object& object, std::optional<size_t> place) const;
  void ExamineState(const State& state, Observation& seen) const;

  Expectations e_;
  Battery battery_;
  double log_total_ = 0, log_q_ = 0;
  std::vector<MoveClass> move_classes_;
  std::optional<StepOdds> odds_;
  std::vector<int32_t> colours_;  // by site
  // By colour and listed odds. The odd class is the next.
  std::vector<std::map<int32_t, int32_t>> even_class_of_;
  std::vector<std::shared_ptr<const Observation>> ready_;  // by place, if the list is short
};

}  // namespace birkhoff::audit

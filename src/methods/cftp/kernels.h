// The vector sweeps' inner loops, dispatched at run time to the best instruction set. Each takes
// the steps from - 1 down to `to` on `low`, and on `high` unless that is null.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "src/methods/cftp/grid_plan.h"
#include "src/methods/cftp/lane_plan.h"
#include "src/methods/cftp/pass.h"
#include "src/random/coins.h"

namespace birkhoff {

struct GridTask {
  const GridPlan& plan;
  const Coins& coins;
  Time from, to;
  GridState& low;
  GridState* high;
};

// The steps must be a multiple of the pass's sweeps.
void SweepGrid(const GridTask& task, const Pass& pass);

// Its two cases, of four links and of six. Each has a file, so that they compile side by side.
void SweepSquareGrid(const GridTask& task, const Pass& pass);
void SweepTriangularGrid(const GridTask& task, const Pass& pass);

// The rows hold the `row_bytes * 8` lanes from `first_lane` on. Both are multiples of 128 lanes.
struct LaneTask {
  const LanePlan& plan;
  const Coins& coins;
  Time from, to;
  uint64_t first_lane;
  size_t row_bytes;
  BitArray& low;
  BitArray* high;
};

void SweepLanes(const LaneTask& task);

// Writes the coins of `time` to `bytes` bytes of `out`, in whole lines, as the sweeps make them.
void FillWithCoins(const Coins& coins, Time time, size_t bytes, BitArray& out);

// The instruction set that the sweeps use on this machine.
std::string InstructionSet();

// Whether the AVX2 sweeps encipher two blocks with one instruction. Tests may forbid it.
bool UsesWideAes();
void AllowWideAes(bool allowed);

}  // namespace birkhoff

// The lane sweep and its coins. The file includes itself once for each instruction set.
#include "src/methods/cftp/kernels.h"

#include <atomic>

#ifdef __x86_64__
#include <cpuid.h>
#endif

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "src/methods/cftp/kernels.cc"
#include <hwy/foreach_target.h>
// The order of these matters.
#include <hwy/highway.h>

#include "src/methods/cftp/lane_kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace birkhoff::HWY_NAMESPACE {

void CoinKernel(const Coins& coins, Time time, size_t bytes, BitArray& out) {
  const Widest d;
  const VectorCoins<Widest> source(coins, time + 1, bytes);
  uint8_t* const begin = out.bytes();
  auto counter = source.Counter(time, 0);
  for (size_t byte = 0; byte < bytes; byte += BytesOf(d), counter = source.Next(counter)) {
    StoreBytes(d, source.Fair(counter), begin + byte);
  }
}

int64_t Target() { return HWY_TARGET; }

}  // namespace birkhoff::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace birkhoff {

HWY_EXPORT(LaneKernel);
HWY_EXPORT(CoinKernel);
HWY_EXPORT(Target);

namespace {

bool HasWideAes() {
#ifdef __x86_64__
  unsigned a = 0, b = 0, c = 0, d = 0;
  return __get_cpuid_count(7, 0, &a, &b, &c, &d) != 0 && (c & bit_VAES) != 0;
#else
  return false;
#endif
}

std::atomic<bool> wide_aes = HasWideAes();

}  // namespace

bool UsesWideAes() { return wide_aes.load(std::memory_order_relaxed); }
void AllowWideAes(bool allowed) { wide_aes = allowed && HasWideAes(); }

void SweepGrid(const GridTask& task, const Pass& pass) {
  task.plan.links == 6 ? SweepTriangularGrid(task, pass) : SweepSquareGrid(task, pass);
}

void SweepLanes(const LaneTask& task) { HWY_DYNAMIC_DISPATCH(LaneKernel)(task); }

void FillWithCoins(const Coins& coins, Time time, size_t bytes, BitArray& out) {
  HWY_DYNAMIC_DISPATCH(CoinKernel)(coins, time, bytes, out);
}

std::string InstructionSet() { return hwy::TargetName(HWY_DYNAMIC_DISPATCH(Target)()); }

}  // namespace birkhoff
#endif

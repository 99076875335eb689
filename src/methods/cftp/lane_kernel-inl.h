// The lane-per-sample sweep. Included once for each instruction set.
#if defined(BIRKHOFF_LANE_KERNEL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef BIRKHOFF_LANE_KERNEL_INL_H
#undef BIRKHOFF_LANE_KERNEL_INL_H
#else
#define BIRKHOFF_LANE_KERNEL_INL_H
#endif

#include <hwy/highway.h>

#include "src/methods/cftp/kernels.h"
#include "src/methods/cftp/vector_coins-inl.h"

HWY_BEFORE_NAMESPACE();
namespace birkhoff::HWY_NAMESPACE {

// Sweeps the one vector of lanes that starts `byte` bytes into each row.
template <class D, int kChains>
HWY_NOINLINE void SweepLaneVector(const LaneTask& task, size_t byte) {
  using V = hn::Vec<D>;
  constexpr size_t kMoveBytes = LanePlan::kLanes / 8;
  const D d;
  const LanePlan& plan = task.plan;
  const VectorCoins<D> coins(task.coins, task.from, plan.moves.size() * kMoveBytes);
  const size_t row_bytes = task.row_bytes;
  const Site* const neighbours = plan.neighbours.data();
  const bool fair = plan.biases.fair();
  uint8_t* const low_rows = task.low.bytes() + byte;
  uint8_t* const high_rows = kChains == 2 ? task.high->bytes() + byte : low_rows;

  for (Time time = task.from; time-- > task.to;) {
    size_t coin_byte = task.first_lane / 8 + byte;
    uint32_t link = 0;
    for (const LanePlan::SiteMove move : plan.moves) {
      const size_t own = move.site * row_bytes;
      const size_t first = neighbours[link++] * row_bytes;
      const V all = hn::Not(hn::Zero(d));
      Choice<V> low = {LoadBytes(d, low_rows + own), LoadBytes(d, low_rows + first), all};
      Choice<V> high = {LoadBytes(d, high_rows + own), LoadBytes(d, high_rows + first), all};
      for (; link < move.same; ++link) {
        const size_t row = neighbours[link] * row_bytes;
        low.free = hn::AndNot(hn::Xor(low.first, LoadBytes(d, low_rows + row)), low.free);
        high.free = hn::AndNot(hn::Xor(high.first, LoadBytes(d, high_rows + row)), high.free);
      }
      for (; link < move.end; ++link) {
        const size_t row = neighbours[link] * row_bytes;
        low.free = hn::And(hn::Xor(low.first, LoadBytes(d, low_rows + row)), low.free);
        high.free = hn::And(hn::Xor(high.first, LoadBytes(d, high_rows + row)), high.free);
      }

      const auto counter = coins.Counter(time, coin_byte);
      V coin;
      if (fair) {
        coin = coins.Fair(counter);
      } else {
        const Bias& bias = plan.biases.Of(move.site);
        coin = coins.Biased(
            counter, hn::Or(low.free, high.free),
            [&](int depth) HWY_ATTR { return hn::Set(d, -uint64_t{bias.Digit(depth)}); },
            [&bias, &task, time, coin_byte](size_t bit) {
              return bias.Toss(task.coins, time, 8 * coin_byte + bit);
            });
      }
      StoreBytes(d, low.After(coin), low_rows + own);
      if constexpr (kChains == 2) StoreBytes(d, high.After(coin), high_rows + own);
      coin_byte += kMoveBytes;
    }
  }
}

template <class D>
void LaneKernelFor(const LaneTask& task) {
  for (size_t byte = 0; byte < task.row_bytes; byte += BytesOf(D())) {
    task.high != nullptr ? SweepLaneVector<D, 2>(task, byte) : SweepLaneVector<D, 1>(task, byte);
  }
}

inline void LaneKernel(const LaneTask& task) {
  if (task.row_bytes % BytesOf(Widest()) == 0) return LaneKernelFor<Widest>(task);
  LaneKernelFor<hn::CappedTag<uint64_t, 2>>(task);
}

}  // namespace birkhoff::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

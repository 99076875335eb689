// The one-bit-per-site sweep of a grid. Included once for each instruction set.
#if defined(BIRKHOFF_GRID_KERNEL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef BIRKHOFF_GRID_KERNEL_INL_H
#undef BIRKHOFF_GRID_KERNEL_INL_H
#else
#define BIRKHOFF_GRID_KERNEL_INL_H
#endif

#include <hwy/highway.h>

#include "src/methods/cftp/kernels.h"
#include "src/methods/cftp/vector_coins-inl.h"

HWY_BEFORE_NAMESPACE();
namespace birkhoff::HWY_NAMESPACE {

// The plan's fields are copied because a store to the planes might, for all the compiler knows,
// change anything that is reached through a pointer.
template <int kLinks, int kAlike, bool kBiased, int kChains>
class GridSweep {
 public:
  static HWY_NOINLINE void Run(const GridTask& task, const Pass& pass) {
    const GridSweep sweep(task);
    const bool loose = !task.plan.loose.empty();
    for (Time time = task.from, to = task.to; time > to; time -= pass.sweeps) {
      for (const Strip& strip : pass.strips) {
        sweep.Sweep(time - 1 - strip.sweep, strip.colour, strip.begin, strip.end);
        if (strip.wraps) sweep.Wrap(strip.colour);
      }
      if (loose) task.plan.MoveLooseSites(task.coins, time - 1, task.low, task.high);
    }
  }

 private:
  using V = hn::Vec<Widest>;
  static constexpr Widest d{};
  static constexpr int kColours = kLinks / 2;
  static constexpr bool kCorrected = kAlike == kLinks;

  HWY_INLINE explicit GridSweep(const GridTask& task)
      : task_(task),
        bytes_(task.plan.bytes),
        halo_(task.plan.halo),
        regular_(task.plan.regular.bytes()),
        corrections_(task.plan.corrections.bytes()),
        digits_(task.plan.digits.bytes()),
        digit_lines_(task.plan.biases.alike() ? 0 : kVectorDepths),
        states_{task.low.bits.bytes(), kChains == 2 ? task.high->bits.bytes() : nullptr},
        coins_(task.coins, task.from, kColours * bytes_) {}

  HWY_INLINE size_t PlaneStart(int colour) const { return colour * (bytes_ + 2 * halo_) + halo_; }

  // Where the first of the `lines` lines that stand for this byte's line has it.
  static HWY_INLINE size_t Interleaved(size_t byte, size_t lines) {
    return byte / Line::kBytes * Line::kBytes * lines + byte % Line::kBytes;
  }

  HWY_INLINE Choice<V> Look(const uint8_t* site, const GridPlan::Colour& colour,
                            size_t coin_byte) const {
    const auto neighbour = [&](int j) HWY_ATTR {
      const V bits = LoadBytes(d, site + colour.offsets[j]);
      if constexpr (!kCorrected) return bits;
      return hn::Xor(
          bits, LoadBytes(d, corrections_ + Interleaved(coin_byte, kLinks) + j * Line::kBytes));
    };
    const V first = neighbour(0);
    V free = LoadBytes(d, regular_ + coin_byte);
#pragma GCC unroll 6
    for (int j = 1; j < kLinks; ++j) {
      const V differs = hn::Xor(first, neighbour(j));
      free = j < kAlike ? hn::AndNot(differs, free) : hn::And(differs, free);
    }
    return {LoadBytes(d, site), first, free};
  }

  HWY_INLINE void Sweep(Time time, int plane, size_t begin, size_t end) const {
    const GridPlan::Colour colour = task_.plan.colours[plane];
    const V negation = hn::Set(d, colour.negated ? ~uint64_t{0} : 0);
    size_t coin_byte = plane * bytes_ + begin;
    auto counter = coins_.Counter(time, coin_byte);
    for (size_t at = PlaneStart(plane) + begin, last = at + (end - begin); at < last;
         at += BytesOf(d), coin_byte += BytesOf(d), counter = coins_.Next(counter)) {
      const Choice<V> low = Look(states_[0] + at, colour, coin_byte);
      const Choice<V> high = kChains == 2 ? Look(states_[1] + at, colour, coin_byte) : low;
      V coin;
      if constexpr (kBiased) {
        const uint8_t* digits = digits_ + Interleaved(coin_byte, digit_lines_);
        coin = coins_.Biased(
            counter, hn::Or(low.free, high.free),
            [digits](int depth) HWY_ATTR { return LoadBytes(d, digits + depth * Line::kBytes); },
            [&task = task_, time, first = 8 * coin_byte](size_t bit) {
              const Bias& bias = task.plan.biases.Of(task.plan.site_at[first + bit]);
              return bias.Toss(task.coins, time, first + bit);
            });
      } else {
        coin = coins_.Fair(counter);
      }
      if constexpr (2 * kAlike != kLinks) coin = hn::Xor(coin, negation);
      StoreBytes(d, low.After(coin), states_[0] + at);
      if constexpr (kChains == 2) StoreBytes(d, high.After(coin), states_[1] + at);
    }
  }

  // Repeats the start of a plane after its end, and the end before its start, each one bit further
  // round the ring.
  HWY_INLINE void Wrap(int colour) const {
    size_t byte = 0;
    do {
#pragma GCC unroll 2
      for (int chain = 0; chain < kChains; ++chain) {
        uint8_t* const start = states_[chain] + PlaneStart(colour) + byte;
        StoreBytes(d, Turned<7>(d, LoadBytes(d, start + bytes_ - halo_)), start - halo_);
        StoreBytes(d, Turned<1>(d, LoadBytes(d, start)), start + bytes_);
      }
    } while ((byte += BytesOf(d)) < halo_);
  }

  const GridTask& task_;
  const size_t bytes_, halo_;
  const uint8_t *const regular_, *const corrections_, *const digits_;
  const size_t digit_lines_;
  uint8_t* const states_[2];
  const VectorCoins<Widest> coins_;
};

template <int kLinks, int kAlike>
void GridKernelFor(const GridTask& task, const Pass& pass) {
  if (task.plan.biases.fair()) {
    return task.high != nullptr ? GridSweep<kLinks, kAlike, false, 2>::Run(task, pass)
                                : GridSweep<kLinks, kAlike, false, 1>::Run(task, pass);
  }
  return task.high != nullptr ? GridSweep<kLinks, kAlike, true, 2>::Run(task, pass)
                              : GridSweep<kLinks, kAlike, true, 1>::Run(task, pass);
}

}  // namespace birkhoff::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

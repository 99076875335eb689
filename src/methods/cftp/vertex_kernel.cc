// The inner loop of the six-vertex sweep. The file includes itself once for each instruction set.
#include "src/methods/cftp/vertex_chain.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "src/methods/cftp/vertex_kernel.cc"
#include <hwy/foreach_target.h>
// The order of these matters.
#include <hwy/highway.h>

#include "src/methods/cftp/vector_coins-inl.h"

HWY_BEFORE_NAMESPACE();
namespace birkhoff::HWY_NAMESPACE {

template <int kChains>
class VertexSweep {
 public:
  static HWY_NOINLINE void Run(const VertexChain& chain, const Coins& coins, Time from, Time to,
                               const std::array<VertexState*, kChains>& states) {
    const VertexSweep sweep(chain, coins, from, states);
    State scratch(chain.has_loose_sites() ? chain.sites() : 0);
    sweep.FillAllHalos();
    for (Time time = from; time-- > to;) {
      for (int colour = 0; colour < kColours; ++colour) {
        sweep.Sweep(time, colour);
        sweep.FillHalos(colour);
      }
      if (!chain.has_loose_sites()) continue;
      bool moved = false;
      for (VertexState* state : states) moved |= chain.MoveLooseSites(coins, time, *state, scratch);
      if (moved) sweep.FillAllHalos();
    }
  }

 private:
  using V = hn::Vec<Widest>;
  using Offsets = std::array<std::ptrdiff_t, VertexChain::kSteps.size()>;
  static constexpr Widest d{};
  static constexpr int kColours = VertexChain::kColours, kDepths = VertexChain::kDepths;

  // What the neighbours say of a vector of sites.
  struct View {
    // On ARM, GCC would compile an implicit constructor without the vector instructions.
    HWY_INLINE View() {}  // NOLINT(modernize-use-equals-default)

    V free;
    V upper;  // the parity of a free site's upper height
    // The free sites with 0, 1 and 2 upper neighbours on the main diagonal, and on the other.
    V main[3], other[3];
  };

  HWY_INLINE VertexSweep(const VertexChain& chain, const Coins& coins, Time from,
                         const std::array<VertexState*, kChains>& states)
      : chain_(chain),
        coins_(coins),
        bytes_(chain.packing().bytes),
        halo_(chain.packing().Halo()),
        source_(coins, from, kColours * bytes_) {
    for (int k = 0; k < kChains; ++k) states_[k] = states[k]->bits.bytes();
    for (int colour = 0; colour < kColours; ++colour) {
      for (size_t j = 0; j < VertexChain::kSteps.size(); ++j) {
        const auto [dx, dy] = VertexChain::kSteps[j];
        const Packing::Offset offset = chain.packing().OffsetOf(colour, dx, dy);
        offsets_[colour][j] = static_cast<std::ptrdiff_t>(chain.PlaneStart(offset.colour) -
                                                          chain.PlaneStart(colour)) +
                              offset.bytes;
      }
    }
  }

  static HWY_INLINE bool None(V bits) { return hn::AllTrue(d, hn::Eq(bits, hn::Zero(d))); }

  // Round a free site whose upper height is m + 1, the upper heights on the main diagonal are m + 2
  // and m, and those on the other are m + 1.
  static HWY_INLINE void Look(const uint8_t* site, const Offsets& offsets, V regular, View& view) {
    const V west = LoadBytes(d, site + offsets[VertexChain::kWest]);
    const auto unlike = [&](VertexChain::Direction direction) HWY_ATTR {
      return hn::Xor(west, LoadBytes(d, site + offsets[direction]));
    };
    const V free = hn::And(hn::AndNot(unlike(VertexChain::kNorth), regular),
                           hn::And(unlike(VertexChain::kEast), unlike(VertexChain::kSouth)));
    const auto count = [&](V a, V b, V& neither, V& one, V& both) HWY_ATTR {
      neither = hn::AndNot(hn::Or(a, b), free);
      one = hn::And(hn::Xor(a, b), free);
      both = hn::And(hn::And(a, b), free);
    };
    view.free = free;
    view.upper = west;
    count(unlike(VertexChain::kNorthWest), unlike(VertexChain::kSouthEast), view.main[0],
          view.main[1], view.main[2]);
    count(unlike(VertexChain::kNorthEast), unlike(VertexChain::kSouthWest), view.other[2],
          view.other[1], view.other[0]);
  }

  // Bias::Toss for the coins in `wanted`, from the fair coins of their first depths.
  HWY_INLINE V Heads(const VertexChain::Level& level, const V (&fair)[kDepths], V wanted, Time time,
                     size_t coin_byte) const {
    if (level.coin.bias.fair()) return fair[0];
    V heads = hn::Zero(d);
#pragma GCC unroll 16
    for (int depth = 0; depth < kDepths; ++depth) {
      const V digit = hn::Set(d, level.digits[depth]);
      heads = hn::OrAnd(heads, wanted, hn::And(fair[depth], digit));
      wanted = hn::And(wanted, hn::Xor(fair[depth], digit));
    }
    if (HWY_LIKELY(None(wanted))) return heads;
    const auto toss = [this, &level, time, coin_byte](size_t bit) {
      return level.coin.bias.Toss(coins_, time, 8 * coin_byte + bit);
    };
    return hn::Or(heads, TossEach(d, wanted, toss));
  }

  HWY_INLINE void Sweep(Time time, int colour) const {
    const Offsets offsets = offsets_[colour];
    const uint8_t* const regular = chain_.regular().bytes();
    const std::span<const VertexChain::Level> levels = chain_.levels();
    const size_t start = chain_.PlaneStart(colour);
    for (size_t byte = 0; byte < bytes_; byte += BytesOf(d)) {
      const size_t at = start + byte, coin_byte = colour * bytes_ + byte;
      View views[kChains];
      V rises[kChains], fair[kDepths];
      for (int k = 0; k < kChains; ++k) {
        Look(states_[k] + at, offsets, LoadBytes(d, regular + coin_byte), views[k]);
        rises[k] = hn::Zero(d);
      }
      source_.Encipher(source_.Counter(time, coin_byte), 0, fair);
      for (const VertexChain::Level& level : levels) {
        V at_level[kChains];
        for (V& sites : at_level) sites = hn::Zero(d);
        for (const auto [main, other] : level.surroundings) {
          for (int k = 0; k < kChains; ++k) {
            at_level[k] = hn::OrAnd(at_level[k], views[k].main[main], views[k].other[other]);
          }
        }
        const V wanted = hn::Or(at_level[0], at_level[kChains - 1]);
        const V heads = Heads(level, fair, wanted, time, coin_byte);
        for (int k = 0; k < kChains; ++k) rises[k] = hn::OrAnd(rises[k], at_level[k], heads);
      }
      for (int k = 0; k < kChains; ++k) {
        const V lower = hn::AndNot(views[k].upper, views[k].free);
        const V kept = hn::AndNot(views[k].free, LoadBytes(d, states_[k] + at));
        StoreBytes(d, hn::Xor3(kept, lower, rises[k]), states_[k] + at);
      }
    }
  }

  // Each halo repeats the other end of its plane, one bit further round the ring.
  HWY_INLINE void FillHalos(int colour) const {
    for (uint8_t* const state : states_) {
      uint8_t *const begin = state + chain_.PlaneStart(colour), *const end = begin + bytes_;
      for (size_t byte = 0; byte < halo_; byte += BytesOf(d)) {
        StoreBytes(d, Turned<1>(d, LoadBytes(d, begin + byte)), end + byte);
        StoreBytes(d, Turned<7>(d, LoadBytes(d, end - halo_ + byte)), begin - halo_ + byte);
      }
    }
  }

  HWY_NOINLINE void FillAllHalos() const {
    for (int colour = 0; colour < kColours; ++colour) FillHalos(colour);
  }

  const VertexChain& chain_;
  const Coins& coins_;
  const size_t bytes_, halo_;
  const VectorCoins<Widest> source_;
  uint8_t* states_[kChains];
  Offsets offsets_[kColours];
};

void VertexKernel(const VertexChain& chain, const Coins& coins, Time from, Time to,
                  VertexState& low, VertexState* high) {
  high != nullptr ? VertexSweep<2>::Run(chain, coins, from, to, {&low, high})
                  : VertexSweep<1>::Run(chain, coins, from, to, {&low});
}

}  // namespace birkhoff::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace birkhoff {

HWY_EXPORT(VertexKernel);

void VertexChain::Run(const Coins& coins, Time from, Time to, State& low, State* high) const {
  HWY_DYNAMIC_DISPATCH(VertexKernel)(*this, coins, from, to, low, high);
}

}  // namespace birkhoff
#endif

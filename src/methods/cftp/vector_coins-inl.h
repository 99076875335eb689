// Coins a vector at a time. Included once for each instruction set.
#if defined(BIRKHOFF_VECTOR_COINS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef BIRKHOFF_VECTOR_COINS_INL_H
#undef BIRKHOFF_VECTOR_COINS_INL_H
#else
#define BIRKHOFF_VECTOR_COINS_INL_H
#endif

#include <hwy/highway.h>

#include <bit>
#include <type_traits>

#include "src/methods/cftp/grid_plan.h"
#include "src/methods/cftp/kernels.h"
#include "src/random/ars.h"
#include "src/random/coins.h"

HWY_BEFORE_NAMESPACE();
namespace birkhoff::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Widest = hn::CappedTag<uint64_t, Line::kBytes / 8>;

template <class D>
HWY_INLINE size_t BytesOf(D d) {
  return 8 * hn::Lanes(d);
}

template <class D>
HWY_INLINE hn::Vec<D> LoadBytes(D d, const uint8_t* from) {
  return hn::LoadU(d, reinterpret_cast<const uint64_t*>(from));
}

template <class D>
HWY_INLINE void StoreBytes(D d, hn::Vec<D> bits, uint8_t* to) {
  hn::StoreU(bits, d, reinterpret_cast<uint64_t*>(to));
}

// Each byte turned right by `kBits` bits.
template <int kBits, class D>
HWY_INLINE hn::Vec<D> Turned(D d, hn::Vec<D> bits) {
  const auto low_bits = hn::Set(d, uint64_t{0x0101010101010101} * (0xFF >> kBits));
  return hn::OrAnd(hn::AndNot(low_bits, hn::ShiftLeft<8 - kBits>(bits)), low_bits,
                   hn::ShiftRight<kBits>(bits));
}

// The bits of `wanted` for which `toss(bit)` is true.
template <class D, class Toss>
HWY_NOINLINE hn::Vec<D> TossEach(D d, hn::Vec<D> wanted, Toss toss) {
  Line line;
  hn::Store(wanted, d, line.words);
  for (size_t word = 0; word < hn::Lanes(d); ++word) {
    for (uint64_t rest = line.words[word]; rest != 0; rest &= rest - 1) {
      const int bit = std::countr_zero(rest);
      if (!toss(64 * word + bit)) line.words[word] ^= uint64_t{1} << bit;
    }
  }
  return hn::Load(d, line.words);
}

// The coins of one time are a string of bits, by site; this reads vectors out of it.
template <class D>
class VectorCoins {
 public:
  using V = hn::Vec<D>;

#if HWY_TARGET == HWY_SCALAR
  // Half a block at a time, from the scalar generator.
  struct Address {
    Time time;
    size_t byte;
  };

  VectorCoins(const Coins& coins, Time, size_t) : coins_(coins) {}

  Address Counter(Time time, size_t byte) const { return {time, byte}; }
  Address Next(Address at) const { return {at.time, at.byte + 8}; }

  template <int kDepths>
  void Encipher(Address at, int depth, V (&out)[kDepths]) const {
    for (V& bits : out) {
      bits = hn::Set(D(), coins_.Bits(at.time, at.byte / 16, depth++)[at.byte / 8 % 2]);
    }
  }

 private:
  const Coins& coins_;
#else
  using Address = V;

  // Throws unless the times below `times` and the bytes up to `bytes` can all be addressed.
  HWY_INLINE VectorCoins(const Coins& coins, Time times, size_t bytes) {
    coins.Counter(times - 1, bytes / 16, 0);
    const D d;
    const V block = hn::ShiftRight<1>(hn::Iota(d, 0));
    origin_ = hn::Add(Twice(coins.Counter(0, 0, 0)), hn::OddEven(hn::Zero(d), block));
    step_ = Twice({hn::Lanes(d) / 2, 0});
    keys_[0] = Twice(coins.key());
    for (int round = 1; round <= kArsRounds; ++round) {
      keys_[round] = hn::Add(keys_[round - 1], Twice(kArsKeyStep));
    }
  }

  HWY_INLINE Address Counter(Time time, size_t byte) const {
    return hn::Add(origin_, Twice({byte / 16, time}));
  }
  HWY_INLINE Address Next(Address at) const { return hn::Add(at, step_); }

  // The coins of several depths from `depth` on.
  template <int kDepths>
  HWY_INLINE void Encipher(Address at, int depth, V (&out)[kDepths]) const {
    at = hn::Xor(at, keys_[0]);
#pragma GCC unroll 16
    for (int i = 0; i < kDepths; ++i) {
      out[i] = hn::Xor(at, Twice({0, static_cast<uint64_t>(depth + i) << 48}));
    }
#if HWY_TARGET == HWY_AVX2
    // Highway's AVX2 cannot assume the wide AES instructions, which most such processors have.
    if (sizeof(V) == 32 && HWY_LIKELY(wide_aes_)) {
#pragma GCC unroll 8
      for (int round = 1; round < kArsRounds; ++round) {
#pragma GCC unroll 16
        for (V& bits : out)
          asm volatile("vaesenc %1, %0, %0" : "+x"(bits.raw) : "xm"(keys_[round].raw));
      }
#pragma GCC unroll 16
      for (V& bits : out)
        asm volatile("vaesenclast %1, %0, %0" : "+x"(bits.raw) : "xm"(keys_[kArsRounds].raw));
      return;
    }
#endif
    Rounds(D(), out);
  }

 private:
  // The words that one of Highway's AES instructions takes. It would split a wider vector, and join
  // it again, in every round.
  static constexpr size_t kCipherWords = HWY_TARGET == HWY_AVX3_DL ? 8 : 2;

  template <class Part>
  HWY_INLINE hn::Vec<Part> Key(Part part, int round) const {
    if constexpr (std::is_same_v<hn::Vec<Part>, V>) {
      return keys_[round];
    } else {
      return hn::LowerHalf(part, Key(hn::Twice<Part>(), round));
    }
  }

  // A round at a time, so that the latencies overlap.
  template <class Part, int kDepths>
  HWY_INLINE void Rounds(Part part, hn::Vec<Part> (&out)[kDepths]) const {
    if constexpr (hn::MaxLanes(Part()) > kCipherWords) {
      const hn::Half<Part> half;
#pragma GCC unroll 16
      for (auto& bits : out) {
        hn::Vec<hn::Half<Part>> halves[] = {hn::LowerHalf(half, bits), hn::UpperHalf(half, bits)};
        Rounds(half, halves);
        bits = hn::Combine(part, halves[1], halves[0]);
      }
    } else {
      const hn::Repartition<uint8_t, Part> bytes;
#pragma GCC unroll 8
      for (int round = 1; round <= kArsRounds; ++round) {
        const auto key = hn::BitCast(bytes, Key(part, round));
#pragma GCC unroll 16
        for (auto& bits : out) {
          const auto state = hn::BitCast(bytes, bits);
          bits = hn::BitCast(
              part, round < kArsRounds ? hn::AESRound(state, key) : hn::AESLastRound(state, key));
        }
      }
    }
  }

  // The block in every 128 bits of a vector.
  static HWY_INLINE V Twice(Block block) {
    return hn::OddEven(hn::Set(D(), block[1]), hn::Set(D(), block[0]));
  }

  V origin_, step_;
  V keys_[kArsRounds + 1];
  const bool wide_aes_ = UsesWideAes();
#endif

 public:
  HWY_INLINE V Fair(Address at) const {
    V bits[1];
    Encipher(at, 0, bits);
    return bits[0];
  }

  // Bias::Toss for the coins in `wanted`; the others come out arbitrary. `digits(depth)` is a
  // vector of the biases' digits, and `toss(bit)` tosses one coin that they leave undecided.
  template <class Digits, class Toss>
  HWY_INLINE V Biased(Address at, V wanted, Digits digits, Toss toss) const {
    const D d;
    const auto decided = [&]() HWY_ATTR { return hn::AllTrue(d, hn::Eq(wanted, hn::Zero(d))); };
    if (decided()) return wanted;  // a strong bias freezes most vectors
    // Enough depths that the branch after them is rarely taken.
    constexpr int kEager = hn::MaxLanes(D()) >= 8 ? 11 : 10;
    V result = Compare<0, kEager>(at, digits, wanted);
    if (HWY_LIKELY(decided())) return result;
    result = hn::Or(result, Compare<kEager, kVectorDepths - kEager>(at, digits, wanted));
    return HWY_LIKELY(decided()) ? result : hn::Or(result, TossEach(d, wanted, toss));
  }

 private:
  // The `wanted` coins that these depths decide to be true; those that they decide stop being
  // wanted.
  template <int kFirst, int kDepths, class Digits>
  HWY_INLINE V Compare(Address at, Digits digits, V& wanted) const {
    V coins[kDepths];
    Encipher(at, kFirst, coins);
    const V asked = wanted;
    V result = hn::Zero(D());
    // From the deepest up, a coin that equals its digit overrules all those below it.
#pragma GCC unroll 16
    for (int i = kDepths - 1; i >= 0; --i) {
      const V digit = digits(kFirst + i);
      const V differs = hn::Xor(coins[i], digit);
      result = hn::Xor(digit, hn::And(differs, hn::Xor(digit, result)));
      wanted = hn::And(wanted, differs);
    }
    return hn::And(result, asked);
  }
};

// A site's bits with what its neighbours say of them. The free ones become `first` xor the coin.
template <class V>
struct Choice {
  V old, first, free;

  HWY_INLINE V After(V coin) const {
    return hn::Xor(old, hn::And(free, hn::Xor3(old, first, coin)));
  }
};

}  // namespace birkhoff::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

// All of shuffling's dispatch lives here. The file includes itself once for each instruction set.
#include "src/methods/direct/kernels.h"

#include "src/random/ars.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "src/methods/direct/kernels.cc"
#include <hwy/foreach_target.h>
// The order of these matters.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace birkhoff::direct::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Words = hn::CappedTag<uint64_t, BitMatrix::kLineWords>;
using V = hn::Vec<Words>;

// The bits of a row from this word on, each moved to the next column.
HWY_INLINE V LoadMoved(const uint64_t* word) {
  return hn::Or(hn::ShiftLeft<1>(hn::LoadU(Words(), word)),
                hn::ShiftRight<63>(hn::LoadU(Words(), word - 1)));
}

void ShuffleKernel(Planes& planes, int32_t order, const BitMatrix& heads) {
  const Words d;
  const auto lanes = static_cast<int64_t>(hn::Lanes(d));
  const int64_t last = (order - 1) / 64 / lanes * lanes;
  HWY_ALIGN uint64_t within[BitMatrix::kLineWords] = {};
  for (int64_t word = 0, bits = order - 64 * last; bits > 0; ++word, bits -= 64) {
    within[word] = bits < 64 ? (uint64_t{1} << bits) - 1 : UINT64_MAX;
  }
  for (int32_t i = 0; i < order; ++i) {
    const int32_t moved = i + planes.n - order + 1;
    uint64_t *tops = planes.top[i], *rights = planes.right[i];
    uint64_t *lefts = planes.left[moved], *bottoms = planes.bottom[moved];
    const uint64_t* coins = heads[i];
    V cells = hn::Load(d, within);
    // Backwards, so that the word before is still the old one.
    for (int64_t word = last; word >= 0; word -= lanes, cells = hn::Set(d, UINT64_MAX)) {
      const V top = hn::LoadU(d, tops + word), bottom = LoadMoved(bottoms + word);
      const V left = hn::LoadU(d, lefts + word), right = LoadMoved(rights + word);
      const V empty = hn::AndNot(hn::Or(hn::Or(top, bottom), hn::Or(left, right)), cells);
      const V horizontal = hn::And(empty, hn::LoadU(d, coins + word));
      const V vertical = hn::Xor(empty, horizontal);
      hn::StoreU(hn::Or(hn::AndNot(bottom, top), horizontal), d, tops + word);
      hn::StoreU(hn::Or(hn::AndNot(top, bottom), horizontal), d, bottoms + word);
      hn::StoreU(hn::Or(hn::AndNot(right, left), vertical), d, lefts + word);
      hn::StoreU(hn::Or(hn::AndNot(left, right), vertical), d, rights + word);
    }
  }
}

#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128

void FairKernel(const Coins& coins, int32_t order, BitMatrix& heads) {
  for (int32_t i = 0; i < order; ++i) {
    for (int64_t block = 0; 128 * block < order; ++block) {
      const Block bits = coins.Bits(order, FirstBlockOf(i) + block);
      heads[i][2 * block] = bits[0];
      heads[i][2 * block + 1] = bits[1];
    }
  }
}

void BiasedKernel(const Coins& coins, int32_t order, int32_t first_row, int32_t step,
                  const uint16_t* thresholds, BitMatrix& heads, BitMatrix& close) {
  for (int32_t i = first_row; i < order; i += step) {
    Block bits{};
    for (int32_t j = 0; j < order; ++j) {
      if (j % 8 == 0) bits = coins.Bits(order, FirstBlockOf(i) + j / 8);
      const auto start = static_cast<uint16_t>(bits[j / 4 % 2] >> j % 4 * 16);
      heads.Set(i, j, start < thresholds[j]);
      close.Set(i, j, static_cast<uint16_t>(start - thresholds[j]) < 2);
    }
  }
}

#else

// The block in every 128 bits of a vector.
HWY_INLINE V Repeated(Block block) {
  return hn::OddEven(hn::Set(Words(), block[1]), hn::Set(Words(), block[0]));
}

// The counters of the first blocks of row 0.
HWY_INLINE V FirstCounters(const Coins& coins, int32_t order) {
  const V blocks = hn::ShiftRight<1>(hn::Iota(Words(), 0));
  return hn::Add(Repeated(coins.Counter(order, 0, 0)), hn::OddEven(hn::Zero(Words()), blocks));
}

// Ars7 on each block. The compiler lifts the round keys out of the loops.
HWY_INLINE V Encipher(V counters, V key) {
  const hn::Repartition<uint8_t, Words> bytes;
  auto state = hn::BitCast(bytes, hn::Xor(counters, key));
#pragma GCC unroll 8
  for (int round = 1; round < kArsRounds; ++round) {
    key = hn::Add(key, Repeated(kArsKeyStep));
    state = hn::AESRound(state, hn::BitCast(bytes, key));
  }
  key = hn::Add(key, Repeated(kArsKeyStep));
  return hn::BitCast(Words(), hn::AESLastRound(state, hn::BitCast(bytes, key)));
}

void FairKernel(const Coins& coins, int32_t order, BitMatrix& heads) {
  const Words d;
  const V first = FirstCounters(coins, order), key = Repeated(coins.key());
  const V next = Repeated({hn::Lanes(d) / 2, 0});
  for (int32_t i = 0; i < order; ++i) {
    uint64_t* const row = heads[i];
    V counters = hn::Add(first, Repeated({FirstBlockOf(i), 0}));
    for (size_t word = 0; 64 * word < order; word += hn::Lanes(d)) {
      hn::StoreU(Encipher(counters, key), d, row + word);
      counters = hn::Add(counters, next);
    }
  }
}

void BiasedKernel(const Coins& coins, int32_t order, int32_t first_row, int32_t step,
                  const uint16_t* thresholds, BitMatrix& heads, BitMatrix& close) {
  const hn::Repartition<uint16_t, Words> d;
  const V first = FirstCounters(coins, order), key = Repeated(coins.key());
  const V next = Repeated({hn::Lanes(d) / 8, 0});
  for (int32_t i = first_row; i < order; i += step) {
    auto* const head_bytes = reinterpret_cast<uint8_t*>(heads[i]);
    auto* const close_bytes = reinterpret_cast<uint8_t*>(close[i]);
    V counters = hn::Add(first, Repeated({FirstBlockOf(i), 0}));
    for (size_t j = 0; j < order; j += hn::Lanes(d)) {
      const auto start = hn::BitCast(d, Encipher(counters, key));
      const auto threshold = hn::LoadU(d, thresholds + j);
      hn::StoreMaskBits(d, hn::Lt(start, threshold), head_bytes + j / 8);
      hn::StoreMaskBits(d, hn::Lt(hn::Sub(start, threshold), hn::Set(d, 2)), close_bytes + j / 8);
      counters = hn::Add(counters, next);
    }
  }
}

#endif

}  // namespace birkhoff::direct::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace birkhoff::direct {

HWY_EXPORT(ShuffleKernel);
HWY_EXPORT(FairKernel);
HWY_EXPORT(BiasedKernel);

void Shuffle(Planes& planes, int32_t order, const BitMatrix& heads) {
  HWY_DYNAMIC_DISPATCH(ShuffleKernel)(planes, order, heads);
}

void TossFair(const Coins& coins, int32_t order, BitMatrix& heads) {
  HWY_DYNAMIC_DISPATCH(FairKernel)(coins, order, heads);
}

void TossBiased(const Coins& coins, int32_t order, int32_t first_row, int32_t step,
                const uint16_t* thresholds, BitMatrix& heads, BitMatrix& close) {
  HWY_DYNAMIC_DISPATCH(BiasedKernel)(coins, order, first_row, step, thresholds, heads, close);
}

}  // namespace birkhoff::direct
#endif

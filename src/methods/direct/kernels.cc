// All of shuffling's dispatch lives here. The file includes itself once for each instruction set.
#include "src/methods/direct/kernels.h"

#include <algorithm>
#include <bit>
#include <span>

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
                  const uint16_t* thresholds, BitMatrix& heads, std::vector<Cell>& close) {
  for (int32_t i = first_row; i < order; i += step) {
    Block bits{};
    for (int32_t j = 0; j < order; ++j) {
      if (j % 16 == 0) bits = coins.Bits(order, FirstBlockOf(i) + j / 16);
      const uint16_t start = StartOf(bits, j);
      heads.Set(i, j, start < thresholds[j]);
      if (static_cast<uint16_t>(start - thresholds[j]) < 2) close.push_back({order, i, j});
    }
  }
}

#else

// The words that one instruction enciphers. Highway would split a wider vector in every round.
constexpr size_t kCipherWords = HWY_TARGET == HWY_AVX3_DL ? 8 : 2;

// The block in every 128 bits of a vector.
template <class D>
HWY_INLINE hn::Vec<D> Repeated(D d, Block block) {
  return hn::OddEven(hn::Set(d, block[1]), hn::Set(d, block[0]));
}

// The counters of the first blocks of row 0.
HWY_INLINE V FirstCounters(const Coins& coins, int32_t order) {
  const Words d;
  const V blocks = hn::ShiftRight<1>(hn::Iota(d, 0));
  return hn::Add(Repeated(d, coins.Counter(order, 0, 0)), hn::OddEven(hn::Zero(d), blocks));
}

// Ars7 on each block. The compiler lifts the round keys out of the loops.
template <class D>
HWY_INLINE hn::Vec<D> Encipher(D d, hn::Vec<D> counters, Block first_key) {
  if constexpr (hn::MaxLanes(D()) > kCipherWords) {
    const hn::Half<D> half;
    return hn::Combine(d, Encipher(half, hn::UpperHalf(half, counters), first_key),
                       Encipher(half, hn::LowerHalf(half, counters), first_key));
  } else {
    const hn::Repartition<uint8_t, D> bytes;
    auto key = Repeated(d, first_key);
    auto state = hn::BitCast(bytes, hn::Xor(counters, key));
#pragma GCC unroll 8
    for (int round = 1; round < kArsRounds; ++round) {
      key = hn::Add(key, Repeated(d, kArsKeyStep));
      state = hn::AESRound(state, hn::BitCast(bytes, key));
    }
    key = hn::Add(key, Repeated(d, kArsKeyStep));
    return hn::BitCast(d, hn::AESLastRound(state, hn::BitCast(bytes, key)));
  }
}

void FairKernel(const Coins& coins, int32_t order, BitMatrix& heads) {
  const Words d;
  const Block key = coins.key();
  const V first = FirstCounters(coins, order), next = Repeated(d, {hn::Lanes(d) / 2, 0});
  for (int32_t i = 0; i < order; ++i) {
    uint64_t* const row = heads[i];
    V counters = hn::Add(first, Repeated(d, {FirstBlockOf(i), 0}));
    for (size_t word = 0; 64 * word < order; word += hn::Lanes(d)) {
      hn::StoreU(Encipher(d, counters, key), d, row + word);
      counters = hn::Add(counters, next);
    }
  }
}

void BiasedKernel(const Coins& coins, int32_t order, int32_t first_row, int32_t step,
                  const uint16_t* thresholds, BitMatrix& heads, std::vector<Cell>& close) {
  const Words words;
  const hn::Repartition<uint16_t, Words> d;  // a lane serves a pair of columns
  const hn::Repartition<uint8_t, Words> bytes;
  const auto lanes = static_cast<int32_t>(hn::Lanes(d));
  const int32_t pairs = (order + 1) / 2;
  const Block key = coins.key();
  const V first = FirstCounters(coins, order), next = Repeated(words, {hn::Lanes(words) / 2, 0});
  std::vector<uint16_t> evens(pairs + lanes), odds(pairs + lanes);
  for (int32_t pair = 0; pair < pairs; ++pair) {
    evens[pair] = thresholds[2 * pair];
    odds[pair] = thresholds[std::min(2 * pair + 1, order - 1)];
  }
  // Close coins are only noted in the loop, where a call would spill the keys.
  struct Note {
    uint32_t first_pair;
    uint64_t lanes;
  };
  std::vector<Note> notes(pairs / lanes + 1);
  for (int32_t i = first_row; i < order; i += step) {
    auto* const head_bytes = reinterpret_cast<uint8_t*>(heads[i]);
    Note* end = notes.data();
    V counters = hn::Add(first, Repeated(words, {FirstBlockOf(i), 0}));
    for (uint32_t pair = 0; pair < pairs; pair += lanes, counters = hn::Add(counters, next)) {
      const auto start = hn::BitCast(d, Encipher(words, counters, key));
      const auto even = hn::LoadU(d, evens.data() + pair), odd = hn::LoadU(d, odds.data() + pair);
      const auto below = hn::Or(hn::IfThenElseZero(hn::Lt(start, even), hn::Set(d, 0x00FF)),
                                hn::IfThenElseZero(hn::Lt(start, odd), hn::Set(d, 0xFF00)));
      hn::StoreMaskBits(bytes, hn::MaskFromVec(hn::BitCast(bytes, below)), head_bytes + pair / 4);
      const auto above = hn::Min(hn::Sub(start, even), hn::Sub(start, odd));
      const auto near = hn::Eq(hn::ShiftRight<1>(above), hn::Zero(d));
      if (HWY_LIKELY(hn::AllFalse(d, near))) continue;
      *end = {pair, 0};
      hn::StoreMaskBits(d, near, reinterpret_cast<uint8_t*>(&end++->lanes));
    }
    for (auto [first_pair, rest] : std::span(notes.data(), end)) {
      for (; rest != 0; rest &= rest - 1) {
        const auto left = static_cast<int32_t>(2 * (first_pair + std::countr_zero(rest)));
        for (int32_t j = left; j < std::min(left + 2, order); ++j) close.push_back({order, i, j});
      }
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
                const uint16_t* thresholds, BitMatrix& heads, std::vector<Cell>& close) {
  HWY_DYNAMIC_DISPATCH(BiasedKernel)(coins, order, first_row, step, thresholds, heads, close);
}

}  // namespace birkhoff::direct
#endif

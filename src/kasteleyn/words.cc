// The hot loop of floating-point elimination, compiled once for each instruction set.
#include "src/kasteleyn/words.h"

// Without a fused multiply-add these would be no faster than the portable loop.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL)

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "src/kasteleyn/words.cc"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace birkhoff::kasteleyn::expansion::HWY_NAMESPACE {

template <int N>
HWY_INLINE void AddMultiple(Expansion<N>* HWY_RESTRICT target, const Expansion<N> factor,
                            const Expansion<N>* HWY_RESTRICT row, size_t width) {
  for (size_t block = 0; block < width; block += kLanes, target += kLanes, row += kLanes) {
#pragma GCC ivdep
    for (size_t j = 0; j < kLanes; ++j) {
      AddProduct<N>(target[j].data(), factor.data(), row[j].data());
    }
  }
}

template <int N>
HWY_INLINE void AddRows(const Outer<Expansion<N>> outer) {
  for (size_t i = 0; i < outer.height; ++i) {
    if (outer.column[i][0] == 0) continue;
    AddMultiple<N>(outer.target + i * outer.stride, outer.column[i], outer.row, outer.width);
  }
}

void AddOuter1(const Outer<Expansion<1>>& outer) { AddRows<1>(outer); }
void AddOuter2(const Outer<Expansion<2>>& outer) { AddRows<2>(outer); }
void AddOuter3(const Outer<Expansion<3>>& outer) { AddRows<3>(outer); }
void AddOuter4(const Outer<Expansion<4>>& outer) { AddRows<4>(outer); }

}  // namespace birkhoff::kasteleyn::expansion::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace birkhoff::kasteleyn::expansion {

HWY_EXPORT(AddOuter1);
HWY_EXPORT(AddOuter2);
HWY_EXPORT(AddOuter3);
HWY_EXPORT(AddOuter4);

void AddOuter(const Outer<Expansion<1>>& outer) { HWY_DYNAMIC_DISPATCH(AddOuter1)(outer); }
void AddOuter(const Outer<Expansion<2>>& outer) { HWY_DYNAMIC_DISPATCH(AddOuter2)(outer); }
void AddOuter(const Outer<Expansion<3>>& outer) { HWY_DYNAMIC_DISPATCH(AddOuter3)(outer); }
void AddOuter(const Outer<Expansion<4>>& outer) { HWY_DYNAMIC_DISPATCH(AddOuter4)(outer); }

}  // namespace birkhoff::kasteleyn::expansion
#endif

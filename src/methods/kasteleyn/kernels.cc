// The hot loops of elimination, compiled once for each instruction set. The compiler vectorises
// them, and the results are the same bit for bit on every processor.
#include "src/methods/kasteleyn/residues.h"
#include "src/methods/kasteleyn/words.h"

// These would be no faster than the portable loops, or than AVX3.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL)

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "src/methods/kasteleyn/kernels.cc"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace birkhoff::kasteleyn::HWY_NAMESPACE {

// The arguments are copies, which the stores cannot alias.
template <typename A>
HWY_INLINE void AddRows(const A arithmetic, const Outer<typename A::Number> outer) {
  for (size_t i = 0; i < outer.height; ++i) {
    const auto factor = outer.column[i];
    if (A::SizeOf(factor) == kSizeOfZero) continue;
    auto* target = outer.target + i * outer.stride;
    for (const auto* row = outer.row; row < outer.row + outer.width; row += kVectorLanes) {
#pragma GCC ivdep
      for (size_t j = 0; j < kVectorLanes; ++j) arithmetic.AddProduct(target[j], factor, row[j]);
      target += kVectorLanes;
    }
  }
}

void AddOuter1(const Words<1>& words, const Outer<Expansion<1>>& outer) { AddRows(words, outer); }
void AddOuter2(const Words<2>& words, const Outer<Expansion<2>>& outer) { AddRows(words, outer); }
void AddOuter3(const Words<3>& words, const Outer<Expansion<3>>& outer) { AddRows(words, outer); }
void AddOuter4(const Words<4>& words, const Outer<Expansion<4>>& outer) { AddRows(words, outer); }
void AddOuterModulo(const Residues& residues, const Outer<double>& outer) {
  AddRows(residues, outer);
}

}  // namespace birkhoff::kasteleyn::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace birkhoff::kasteleyn {

HWY_EXPORT(AddOuter1);
HWY_EXPORT(AddOuter2);
HWY_EXPORT(AddOuter3);
HWY_EXPORT(AddOuter4);
HWY_EXPORT(AddOuterModulo);

template <int N>
void Words<N>::AddOuter(const Outer<Number>& outer) const {
  if constexpr (N == 1) HWY_DYNAMIC_DISPATCH(AddOuter1)(*this, outer);
  if constexpr (N == 2) HWY_DYNAMIC_DISPATCH(AddOuter2)(*this, outer);
  if constexpr (N == 3) HWY_DYNAMIC_DISPATCH(AddOuter3)(*this, outer);
  if constexpr (N == 4) HWY_DYNAMIC_DISPATCH(AddOuter4)(*this, outer);
}

template class Words<1>;
template class Words<2>;
template class Words<3>;
template class Words<4>;

void Residues::AddOuter(const Outer<Number>& outer) const {
  HWY_DYNAMIC_DISPATCH(AddOuterModulo)(*this, outer);
}

}  // namespace birkhoff::kasteleyn
#endif

// Strings of bits. GMP counts them with whatever instruction the processor has.
#pragma once

#include <gmp.h>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace birkhoff::audit {

class Bits {
 public:
  Bits() : Bits(0) {}
  explicit Bits(size_t size) : size_(size), limbs_(size / GMP_NUMB_BITS + 1) {}

  size_t size() const { return size_; }
  bool operator[](size_t i) const {
    return (limbs_[i / GMP_NUMB_BITS] >> i % GMP_NUMB_BITS & 1) != 0;
  }
  void Set(size_t i) { limbs_[i / GMP_NUMB_BITS] |= mp_limb_t{1} << i % GMP_NUMB_BITS; }

  int64_t Count() const { return mpn_popcount(limbs_.data(), limbs_.size()); }

  // The places at which two strings of one size differ.
  friend int64_t Distance(const Bits& a, const Bits& b) {
    return mpn_hamdist(a.limbs_.data(), b.limbs_.data(), a.limbs_.size());
  }

  // Moves each bit so many places down, and fills up with zeros. Requires 0 < places <= size.
  void ShiftDown(size_t places) {
    const size_t whole = places / GMP_NUMB_BITS, size = limbs_.size();
    if (whole > 0) {
      limbs_.erase(limbs_.begin(), limbs_.begin() + whole);
      limbs_.resize(size);
    }
    if (places % GMP_NUMB_BITS == 0) return;
    mpn_rshift(limbs_.data(), limbs_.data(), size, places % GMP_NUMB_BITS);
  }

 private:
  size_t size_;
  std::vector<mp_limb_t> limbs_;
};

}  // namespace birkhoff::audit

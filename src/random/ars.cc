#include "src/random/ars.h"

#include <bit>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace birkhoff {
namespace {

using Bytes = std::array<uint8_t, 16>;
static_assert(std::endian::native == std::endian::little, "the stream is defined little-endian");

// Multiplication by x in the field of AES.
constexpr uint8_t Double(uint8_t a) { return static_cast<uint8_t>(a << 1 ^ (a >> 7) * 0x1B); }

// The S-box of FIPS 197: the inverse in the field, then an affine map.
constexpr std::array<uint8_t, 256> kSubstitute = [] {
  std::array<uint8_t, 256> powers{1};  // of x + 1, which generates the field
  for (int i = 1; i < 256; ++i) powers[i] = powers[i - 1] ^ Double(powers[i - 1]);
  std::array<uint8_t, 256> box{0x63};
  for (int i = 0; i < 255; ++i) {
    uint8_t image = 0x63;
    for (int turn = 0; turn < 5; ++turn) image ^= std::rotl(powers[255 - i], turn);
    box[powers[i]] = image;
  }
  return box;
}();

Block AesRound(Block state, Block key, bool last) {
  const auto in = std::bit_cast<Bytes>(state);
  Bytes out;
  for (int column = 0; column < 4; ++column) {
    std::array<uint8_t, 4> a;
    for (int row = 0; row < 4; ++row) a[row] = kSubstitute[in[(column + row) % 4 * 4 + row]];
    const uint8_t sum = a[0] ^ a[1] ^ a[2] ^ a[3];
    for (int row = 0; row < 4; ++row) {
      out[column * 4 + row] = last ? a[row] : a[row] ^ sum ^ Double(a[row] ^ a[(row + 1) % 4]);
    }
  }
  state = std::bit_cast<Block>(out);
  return {state[0] ^ key[0], state[1] ^ key[1]};
}

#ifdef __x86_64__
__m128i ToVector(Block block) {
  // GCC would join the words of _mm_set_epi64x in memory, and then wait for its own stores.
  return _mm_unpacklo_epi64(_mm_cvtsi64_si128(static_cast<int64_t>(block[0])),
                            _mm_cvtsi64_si128(static_cast<int64_t>(block[1])));
}

__attribute__((target("aes"))) Block HardwareArs7(Block counter, Block key) {
  const __m128i step = ToVector(kArsKeyStep);
  __m128i round_key = ToVector(key);
  __m128i state = _mm_xor_si128(ToVector(counter), round_key);
#pragma GCC unroll 8
  for (int round = 1; round < kArsRounds; ++round) {
    round_key = _mm_add_epi64(round_key, step);
    state = _mm_aesenc_si128(state, round_key);
  }
  return std::bit_cast<Block>(_mm_aesenclast_si128(state, _mm_add_epi64(round_key, step)));
}
#endif

}  // namespace

Block PortableArs7(Block counter, Block key) {
  Block state = {counter[0] ^ key[0], counter[1] ^ key[1]};
  for (int round = 1; round <= kArsRounds; ++round) {
    key = {key[0] + kArsKeyStep[0], key[1] + kArsKeyStep[1]};
    state = AesRound(state, key, round == kArsRounds);
  }
  return state;
}

Block Ars7(Block counter, Block key) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("aes")) return HardwareArs7(counter, key);
#endif
  return PortableArs7(counter, key);
}

}  // namespace birkhoff

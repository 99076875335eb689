// Draws exactly from the Ising model on a ring, by giving its monotone chain to the driver.
#include <birkhoff/birkhoff.h>

#include <array>
#include <bitset>
#include <cstdint>
#include <iostream>

namespace {

// A state weighs t for each pair of neighbours that agree. Requires t >= 1.
class IsingRing {
 public:
  static constexpr int kSpins = 8;
  using State = std::bitset<kSpins>;

  explicit IsingRing(const mpq_class& t)
      : up_{birkhoff::Bias(1 / (t * t)), birkhoff::Bias(1), birkhoff::Bias(t * t)} {}

  State Bottom() const { return {}; }
  State Top() const { return State().set(); }

  // Draws each spin in turn, given its neighbours. Tosses at one address compare one uniform number
  // with their probabilities, so more neighbours up never turn a spin down: the step is monotone.
  void Step(const birkhoff::Coins& coins, birkhoff::Time time, State& spins) const {
    for (int i = 0; i < kSpins; ++i) {
      const int neighbours_up = spins[(i + 1) % kSpins] + spins[(i + kSpins - 1) % kSpins];
      spins[i] = up_[neighbours_up].Toss(coins, time, /*site=*/i);
    }
  }

 private:
  std::array<birkhoff::Bias, 3> up_;  // the odds of up, by the number of neighbours that are up
};

}  // namespace

int main() {
  constexpr uint64_t kSeed = 1, kSamples = 20000;
  const IsingRing ring(3);
  int aligned = 0;
  for (uint64_t index = 0; index < kSamples; ++index) {
    const birkhoff::Coins coins(kSeed, birkhoff::Purpose::kCftp, index);
    const IsingRing::State spins = birkhoff::CoupleFromThePast(ring, coins);
    aligned += spins.all() || spins.none();
  }
  // The probability is 2 t^8 / ((t + 1)^8 + (t - 1)^8), or about 0.199.
  std::cout << aligned << " of " << kSamples << " samples have all spins aligned\n";
}

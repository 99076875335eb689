#include "src/methods/direct/words.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace birkhoff::direct {
namespace {

constexpr int32_t kDown = 0, kFlat = 1;

// A uniform word with these numbers of letters.
Object Arrange(int64_t downs, int64_t flats, int64_t ups, Dice& dice) {
  Object word(downs + flats + ups);
  int64_t left = std::ssize(word);
  for (int32_t& letter : word) {
    const int64_t pick = dice.Uniform(left--);
    letter = (pick >= downs) + (pick >= downs + flats);
    downs -= letter == kDown;
    flats -= letter == kFlat;
  }
  return word;
}

// The cycle lemma. A word that ends at height -1 has distinct rotations, and exactly one of them
// stays at or above 0 until its last step: the one that starts at the first lowest point. So
// dropping that step maps equally many words to each path.
Object Excursion(Object word) {
  int64_t height = 0, lowest = 0, start = 0;
  for (int64_t t = 0; t < std::ssize(word); ++t) {
    height += word[t] - kFlat;
    if (height >= lowest) continue;
    lowest = height;
    start = t + 1;
  }
  std::rotate(word.begin(), word.begin() + start, word.end());
  word.pop_back();
  return word;
}

struct Fraction {
  int64_t above, below;
};

}  // namespace

// By the q-Pascal rule the first step is east with probability [east] / [east + north], where [n]
// is 1 + q + ... + q^(n-1).
Object DrawPath(int64_t east, int64_t north, const QLaw& law, Dice& dice) {
  Object word(east + north);
  int64_t left = east + north;
  for (int32_t& letter : word) {
    letter = law.Draw(left--, dice) >= east;
    east -= 1 - letter;
  }
  return word;
}

Object PathAbove(const Object& parts, int64_t north) {
  Object word(parts.size() + north, 1);
  int64_t east = std::ssize(parts);
  for (const int32_t part : parts) word[--east + part] = 0;
  return word;
}

Object DrawDyck(int64_t n, Dice& dice) { return Excursion(Arrange(n + 1, 0, n, dice)); }

// There are w(k) = n! / (k! (k + |end|)! (n - |end| - 2k)!) paths with k steps against the drift.
// The ratios w(k + 1) / w(k) fall, so w(k) / w(mode) is a product of fractions that are at most 1.
// A uniform k is accepted if a coin for each succeeds; the least likely go first.
std::optional<Object> TryTrinomial(int64_t n, int64_t end, Dice& dice) {
  const int64_t drift = std::abs(end), most = (n - drift) / 2;
  const auto flats = [&](int64_t k) { return n - drift - 2 * k; };
  const auto ratio = [&](int64_t k) {
    return Fraction{flats(k) * (flats(k) - 1), (k + 1) * (k + 1 + drift)};
  };
  int64_t mode = 0;  // the first k from which w does not rise
  for (int64_t last = most; mode < last;) {
    const int64_t middle = (mode + last) / 2;
    if (ratio(middle).above > ratio(middle).below) {
      mode = middle + 1;
    } else {
      last = middle;
    }
  }

  const int64_t k = dice.Uniform(most + 1);
  for (int64_t i = k; i < mode; ++i) {
    if (dice.Uniform(ratio(i).above) >= ratio(i).below) return std::nullopt;
  }
  for (int64_t i = k - 1; i >= mode; --i) {
    if (dice.Uniform(ratio(i).below) >= ratio(i).above) return std::nullopt;
  }
  return Arrange(end < 0 ? k + drift : k, flats(k), end < 0 ? k : k + drift, dice);
}

std::optional<Object> TryMotzkin(int64_t n, Dice& dice) {
  std::optional<Object> word = TryTrinomial(n + 1, -1, dice);
  return word ? Excursion(std::move(*word)) : word;
}

}  // namespace birkhoff::direct

#include "src/methods/recursive/splitting.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <utility>

#include "src/methods/recursive/counts.h"

namespace birkhoff::recursive {
namespace {

// A set of elements, which are numbered below 64 * kWords.
template <int kWords>
class Set {
 public:
  friend bool operator==(const Set& a, const Set& b) {
    uint64_t difference = 0;
    for (int i = 0; i < kWords; ++i) difference |= a.words_[i] ^ b.words_[i];
    return difference == 0;
  }
  friend Set operator&(Set a, const Set& b) {
    for (int i = 0; i < kWords; ++i) a.words_[i] &= b.words_[i];
    return a;
  }
  friend Set operator|(Set a, const Set& b) {
    for (int i = 0; i < kWords; ++i) a.words_[i] |= b.words_[i];
    return a;
  }
  friend Set operator-(Set a, const Set& b) {
    for (int i = 0; i < kWords; ++i) a.words_[i] &= ~b.words_[i];
    return a;
  }

  bool empty() const { return *this == Set(); }
  bool Has(int x) const { return (words_[x / 64] >> x % 64 & 1) != 0; }
  void Add(int x) { words_[x / 64] |= uint64_t{1} << x % 64; }
  void Remove(int x) { words_[x / 64] &= ~(uint64_t{1} << x % 64); }

  // Adds up the bits in fields of 2, 4, 8 and 16: on plain x86-64, std::popcount is a call.
  int size() const {
    uint64_t sums = 0;
    for (uint64_t word : words_) {
      word -= word >> 1 & 0x5555555555555555;
      word = (word & 0x3333333333333333) + (word >> 2 & 0x3333333333333333);
      sums += (word + (word >> 4)) & 0x0f0f0f0f0f0f0f0f;
    }
    sums = (sums & 0x00ff00ff00ff00ff) + (sums >> 8 & 0x00ff00ff00ff00ff);
    return static_cast<int>(sums * 0x0001000100010001 >> 48);
  }

  // Requires an element.
  int First() const {
    int i = 0;
    while (i + 1 < kWords && words_[i] == 0) ++i;
    return 64 * i + std::countr_zero(words_[i]);
  }

  template <class Visit>
  void ForEach(const Visit& visit) const {
    for (int i = 0; i < kWords; ++i) {
      for (uint64_t rest = words_[i]; rest != 0; rest &= rest - 1) {
        visit(64 * i + std::countr_zero(rest));
      }
    }
  }

  uint64_t Hash() const {
    constexpr uint64_t kOdd = 0x9e3779b97f4a7c15;
    uint64_t hash = 0;
    for (const uint64_t word : words_) hash = std::rotl((hash ^ word) * kOdd, 32);
    return std::rotl(hash * kOdd, 32);
  }

 private:
  std::array<uint64_t, kWords> words_{};
};

// The poset whose ideals are the states. It has an element for each site v and each k from 1 to
// span(v), which is in the ideal if x[v] >= k.
template <class Set>
struct Elements {
  explicit Elements(const HeightLattice& lattice) {
    std::vector<int> first;
    for (Site v = 0; v < lattice.sites(); ++v) {
      first.push_back(size());
      site.insert(site.end(), lattice.span(v), v);
    }
    below = above = comparable = adjacent = std::vector<Set>(size());
    for (int x = 0; x < size(); ++x) {
      const int under = x - first[site[x]];
      if (under > 0) below[x].Add(x - 1);
      for (const Neighbour& n : lattice.ceilings(site[x])) {
        if (under >= n.slack) below[x].Add(first[n.site] + under - n.slack);
      }
    }
    for (int y = 0; y < size(); ++y) {  // Warshall's transitive closure
      for (Set& lower : below) {
        if (lower.Has(y)) lower = lower | below[y];
      }
    }
    for (int x = 0; x < size(); ++x) {
      Set covered = below[x];
      below[x].ForEach([&](int y) { covered = covered - below[y]; });
      covered.ForEach([&](int y) {
        adjacent[x].Add(y);
        adjacent[y].Add(x);
      });
    }
    for (int x = 0; x < size(); ++x) {
      all.Add(x);
      below[x].Add(x);
      below[x].ForEach([&](int y) { above[y].Add(x); });
    }
    for (int x = 0; x < size(); ++x) comparable[x] = below[x] | above[x];
  }

  int size() const { return static_cast<int>(site.size()); }

  Set ComponentOf(int x, const Set& set) const {
    Set component = comparable[x] & set;
    for (Set open = component; !(component == set) && !open.empty();) {
      const int y = open.First();
      open.Remove(y);
      const Set fresh = (comparable[y] & set) - component;
      component = component | fresh;
      open = open | fresh;
    }
    return component;
  }

  // The element with the most neighbours in the set's Hasse diagram.
  int Hub(const Set& set) const {
    int hub = 0, most = -1;
    set.ForEach([&](int x) {
      const int neighbours = (adjacent[x] & set).size();
      hub = neighbours > most ? x : hub;
      most = std::max(most, neighbours);
    });
    return hub;
  }

  Set all;
  std::vector<Site> site;
  std::vector<Set> below, above, comparable;  // each with the element itself
  std::vector<Set> adjacent;
};

// The counts of the components, in a hash table with linear probing. They never move.
template <class Set>
class Memo {
 public:
  size_t size() const { return size_; }
  // With the room that the table needs while it doubles.
  size_t bytes() const { return 4 * size_ * sizeof(Slot) + limbs_ * sizeof(mp_limb_t); }

  // Empty if it is not known.
  Limbs Find(const Set& component) const {
    const mp_limb_t* count = slots_[PlaceOf(component)].count;
    return count == nullptr ? Limbs() : Limbs(count + 1, count[0]);
  }

  Limbs Add(const Set& component, const mpz_class& count) {
    if (++size_ > slots_.size() / 4 * 3) {
      for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
        if (slot.count != nullptr) slots_[PlaceOf(slot.component)] = slot;
      }
    }
    const size_t length = mpz_size(count.get_mpz_t());
    if (blocks_.empty() || blocks_.back().size() + length >= blocks_.back().capacity()) {
      blocks_.emplace_back().reserve(kBlock + 8 * length);
    }
    std::vector<mp_limb_t>& block = blocks_.back();
    const mp_limb_t* limbs = mpz_limbs_read(count.get_mpz_t());
    block.push_back(length);
    slots_[PlaceOf(component)] = {component, &block.back()};
    block.insert(block.end(), limbs, limbs + length);
    limbs_ += 1 + length;
    return Limbs(block).last(length);
  }

 private:
  static constexpr size_t kBlock = 1 << 12;

  struct Slot {
    Set component;
    const mp_limb_t* count = nullptr;  // its length, and then its limbs
  };

  size_t PlaceOf(const Set& component) const {
    const size_t mask = slots_.size() - 1;
    size_t place = component.Hash() & mask;
    while (slots_[place].count != nullptr && !(slots_[place].component == component)) {
      place = (place + 1) & mask;
    }
    return place;
  }

  std::vector<Slot> slots_ = std::vector<Slot>(16);
  std::vector<std::vector<mp_limb_t>> blocks_;
  size_t size_ = 0, limbs_ = 0;
};

struct Allowance {
  double work, bytes;
  const Budget& budget;
};

// Thrown with the work that was forecast.
struct GaveUp {
  double work;
};

// One count, in integers: an element x of weight a/b has the factor a 2^shifts[x] in the ideal, and
// b outside it.
template <int kWords>
class Splitter {
 public:
  using Part = Set<kWords>;

  Splitter(const Elements<Part>& poset, const SiteWeights& weights, std::vector<size_t> shifts,
           const Allowance& allowance)
      : poset_(poset),
        weights_(weights),
        shifts_(std::move(shifts)),
        allowance_(allowance),
        scratch_(poset.size() + 1) {}

  mpz_class Total() {
    mpz_class total = 1;
    for (Part rest = poset_.all; !rest.empty();) {
      const Part component = poset_.ComponentOf(rest.First(), rest);
      whole_ = component.size();
      largest_ = 1;
      Multiply(total, Count(component, 0));
      rest = rest - component;
    }
    return total;
  }

 private:
  static void Multiply(mpz_class& product, Limbs factor) {
    mpz_mul(product.get_mpz_t(), product.get_mpz_t(), Borrowed(factor).get());
  }

  Limbs Count(const Part& component, int depth) {
    if (const Limbs known = memo_.Find(component); !known.empty()) return known;
    const int x = poset_.Hub(component);
    auto& [without, with] = scratch_[depth];
    Weigh(component & poset_.above[x], /*in_ideal=*/false, without);
    Weigh(component & poset_.below[x], /*in_ideal=*/true, with);
    MultiplyByCounts(component - poset_.above[x], depth + 1, without);
    MultiplyByCounts(component - poset_.below[x], depth + 1, with);
    with += without;
    Account(component.size(), mpz_size(with.get_mpz_t()));
    return memo_.Add(component, with);
  }

  void MultiplyByCounts(Part rest, int depth, mpz_class& product) {
    while (!rest.empty()) {
      const Part component = poset_.ComponentOf(rest.First(), rest);
      Multiply(product, Count(component, depth));
      rest = rest - component;
    }
  }

  void Weigh(const Part& decided, bool in_ideal, mpz_class& factor) const {
    factor = 1;
    if (!weights_.uniform()) {
      decided.ForEach([&](int x) {
        const mpq_class& weight = weights_.Of(poset_.site[x]);
        factor *= in_ideal ? weight.get_num() : weight.get_den();
      });
    }
    if (!in_ideal || shifts_.empty()) return;
    size_t shift = 0;
    decided.ForEach([&](int x) { shift += shifts_[x]; });
    factor <<= shift;
  }

  void Account(int elements, size_t limbs) {
    constexpr size_t kWorkBetweenForecasts = 1 << 13;
    largest_ = std::max(largest_, elements);
    work_ += 1 + elements * (kWords + 2) / 4 + limbs / 2;
    if (work_ < next_forecast_) return;
    next_forecast_ = work_ + kWorkBetweenForecasts;
    Forecast();
  }

  // Takes the logarithm of the number of components to grow as the root of the number of elements.
  // The guess is never trusted beyond a fixed multiple of what is certain.
  void Forecast() const {
    constexpr double kTrust = 1024;
    const double exponent = std::sqrt(static_cast<double>(whole_) / largest_);
    const double growth = std::min(std::pow(memo_.size() + 1, exponent - 1), kTrust);
    const double work = growth * static_cast<double>(work_);
    if (work > allowance_.work || growth * static_cast<double>(memo_.bytes()) > allowance_.bytes) {
      throw GaveUp{work};
    }
    allowance_.budget.Check();
    if (!allowance_.budget.progress) return;
    allowance_.budget.progress(fmt::format("splitting: {} components, of up to {} of {} elements",
                                           memo_.size(), largest_, whole_));
  }

  const Elements<Part>& poset_;
  const SiteWeights& weights_;
  const std::vector<size_t> shifts_;  // empty if all are 0
  const Allowance& allowance_;
  Memo<Part> memo_;
  std::vector<std::array<mpz_class, 2>> scratch_;  // by depth
  // The size of the poset's component in hand, and of the largest part of it that is counted.
  int whole_ = 1, largest_ = 1;
  size_t work_ = 0, next_forecast_ = 0;
};

// Above the bottom.
int64_t TopRank(const HeightLattice& lattice, const Grading* grading) {
  return grading != nullptr ? grading->RankOf(lattice.Top()) - grading->bottom
                            : Rank(lattice.Top());
}

// No rank weighs more than the total. So with a factor above the total for each unit of
// rank, the ranks' weights are the digits of one count.
template <int kWords>
std::vector<mpq_class> CountIdeals(const HeightLattice& lattice, const SiteWeights& weights,
                                   const Grading* grading, const Allowance& allowance) {
  const Elements<Set<kWords>> poset(lattice);
  mpz_class total = Splitter<kWords>(poset, weights, {}, allowance).Total();
  const size_t digit = mpz_sizeinbase(total.get_mpz_t(), 2);
  std::vector<mpq_class> counts(grading != nullptr ? TopRank(lattice, grading) + 1 : 1);
  if (grading != nullptr) {
    // A byte for each bit of the answer leaves room for several numbers as long.
    if (static_cast<double>(digit * counts.size()) > allowance.bytes) throw GaveUp{};
    std::vector<size_t> shifts(poset.size());
    for (int x = 0; x < poset.size(); ++x) shifts[x] = digit * grading->RiseOf(poset.site[x]);
    total = Splitter<kWords>(poset, weights, std::move(shifts), allowance).Total();
  }
  mpz_class denominator = 1;
  for (const Site v : poset.site) denominator *= weights.Of(v).get_den();
  for (mpq_class& count : counts) {
    allowance.budget.Check();
    mpz_tdiv_r_2exp(count.get_num_mpz_t(), total.get_mpz_t(), digit);
    total >>= digit;
    count /= denominator;
  }
  return counts;
}

}  // namespace

Splitting::Splitting(const HeightLattice& lattice, const SiteWeights& weights,
                     const Grading* grading)
    : lattice_(lattice), weights_(weights), grading_(grading) {}

bool Splitting::Try(double work, size_t bytes, const Budget& budget) {
  if (work < least_work_) return false;
  const int64_t elements = Rank(lattice_.Top());
  const auto positive = [](const mpq_class& weight) { return weight > 0; };
  if (TopRank(lattice_, grading_) > kMostRank || !weights_.differences.empty() ||
      !std::ranges::all_of(weights_.values, positive)) {
    least_work_ = HUGE_VAL;
    return false;
  }
  const auto count = elements <= 128   ? CountIdeals<2>
                     : elements <= 256 ? CountIdeals<4>
                                       : CountIdeals<kMostRank / 64>;
  try {
    counts_ = count(lattice_, weights_, grading_, {work, static_cast<double>(bytes), budget});
    return true;
  } catch (const GaveUp& forecast) {
    least_work_ = std::max(forecast.work, 1.5 * work);
    return false;
  }
}

}  // namespace birkhoff::recursive

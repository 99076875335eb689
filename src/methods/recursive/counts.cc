#include "src/methods/recursive/counts.h"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

#include "src/base/error.h"

namespace birkhoff::recursive {
namespace {

// With the allocator's share, and the lengths that are noted for each step.
constexpr size_t kBytesPerTable = sizeof(Table) + 48;

size_t BitsOf(Limbs number) {
  number = Trimmed(number);
  return number.empty() ? 0 : (number.size() - 1) * GMP_NUMB_BITS + std::bit_width(number.back());
}

Limbs LimbsOf(const mpz_class& number) {
  return {mpz_limbs_read(number.get_mpz_t()), mpz_size(number.get_mpz_t())};
}

size_t WidthFor(size_t bits) { return (bits + GMP_NUMB_BITS - 1) / GMP_NUMB_BITS; }

// The weight of a branch: the product of its parts' counts and its factor.
class Multiplier {
 public:
  // The result is trimmed, and valid until the next call.
  Limbs operator()(Limbs first, Limbs second, std::span<const mpz_class> factors, Height height) {
    const Limbs both = Multiply(Trimmed(first), Trimmed(second), scratch_[0]);
    return factors.empty() ? both : Multiply(both, LimbsOf(factors[height]), scratch_[1]);
  }

 private:
  static Limbs Multiply(Limbs a, Limbs b, std::vector<mp_limb_t>& product) {
    if (b.size() == 1 && b[0] == 1) return a;
    if (a.size() < b.size()) std::swap(a, b);
    if (b.empty()) return b;
    product.resize(a.size() + b.size());
    mpn_mul(product.data(), a.data(), std::ssize(a), b.data(), std::ssize(b));
    return Trimmed(product);
  }

  std::array<std::vector<mp_limb_t>, 2> scratch_;
};

// The widths are chosen so that there is no carry out of `sum`.
void Add(std::span<mp_limb_t> sum, Limbs term) {
  if (term.empty()) return;
  mpn_add(sum.data(), sum.data(), std::ssize(sum), term.data(), std::ssize(term));
}

void Allocate(Table& table, size_t counts, Meter& meter) {
  constexpr size_t kMaxWidth = size_t{1} << 28;  // GMP's integers end at 2^31 limbs
  meter.Take(counts, table.width * sizeof(mp_limb_t));
  if (table.width > kMaxWidth) throw LimitError("a count would have more than 2^34 bits");
  table.limbs.resize(counts * table.width);
}

void Discard(Table& table, Meter& meter) {
  meter.Release(table.limbs.size() * sizeof(mp_limb_t) +
                table.windows.size() * sizeof(Table::Window));
  table = Table();
}

void DiscardParts(const Step& step, Counts& counts, Meter& meter) {
  for (const StepIndex part : step.parts) {
    if (part != kNoStep) Discard(counts.tables[part], meter);
  }
}

// Adds up what will be in memory at once.
class Peak {
 public:
  explicit Peak(Keep keep) : keep_(keep) {}

  void Foresee(size_t counts, size_t width, const Meter& meter) {
    meter.Foresee(counts, width * sizeof(mp_limb_t));
    if (keep_ == Keep::kAll) meter.Foresee(limbs_ += counts * width, sizeof(mp_limb_t));
  }

 private:
  Keep keep_;
  size_t limbs_ = 0;
};

// The bottom and top states are always there, so a table is at least as wide as their weights.
void ForeseeWeights(const Diagram& diagram, const Factors& factors, Keep keep, const Meter& meter) {
  if (!diagram.recalls.empty()) return;  // no row is known to be theirs
  std::vector<size_t> bottom_bits(diagram.steps.size() + 1), top_bits(bottom_bits);
  Peak peak(keep);
  for (StepIndex t = diagram.steps[0].end - 1; t >= 0; --t) {
    const std::span<const mpz_class> row = factors.Of(t, 0);
    bottom_bits[t] = bottom_bits[t + 1] + (row.empty() ? 0 : BitsOf(LimbsOf(row.front())) - 1);
    top_bits[t] = top_bits[t + 1] + (row.empty() ? 0 : BitsOf(LimbsOf(row.back())) - 1);
    const StepIndex end = diagram.steps[t].end;
    const size_t bits = std::max(bottom_bits[t] - bottom_bits[end], top_bits[t] - top_bits[end]);
    peak.Foresee(diagram.layers[t].subproblems(), WidthFor(bits + 1), meter);
  }
}

// In bits; 0 if the step has no factors.
size_t LongestFactor(const Diagram& diagram, const Factors& factors, StepIndex t) {
  const size_t contexts = diagram.recalls.empty() ? 1 : diagram.recalls[t].contexts.size();
  size_t bits = 0;
  for (uint32_t context = 0; context < contexts; ++context) {
    for (const mpz_class& factor : factors.Of(t, context)) {
      bits = std::max(bits, BitsOf(LimbsOf(factor)));
    }
  }
  return bits;
}

// Also sets `bits`, by step, to the length of the largest count.
Counts CountTotals(const Diagram& diagram, const Factors& factors, Keep keep, Meter& meter,
                   std::vector<size_t>& bits) {
  ForeseeWeights(diagram, factors, keep, meter);
  meter.Take(diagram.steps.size(), kBytesPerTable);
  Counts counts;
  counts.tables.resize(diagram.steps.size());
  bits.assign(diagram.steps.size(), 1);
  Multiplier multiply;
  for (StepIndex t = diagram.steps[0].end - 1; t >= 0; --t) {
    const Step& step = diagram.steps[t];
    const Layer& layer = diagram.layers[t];
    // A count is a sum of at most span + 1 products.
    size_t bound =
        std::bit_width(static_cast<size_t>(step.span) + 1) + LongestFactor(diagram, factors, t);
    for (const StepIndex part : step.parts) bound += part == kNoStep ? 0 : bits[part];

    Table& table = counts.tables[t];
    table.width = WidthFor(bound);
    Allocate(table, layer.subproblems(), meter);
    const Table &first = counts.Of(step.parts[0]), &second = counts.Of(step.parts[1]);
    for (uint32_t i = 0; i < layer.subproblems(); ++i) {
      const std::span<const mpz_class> row = factors.Of(t, diagram.ContextOf(t, i));
      const std::span<mp_limb_t> sum(&table.limbs[i * table.width], table.width);
      for (uint32_t branch = layer.fans[i].first; branch < layer.fans[i + 1].first; ++branch) {
        Add(sum, multiply(first.At(layer.Target(0, branch), 0),
                          second.At(layer.Target(1, branch), 0), row, layer.HeightOf(i, branch)));
        meter.Work(table.width);
      }
      bits[t] = std::max(bits[t], BitsOf(sum));
    }
    if (keep == Keep::kRoot) DiscardParts(step, counts, meter);
  }
  return counts;
}

Ranks Intersection(Ranks a, Ranks b) {
  return {std::max(a.begin, b.begin), std::min(a.end, b.end)};
}

// The ranks that a branch can reach, if its own site adds `own`.
Ranks RanksOfBranch(int64_t own, Ranks first, Ranks second) {
  if (first.size() == 0 || second.size() == 0) return {};
  return {own + first.begin + second.begin, own + first.end + second.end - 1};
}

std::vector<Table::Window> MakeWindows(const Step& step, const Layer& layer, const Table& first,
                                       const Table& second, Ranks useful, Meter& meter) {
  meter.Take(layer.fans.size(), sizeof(Table::Window));
  std::vector<Table::Window> windows(layer.fans.size());
  for (uint32_t i = 0; i < layer.subproblems(); ++i) {
    Ranks hull = {std::numeric_limits<int64_t>::max(), 0};
    for (uint32_t branch = layer.fans[i].first; branch < layer.fans[i + 1].first; ++branch) {
      const Ranks ranks =
          Intersection(useful, RanksOfBranch(step.RankOf(layer.HeightOf(i, branch)),
                                             first.RanksOf(layer.Target(0, branch)),
                                             second.RanksOf(layer.Target(1, branch))));
      if (ranks.size() > 0)
        hull = {std::min(hull.begin, ranks.begin), std::max(hull.end, ranks.end)};
      meter.Work(1);
    }
    windows[i].lowest = hull.size() > 0 ? hull.begin : 0;
    windows[i + 1].first = windows[i].first + hull.size();
  }
  return windows;
}

// A subproblem's counts by rank as one number, in digits of `width` limbs. Such numbers multiply
// as the polynomials do (Kronecker's substitution), since no coefficient overflows its digit.
Limbs Polynomial(const Table& table, uint32_t subproblem, size_t width,
                 std::vector<mp_limb_t>& scratch) {
  const Ranks ranks = table.RanksOf(subproblem);
  const mp_limb_t* limbs = table.At(subproblem, ranks.begin).data();
  if (table.width == width || ranks.size() == 1) return {limbs, ranks.size() * table.width};
  scratch.assign(ranks.size() * width, 0);
  for (int64_t r = 0; r < ranks.size(); ++r) {
    std::copy_n(limbs + r * table.width, table.width, &scratch[r * width]);
  }
  return scratch;
}

void FillByRank(const Diagram& diagram, const Factors& factors, StepIndex t, Counts& counts,
                Meter& meter) {
  const Layer& layer = diagram.layers[t];
  const Step& step = diagram.steps[t];
  const Table &first = counts.Of(step.parts[0]), &second = counts.Of(step.parts[1]);
  Table& table = counts.tables[t];
  // The operands, their product, and GMP's own space for multiplying them.
  constexpr size_t kScratchCopies = 8;
  Allocate(table, table.windows.back().first, meter);
  const size_t width = table.width;
  Multiplier multiply;
  std::array<std::vector<mp_limb_t>, 2> scratch;
  for (uint32_t i = 0; i < layer.subproblems(); ++i) {
    const std::span<const mpz_class> row = factors.Of(t, diagram.ContextOf(t, i));
    for (uint32_t branch = layer.fans[i].first; branch < layer.fans[i + 1].first; ++branch) {
      const Height height = layer.HeightOf(i, branch);
      const uint32_t a = layer.Target(0, branch), b = layer.Target(1, branch);
      const Ranks reached = RanksOfBranch(step.RankOf(height), first.RanksOf(a), second.RanksOf(b));
      const Ranks kept = Intersection(reached, table.RanksOf(i));
      if (kept.size() == 0) continue;
      meter.Release(meter.Take(reached.size(), kScratchCopies * width * sizeof(mp_limb_t)));
      const Limbs product = multiply(Polynomial(first, a, width, scratch[0]),
                                     Polynomial(second, b, width, scratch[1]), row, height);
      const size_t length = kept.size() * width;
      const Limbs tail =
          product.subspan(std::min((kept.begin - reached.begin) * width, product.size()));
      Add({&table.limbs[table.IndexOf(i, kept.begin) * width], length},
          tail.first(std::min(length, tail.size())));
      meter.Work(reached.size() * width);
    }
  }
}

}  // namespace

Counts CountTotals(const Diagram& diagram, const Factors& factors, Keep keep, Meter& meter) {
  std::vector<size_t> bits;
  return CountTotals(diagram, factors, keep, meter, bits);
}

Counts CountByRank(const Diagram& diagram, const Factors& factors, Ranks wanted, Keep keep,
                   Meter& meter) {
  // No count of one rank is longer than the total of all.
  std::vector<size_t> bits;
  Counts counts = CountTotals(diagram, factors, Keep::kRoot, meter, bits);
  Discard(counts.tables[0], meter);

  std::vector<int64_t> spans_before(diagram.steps.size() + 1);
  for (size_t t = 0; t < diagram.steps.size(); ++t) {
    spans_before[t + 1] = spans_before[t] + diagram.steps[t].RankOf(diagram.steps[t].span);
  }
  Peak peak(keep);
  for (StepIndex t = diagram.steps[0].end - 1; t >= 0; --t) {
    const Step& step = diagram.steps[t];
    const Table &first = counts.Of(step.parts[0]), &second = counts.Of(step.parts[1]);
    const int64_t elsewhere = spans_before.back() - spans_before[step.end] + spans_before[t];
    Table& table = counts.tables[t];
    table.width = std::max({WidthFor(bits[t]), first.width, second.width});
    table.windows = MakeWindows(step, diagram.layers[t], first, second,
                                {wanted.begin - elsewhere, wanted.end}, meter);
    peak.Foresee(table.windows.back().first, table.width, meter);
  }
  for (StepIndex t = diagram.steps[0].end - 1; t >= 0; --t) {
    FillByRank(diagram, factors, t, counts, meter);
    if (keep == Keep::kRoot) DiscardParts(diagram.steps[t], counts, meter);
  }
  return counts;
}

}  // namespace birkhoff::recursive

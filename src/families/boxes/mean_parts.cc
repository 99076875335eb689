#include "src/families/boxes/mean_parts.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

#include "src/base/watch.h"

namespace birkhoff {
namespace {

using Reals = std::vector<mpf_class>;  // whose exponents do not overflow
using Complex = std::complex<double>;

// The number of faces before a place is a sum of independent coins, and its variance grows like
// log(places) / pi^2. So it is within kReach of its mean, and its law modulo kRoots is enough.
constexpr int kReach = 16, kRoots = 2 * kReach + 1;

// A diagonal of the matrix. Its parts, from the smallest, are x_0 - 0, x_1 - 1, ... for the places
// x_0 < x_1 < ... of the top faces on the hexagon's diagonal.
struct Diagonal {
  int parts;
  int from_first, from_last;    // its distances from the matrix's first and last entry
  std::vector<double> chances;  // of a top face at each place
};

// With p = 1/q, the powers p^m and the numbers 1 + p + ... + p^(m - 1).
struct Base {
  // Sums of terms that are some powers of q apart may cancel.
  Base(const mpq_class& q, int count)
      : bits(192 + 8 * std::abs(Length(q.get_num()) - Length(q.get_den()))),
        powers(count, mpf_class(1, bits)),
        numbers(count, mpf_class(0, bits)) {
    const mpf_class p(1 / q, bits);
    for (int m = 1; m < count; ++m) {
      powers[m] = powers[m - 1] * p;
      numbers[m] = numbers[m - 1] + powers[m - 1];
    }
  }

  static int64_t Length(const mpz_class& n) {
    return static_cast<int64_t>(mpz_sizeinbase(n.get_mpz_t(), 2));
  }

  mp_bitcnt_t bits;
  Reals powers, numbers;
};

// The q-Hahn polynomials in the base p, as the eigenfunctions of a walk on the places.
class Hahn {
 public:
  Hahn(const Diagonal& diagonal, const Base& base)
      : last_(static_cast<int>(diagonal.chances.size()) - 1),
        a_(diagonal.from_last),
        b_(diagonal.from_first),
        bits_(base.bits),
        powers_(base.powers),
        numbers_(base.numbers) {
    up_ = down_ = weights_ = Zeros(last_ + 1);
    for (int x = 0; x <= last_; ++x) {
      up_[x] = powers_[x] * numbers_[last_ - x] * numbers_[x + a_ + 1];
      down_[x] = powers_[x + a_] * numbers_[x] * numbers_[last_ + 1 + b_ - x];
    }
    weights_[0] = 1;
    for (int x = 0; x < last_; ++x) weights_[x + 1] = weights_[x] * up_[x] / down_[x + 1];
  }

  // Off its diagonal, the kernel for n faces is (f(x) g(y) - g(x) f(y)) decay[x - y], by the
  // formula of Christoffel and Darboux. To keep them within range, f and g include p^(x/2).
  struct Kernel {
    std::vector<double> f, g, decay;
    std::vector<double> carry;  // decay[m] p^(m/2)
  };

  Kernel KernelFor(int n) const {
    const Reals f = Orthonormal(n), g = Orthonormal(n - 1);
    // The polynomials are in the variable 1 + q + ... + q^(x - 1).
    mpf_class factor(0, bits_);
    for (int x = 1; x <= last_; ++x) factor += f[x] * g[x] * numbers_[x] / powers_[x - 1];
    Kernel kernel;
    for (int x = 0; x <= last_; ++x) {
      const mpf_class scale(sqrt(abs(factor) * powers_[x]), bits_);
      kernel.f.push_back(Rounded(f[x] * scale * sgn(factor)));
      kernel.g.push_back(Rounded(g[x] * scale));
      kernel.carry.push_back(x == 0 ? 0 : Rounded(powers_[x - 1] / numbers_[x]));
      kernel.decay.push_back(x == 0 ? 0 : Rounded(powers_[x - 1] / numbers_[x] / sqrt(powers_[x])));
    }
    return kernel;
  }

 private:
  Reals Zeros(int count) const { return Reals(count, mpf_class(0, bits_)); }

  // Keeps clear of infinities, and of subnormal numbers, which are slow.
  static double Rounded(const mpf_class& number) {
    return abs(number) < 1e-70 ? 0 : abs(number) > 1e70 ? sgn(number) * 1e70 : number.get_d();
  }

  // The polynomial of degree n times the root of the weight, with the norm 1. A recurrence is
  // stable only while its solution grows, so one runs from each end, and they are joined at the
  // peak.
  Reals Orthonormal(int n) const {
    const mpf_class eigenvalue(powers_[last_ - n] * numbers_[n] * numbers_[n + a_ + b_ + 1], bits_);
    Reals rising = Zeros(last_ + 1), falling = Zeros(last_ + 1);
    rising[0] = falling[last_] = 1;
    for (int x = 0, y = last_; x < last_; ++x, --y) {
      rising[x + 1] =
          rising[x] +
          (down_[x] * (rising[x] - rising[std::max(x - 1, 0)]) - eigenvalue * rising[x]) / up_[x];
      falling[y - 1] = falling[y] + (up_[y] * (falling[y] - falling[std::min(y + 1, last_)]) -
                                     eigenvalue * falling[y]) /
                                        down_[y];
    }
    Reals values = Zeros(last_ + 1);
    for (int x = 0; x <= last_; ++x) values[x] = abs(rising[x] * falling[x]) * weights_[x];
    const auto peak = std::max_element(values.begin(), values.end()) - values.begin();
    mpf_class squares(0, bits_);
    for (int x = 0; x <= last_; ++x) {
      values[x] = x < peak ? rising[x] / rising[peak] : falling[x] / falling[peak];
      values[x] *= sqrt(weights_[x]);
      squares += values[x] * values[x];
    }
    for (mpf_class& value : values) value /= sqrt(squares);
    return values;
  }

  int last_, a_, b_;
  mp_bitcnt_t bits_;
  const Reals &powers_, &numbers_;
  Reals up_, down_, weights_;  // the walk's rates, and the law under which it is reversible
};

// Entry t is the mean of z to the number of faces before the place t: a leading minor of
// 1 + (z - 1) K. Elimination keeps the kernel's form, so it changes only f, g and the diagonal. It
// needs no pivoting, since the matrix's numerical range is the segment from 1 to z.
std::vector<Complex> LeadingMinors(const Hahn::Kernel& kernel, const std::vector<double>& chances,
                                   Complex z) {
  std::vector<Complex> f(kernel.f.begin(), kernel.f.end()), g, diagonal, minors = {1};
  for (size_t x = 0; x < f.size(); ++x) {
    g.push_back((z - 1.0) * kernel.g[x]);
    diagonal.push_back(1.0 + (z - 1.0) * chances[x]);
  }
  for (size_t y = 0; y < f.size(); ++y) {
    minors.push_back(minors.back() * diagonal[y]);
    const Complex inverse = 1.0 / diagonal[y], fy = f[y], gy = g[y];
    for (size_t x = y + 1; x < f.size(); ++x) {
      const Complex cross = f[x] * gy - g[x] * fy, ratio = cross * inverse;
      f[x] -= kernel.carry[x - y] * ratio * fy;
      g[x] -= kernel.carry[x - y] * ratio * gy;
      diagonal[x] -= kernel.decay[x - y] * kernel.decay[x - y] * ratio * cross;
    }
  }
  return minors;
}

Complex RootOfUnity(int64_t power) {
  return std::polar(1.0, 2 * std::numbers::pi * static_cast<double>(power % kRoots) / kRoots);
}

// From the smallest part up.
std::optional<std::vector<double>> MeansOn(const Diagonal& diagonal, const Base& base) {
  constexpr double kTolerance = 1e-9, kRounding = 4e-15;
  const int n = diagonal.parts, places = static_cast<int>(diagonal.chances.size());
  std::vector<double> means(n);
  const Hahn::Kernel kernel = Hahn(diagonal, base).KernelFor(n);
  std::vector<std::vector<Complex>> minors;
  for (int k = 1; k <= kReach; ++k) {
    Watch::Check();
    minors.push_back(LeadingMinors(kernel, diagonal.chances, RootOfUnity(k)));
    // There are always n faces in all. This checks the kernel and the chances against each other.
    if (!(std::abs(minors.back()[places] - RootOfUnity(k * n)) < kTolerance)) return std::nullopt;
  }
  std::vector<Complex> roots;
  for (int k = 0; k < kRoots; ++k) roots.push_back(RootOfUnity(k));

  // x_r >= t if at most r faces are before t, and x_r >= r in any case.
  double expected = 0;
  for (int t = 1; t < places; ++t) {
    expected += diagonal.chances[t - 1];
    const auto middle = static_cast<int>(std::lround(expected));
    double at_most = 0;
    for (int r = std::max({middle - kReach, t - (places - n), 0}); r < std::min(n, t); ++r) {
      if (r <= middle + kReach) {
        double sum = 1;
        for (int k = 1; k <= kReach; ++k) {
          sum += 2 * (minors[k - 1][t] / roots[k * r % kRoots]).real();
        }
        at_most += sum / kRoots;
      }
      means[r] += at_most < kRounding ? 0 : at_most > 1 - kRounding ? 1 : at_most;
    }
  }
  return means;
}

}  // namespace

std::optional<std::vector<double>> MeanParts(
    int a, int b, int c, const mpq_class& q,
    const std::function<double(GridPoint)>& chance_of_top) {
  constexpr int kTallest = 2000;
  std::vector<double> means(static_cast<size_t>(a) * b);
  if (means.empty() || c == 0) return means;
  if (c > kTallest) return std::nullopt;
  const Base base(q, 2 * (a + b + c));
  for (int d = 1 - b; d < a; ++d) {
    // The entries (i, i - d). The top face of the last one, if that is 0, is at the place 0.
    const int first = std::max(d, 0), last = std::min(a, b + d) - 1;
    Diagonal diagonal{last - first + 1, std::abs(d), std::abs(a - b - d)};
    for (int row = last + c; row >= first; --row) {
      diagonal.chances.push_back(chance_of_top({row, row - d}));
    }
    const std::optional<std::vector<double>> parts = MeansOn(diagonal, base);
    if (!parts) return std::nullopt;
    for (int i = first; i <= last; ++i) means[i * b + i - d] = (*parts)[last - i];
  }
  return means;
}

}  // namespace birkhoff

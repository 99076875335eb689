#include "src/methods/kasteleyn/gauge.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <utility>

namespace birkhoff::kasteleyn {
namespace {

double Log2(const mpq_class& x) {
  long above = 0;
  long below = 0;
  const double ratio =
      mpz_get_d_2exp(&above, x.get_num_mpz_t()) / mpz_get_d_2exp(&below, x.get_den_mpz_t());
  return static_cast<double>(above - below) + std::log2(std::abs(ratio));
}

// Bertsekas's auction: rows bid for columns until each holds one within `step` of its best
// bargain. Any prices give a valid gauge, so a long price war is simply cut short.
void Auction(const Matrix& matrix, const std::vector<double>& value, double step,
             std::vector<double>& price, const Budget& budget) {
  std::vector<Vertex> holder(matrix.vertices(), -1);
  std::deque<Vertex> bidders;
  for (Vertex v = 0; v < matrix.vertices(); ++v) {
    if (matrix.is_row(v)) bidders.push_back(v);
  }
  auto bids = static_cast<int64_t>(1000 + 4 * std::pow(bidders.size(), 1.5));
  for (; !bidders.empty() && bids > 0; --bids, bidders.pop_front()) {
    if (bids % 65536 == 0) budget.Check();
    double best = -HUGE_VAL;
    double second = -HUGE_VAL;
    Vertex column = 0;
    for (const Dart d : matrix.out(bidders.front())) {
      const double profit = value[d] - price[matrix.head(d)];
      if (profit > best) column = matrix.head(d);
      second = std::max(second, std::min(best, profit));
      best = std::max(best, profit);
    }
    price[column] += step + std::min(best - second, 4 * step);
    const Vertex outbid = std::exchange(holder[column], bidders.front());
    if (outbid >= 0) bidders.push_back(outbid);
  }
}

}  // namespace

Gauge::Gauge(const Matrix& matrix, const Budget& budget) {
  if (!matrix.weighted()) return;
  for (Dart d = 0; d < matrix.darts(); ++d) logs_.push_back(Log2(matrix.weight(d)));
  std::vector<double> price(matrix.vertices());
  const auto [low, high] = std::ranges::minmax(logs_);
  for (double step = (high - low) / 4; step > 0.125; step /= 3) {
    Auction(matrix, logs_, step, price, budget);
  }
  shifts_.resize(matrix.darts());
  for (Vertex v = 0; v < matrix.vertices(); ++v) {
    if (!matrix.bipartite() || !matrix.is_row(v)) total_shift_ -= std::llround(price[v]);
    if (!matrix.is_row(v)) continue;
    const auto charge = [&](Dart d) { return std::llround(price[matrix.head(d)]); };
    double profit = -HUGE_VAL;
    for (const Dart d : matrix.out(v)) profit = std::max(profit, logs_[d] - charge(d));
    total_shift_ -= std::llround(profit);
    for (const Dart d : matrix.out(v)) {
      shifts_[d] = -std::llround(profit) - charge(d);
      logs_[d] = Log2(Entry(matrix, d));
    }
  }
}

mpq_class Gauge::Entry(const Matrix& matrix, Dart d) const {
  const mpq_class entry = matrix.sign(d) * matrix.weight(d);
  const int64_t shift = shifts_.empty() ? 0 : shifts_[d];
  return shift >= 0 ? mpq_class(entry << shift) : mpq_class(entry >> -shift);
}

}  // namespace birkhoff::kasteleyn

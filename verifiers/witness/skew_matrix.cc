#include "verifiers/witness/skew_matrix.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <numeric>
#include <queue>
#include <tuple>
#include <utility>

#include "src/base/error.h"

namespace birkhoff::witness {
namespace {

// Costs are whole numbers of this many to a bit, so that ties are exact.
constexpr double kUnitsPerBit = 1 << 16;

struct Arc {
  int32_t column;
  int64_t cost;
};

// The assignment problem, by shortest augmenting paths. Keeps row_price[i] + column_price[j] at
// most the cost of (i, j), and equal to it where j is assigned to i.
class Assignment {
 public:
  Assignment(const std::vector<std::vector<Arc>>& arcs, const Budget& budget)
      : row_price(arcs.size()),
        column_price(arcs.size()),
        arcs_(arcs),
        row_of_(arcs.size(), -1),
        column_of_(arcs.size(), -1),
        reached_from_(arcs.size(), -1) {
    for (int32_t row = 0; row < std::ssize(arcs); ++row) {
      budget.Check();
      Assign(row);
    }
  }

  std::vector<int64_t> row_price, column_price;

 private:
  void Assign(int32_t first) {
    // Dijkstra's search. The second field makes it breadth-first among equal distances.
    using Step = std::tuple<int64_t, int64_t, int32_t, int32_t>;
    std::priority_queue<Step, std::vector<Step>, std::greater<>> queue;
    std::vector<std::pair<int32_t, int64_t>> reached;  // columns, with their distances
    int64_t steps = 0, distance = 0;
    int32_t column = -1;
    for (int32_t row = first; row >= 0; row = row_of_[column]) {
      for (const Arc& arc : arcs_[row]) {
        const int64_t slack = arc.cost - row_price[row] - column_price[arc.column];
        queue.emplace(distance + slack, ++steps, row, arc.column);
      }
      while (!queue.empty() && reached_from_[std::get<3>(queue.top())] >= 0) queue.pop();
      if (queue.empty()) throw LimitError("the graph has no perfect matching");
      std::tie(distance, std::ignore, std::ignore, column) = queue.top();
      reached_from_[column] = std::get<2>(queue.top());
      reached.emplace_back(column, distance);
    }
    row_price[first] += distance;
    for (const auto& [j, nearer] : reached) {
      column_price[j] -= distance - nearer;
      if (row_of_[j] >= 0) row_price[row_of_[j]] += distance - nearer;
    }
    while (column >= 0) {
      const int32_t row = row_of_[column] = reached_from_[column];
      std::swap(column, column_of_[row]);
    }
    for (const auto& entry : reached) reached_from_[entry.first] = -1;
  }

  const std::vector<std::vector<Arc>>& arcs_;
  std::vector<int32_t> row_of_, column_of_, reached_from_;
};

// Multiplies each row, and its column, by a power of two, so that the heaviest transversal has
// entries near 1 and no others are much larger (Duff and Pralet, 2005). Any powers would give the
// same answers; these need fewer bits.
void Scale(SkewMatrix& matrix, const Budget& budget) {
  std::vector<std::vector<Arc>> arcs(matrix.size);
  for (const auto& [row, column, value] : matrix.entries) {
    const int64_t cost = std::llround(-Log2(value) * kUnitsPerBit);
    arcs[row].push_back({column, cost});
    arcs[column].push_back({row, cost});
  }
  const Assignment cheapest(arcs, budget);
  std::vector<int64_t> shifts;
  for (int32_t i = 0; i < matrix.size; ++i) {
    const auto price = static_cast<double>(cheapest.row_price[i] + cheapest.column_price[i]);
    shifts.push_back(std::llround(price / 2 / kUnitsPerBit));
    matrix.shift += shifts.back();
  }
  for (auto& [row, column, value] : matrix.entries) {
    const int64_t shift = shifts[row] + shifts[column];
    value = shift >= 0 ? mpq_class(value << shift) : mpq_class(value >> -shift);
  }
}

}  // namespace

SkewMatrix MakeSkewMatrix(const Dimers& dimers, const Budget& budget) {
  const PlaneGraph& graph = dimers.graph;
  SkewMatrix matrix{.size = graph.vertices(), .edges = graph.edges().size()};
  budget.Require(200.0 * (graph.vertices() + matrix.edges), "the witness's matrix");
  for (size_t e = 0; e < matrix.edges; ++e) {
    matrix.entries.push_back({.value = dimers.weights.empty() ? 1 : dimers.weights[e]});
  }
  // A long row goes on in a new one, v', with K(v, x) = K(x, v') = 1 for another new row x.
  // Eliminating x and v' would add v' back to v, so the Pfaffian stays the same.
  for (Vertex v = 0; v < graph.vertices(); ++v) {
    int32_t row = v;
    int length = 0;
    for (const Dart d : graph.out(v)) {
      if (length++ == SkewMatrix::kMostInRow - 2) {
        matrix.entries.push_back({row, matrix.size, 1});
        matrix.entries.push_back({matrix.size, matrix.size + 1, 1});
        matrix.size += 2;
        row = matrix.size - 1;
        length = 1;
      }
      SkewMatrix::Entry& entry = matrix.entries[d / 2];
      (dimers.orientation[d / 2] == (d % 2 == 0) ? entry.row : entry.column) = row;
    }
  }
  if (!dimers.weights.empty()) Scale(matrix, budget);
  return matrix;
}

long double Log2(const mpq_class& x) {
  long above = 0, below = 0;
  const long double numerator = mpz_get_d_2exp(&above, x.get_num_mpz_t());
  const long double denominator = mpz_get_d_2exp(&below, x.get_den_mpz_t());
  return (above - below) + std::log2(std::abs(numerator / denominator));
}

}  // namespace birkhoff::witness

#include <algorithm>
#include <cmath>
#include <utility>

#include "src/methods/kasteleyn/kasteleyn.h"
#include "src/methods/kasteleyn/solver.h"

namespace birkhoff {
namespace kasteleyn {
namespace {

bool Near(double a, double b) { return std::abs(a - b) <= kEdgeProbabilityTolerance; }

// Whether two precisions agree, and the finer gives a law on the edges at each vertex.
bool Credible(const Matrix& matrix, const Marginals& coarse, const Marginals& fine) {
  if (!(std::abs(coarse.log_determinant - fine.log_determinant) <= kAgreement)) return false;
  for (Vertex v = 0; v < matrix.vertices(); ++v) {
    double total = 0;
    for (const Dart d : matrix.out(v)) {
      const double p = fine.probabilities[d / 2];
      if (!Near(p, coarse.probabilities[d / 2]) || !Near(p, std::clamp(p, 0.0, 1.0))) return false;
      total += p;
    }
    if (!Near(total, 1)) return false;
  }
  return true;
}

}  // namespace
}  // namespace kasteleyn

std::vector<double> EdgeProbabilities(const PlaneGraph& graph,
                                      const std::vector<mpq_class>& weights, const Budget& budget) {
  return FindEdgeLaw(graph, weights, budget).probabilities;
}

EdgeLaw FindEdgeLaw(const PlaneGraph& graph, const std::vector<mpq_class>& weights,
                    const Budget& budget) {
  const kasteleyn::System system(graph, weights, budget);
  const std::vector<int> precisions = kasteleyn::Precisions(KasteleynOptions().first_precision);
  std::optional<kasteleyn::Marginals> coarse;
  for (const int bits : precisions) {
    auto fine = kasteleyn::MakeSolver(system, bits, budget)->AllProbabilities(budget);
    if (coarse && fine && kasteleyn::Credible(system.matrix, *coarse, *fine)) {
      fine->probabilities.resize(graph.edges().size());
      // Only rounding within the tolerance is left: an impossible edge may have come out as -1e-30.
      for (double& p : fine->probabilities) p = p <= 0 ? 0 : std::min(p, 1.0);
      const long double log_determinant = fine->log_determinant - system.gauge.total_shift();
      return {log_determinant / (system.matrix.bipartite() ? 1 : 2),
              std::move(fine->probabilities)};
    }
    coarse = std::move(fine);
  }
  kasteleyn::RefusePrecision(precisions.back());
}

}  // namespace birkhoff

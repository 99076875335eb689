#include "verifiers/audit/modes.h"

#include <eigen3/Eigen/Eigenvalues>

namespace birkhoff::audit {

std::vector<std::vector<double>> PrincipalComponents(
    const std::vector<std::span<const double>>& columns, size_t most) {
  if (columns.empty()) return {};
  const Eigen::Index rows = std::ssize(columns[0]), count = std::ssize(columns);
  Eigen::MatrixXd table(rows, count);
  for (Eigen::Index k = 0; k < count; ++k) {
    const Eigen::Map<const Eigen::VectorXd> column(columns[k].data(), rows);
    table.col(k) = column.array() - column.mean();
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(table.transpose().lazyProduct(table));
  const Eigen::VectorXd& widths = solver.eigenvalues();  // increasing
  std::vector<std::vector<double>> components;
  for (Eigen::Index k = count - 1; k >= 0 && components.size() < most; --k) {
    if (!(widths[k] > 1e-9 * widths[count - 1])) break;
    const Eigen::VectorXd component = table * solver.eigenvectors().col(k);
    components.emplace_back(component.begin(), component.end());
  }
  return components;
}

}  // namespace birkhoff::audit

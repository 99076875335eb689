#include "src/methods/kasteleyn/blocked_product.h"

#include <algorithm>
#include <eigen3/Eigen/Core>

namespace birkhoff::kasteleyn {

void AddBlockedProduct(const Outer<double>& first, size_t count) {
  using Eigen::Index, Eigen::Map, Eigen::MatrixXd;
  // Eigen would cut a longer sum to fit the processor's cache, and the rounding would vary with it.
  constexpr Index kDepth = 64;
  const auto height = static_cast<Index>(first.height), width = static_cast<Index>(first.width),
             depth = static_cast<Index>(count);
  // Eigen keeps a matrix by columns, so it sees the transpose.
  Map<MatrixXd, 0, Eigen::OuterStride<>> target(first.target, width, height,
                                                Eigen::OuterStride<>(first.stride));
  const Map<const MatrixXd> rows(first.row, width, depth), columns(first.column, height, depth);
  for (Index k = 0; k < depth; k += kDepth) {
    const Index part = std::min(kDepth, depth - k);
    target.noalias() += rows.middleCols(k, part) * columns.middleCols(k, part).transpose();
  }
}

}  // namespace birkhoff::kasteleyn

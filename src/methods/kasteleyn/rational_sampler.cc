// The reference sampler: the definition at the top of sampler.cc, in rationals on a dense inverse.
#include <cmath>
#include <stdexcept>
#include <utility>

#include "src/base/error.h"
#include "src/methods/kasteleyn/decision.h"
#include "src/methods/kasteleyn/dense.h"
#include "src/methods/kasteleyn/dissection.h"
#include "src/methods/kasteleyn/kasteleyn.h"
#include "src/methods/kasteleyn/matrix.h"

namespace birkhoff {
namespace kasteleyn {
namespace {

// A node of the decision tree. The rows of matched vertices are zero in the inverse.
struct Node {
  Dense<mpq_class> inverse;
  std::vector<bool> matched;
  std::vector<Dart> taken;
  mpq_class probability = 1;
};

mpq_class Probability(const Matrix& matrix, const Node& node, Dart d) {
  return matrix.sign(d) * matrix.weight(d) * node.inverse(matrix.head(d), matrix.tail(d));
}

void Take(const Matrix& matrix, Node& node, Dart d, const Budget& budget) {
  node.probability *= Probability(matrix, node, d);
  node.matched[matrix.tail(d)] = node.matched[matrix.head(d)] = true;
  node.taken.push_back(d);
  EliminatePair(node.inverse, matrix.tail(d), matrix.head(d), budget);
}

// Reads as many words as it takes to tell.
bool IsBelow(const WordStream& uniform, const mpq_class& threshold) {
  for (int words = 1;; ++words) {
    const mpq_class gap = threshold - LeadingWords(uniform, words);
    if (gap <= 0) return false;
    if (gap << (mp_bitcnt_t{64} * words) >= 1) return true;
  }
}

// An entry of the inverse is a ratio of two Pfaffians, each with about this many bits.
double BytesOfInverse(const Matrix& matrix) {
  double bits = 0;
  for (Dart d = 0; d < matrix.darts(); d += 2) {
    bits += 0.25 + static_cast<double>(mpz_sizeinbase(matrix.weight(d).get_num_mpz_t(), 2) +
                                       mpz_sizeinbase(matrix.weight(d).get_den_mpz_t(), 2) - 2) /
                       2;
  }
  return std::pow(matrix.vertices(), 2) * (96 + bits / 4);
}

}  // namespace
}  // namespace kasteleyn

struct RationalSampler::Setup {
  kasteleyn::Matrix matrix;
  std::vector<Vertex> order;
  mpq_class total_weight;
  kasteleyn::Node root;

  // The vertex that decides at a node; nothing at a leaf.
  std::optional<Vertex> Decider(const kasteleyn::Node& node) const {
    const auto next = std::ranges::find_if(order, [&](Vertex v) { return !node.matched[v]; });
    return next == order.end() ? std::nullopt : std::optional(*next);
  }
};

RationalSampler::RationalSampler(const PlaneGraph& graph, const std::vector<mpq_class>& weights,
                                 const Orientation& orientation, const Budget& budget) {
  Setup setup{.matrix = {graph, weights, orientation, budget}};
  const kasteleyn::Matrix& matrix = setup.matrix;
  const Vertex n = matrix.vertices();
  if (matrix.balanced()) {
    budget.Require(3 * kasteleyn::BytesOfInverse(matrix), "the dense inverse in rationals");
    setup.root.inverse.resize(n, n);
    for (Dart d = 0; d < matrix.darts(); ++d) {
      setup.root.inverse(matrix.tail(d), matrix.head(d)) = matrix.sign(d) * matrix.weight(d);
    }
    setup.total_weight = abs(kasteleyn::Pfaffian(setup.root.inverse, budget));
  }
  if (setup.total_weight == 0) throw InputError("the graph has no perfect matching");
  if (n > 0) setup.root.inverse = kasteleyn::Inverse(setup.root.inverse, budget);
  setup.root.matched.resize(n);
  setup.order = kasteleyn::Dissect(matrix, budget).order;
  setup_ = std::make_shared<Setup>(std::move(setup));
}

Matching RationalSampler::Draw(const Coins& coins, const Budget& budget) const {
  const kasteleyn::Matrix& matrix = setup_->matrix;
  kasteleyn::Node node = setup_->root;
  mpq_class weight = 1;
  while (const std::optional<Vertex> v = setup_->Decider(node)) {
    // The probabilities add up to 1 exactly, so some dart is taken.
    mpq_class threshold = 0;
    for (const Dart d : matrix.out(*v)) {
      threshold += Probability(matrix, node, d);
      if (!kasteleyn::IsBelow(WordStream(coins, *v), threshold)) continue;
      Take(matrix, node, d, budget);
      weight *= matrix.weight(d);
      break;
    }
  }
  if (node.probability * setup_->total_weight != weight) {
    throw std::logic_error("a Kasteleyn sample in rationals failed its self-check");
  }
  return matrix.ToMatching(node.taken);
}

void RationalSampler::Walk(const std::function<void(const Matching&, const mpq_class&)>& visit,
                           const Budget& budget) const {
  const kasteleyn::Matrix& matrix = setup_->matrix;
  const double bytes = kasteleyn::BytesOfInverse(matrix);
  std::vector<kasteleyn::Node> stack = {setup_->root};
  while (!stack.empty()) {
    budget.Require(bytes * static_cast<double>(stack.size() + 2), "the walk of the decision tree");
    const kasteleyn::Node node = std::move(stack.back());
    stack.pop_back();
    const std::optional<Vertex> v = setup_->Decider(node);
    if (!v) {
      visit(matrix.ToMatching(node.taken), node.probability);
      continue;
    }
    for (const Dart d : matrix.out(*v)) {
      if (Probability(matrix, node, d) != 0) Take(matrix, stack.emplace_back(node), d, budget);
    }
  }
}

}  // namespace birkhoff

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <set>

#include "src/base/error.h"
#include "src/families/family.h"
#include "src/graph/blossoms.h"
#include "tests/families/checks.h"
#include "tests/support/generators.h"

namespace birkhoff {
namespace {

void AgreesWithDefinition(const rc::Gen<Spec>& specs) {
  const Spec spec = Pick(0, 2) == 0 ? *specs : *WithWeights(specs);
  RC_TAG(BuildModel(spec)->WhyEmpty() ? "empty" : "not empty");
  RC_ASSERT(FirstFault(spec) == "");
}

class EachFamily : public testing::TestWithParam<Family> {};

TEST_P(EachFamily, AgreesWithItsDefinition) {
  EXPECT_TRUE(rc::check([] { AgreesWithDefinition(AnySpec(std::string(GetParam().name))); }));
}

INSTANTIATE_TEST_SUITE_P(Models, EachFamily,
                         testing::ValuesIn(Families().begin(), Families().end()),
                         [](const auto& test) { return std::string(test.param.name); });

RC_GTEST_PROP(Matching, OfBipartiteGraphs, ()) { AgreesWithDefinition(BipartiteMatchingSpec(24)); }
RC_GTEST_PROP(Matching, OfOtherGraphs, ()) { AgreesWithDefinition(PlanarMatchingSpec(14)); }
RC_GTEST_PROP(Matching, WithDegrees, ()) { AgreesWithDefinition(FactorSpec(16)); }

RC_GTEST_PROP(Box, WithAnInnerShape, ()) { AgreesWithDefinition(SkewBoxSpec()); }
RC_GTEST_PROP(Symmetry, OfEveryClass, ()) { AgreesWithDefinition(SymmetricSpec()); }

int LargestMatching(const std::vector<Edge>& edges, size_t from, uint32_t covered) {
  if (from == edges.size()) return 0;
  const uint32_t ends = 1U << edges[from].u | 1U << edges[from].v;
  return std::max(LargestMatching(edges, from + 1, covered),
                  covered & ends ? 0 : 1 + LargestMatching(edges, from + 1, covered | ends));
}

RC_GTEST_PROP(MaximumMatching, IsAsLargeAsBruteForceFinds, ()) {
  Graph graph = (*PlanarMatchingSpec(18)).graph;
  const int rarity = Pick(2, 6);
  std::erase_if(graph.edges, [&](Edge) { return Pick(1, rarity) == 1; });
  const std::vector<Vertex> mate = Blossoms(PlaneGraph::Embed(graph)).mates();
  const auto matched = std::ranges::count_if(
      graph.edges, [&](Edge e) { return mate[e.u] == e.v && mate[e.v] == e.u; });
  RC_ASSERT(2 * matched + std::ranges::count(mate, kSingle) == graph.vertices());
  RC_ASSERT(matched == LargestMatching(graph.edges, 0, 0));
}

// From the definition: all meets and joins exist, and meets distribute over joins.
bool IsDistributiveLattice(const Graph& graph) {
  const int n = graph.vertices();
  std::vector<uint64_t> below(n), above(n);
  for (int v = 0; v < n; ++v) below[v] = above[v] = uint64_t{1} << v;
  for (int round = 0; round < n; ++round) {
    for (const Edge& e : graph.edges) {
      below[e.v] |= below[e.u];
      above[e.u] |= above[e.v];
    }
  }
  if (n == 0 || std::ssize(std::set(below.begin(), below.end())) < n) return false;
  std::vector<std::vector<int>> meet(n), join(n);
  for (int a = 0; a < n; ++a) {
    for (int b = 0; b < n; ++b) {
      meet[a].push_back(std::ranges::find(below, below[a] & below[b]) - below.begin());
      join[a].push_back(std::ranges::find(above, above[a] & above[b]) - above.begin());
      if (meet[a][b] == n || join[a][b] == n) return false;
    }
  }
  for (int a = 0; a < n; ++a) {
    for (int b = 0; b < n; ++b) {
      for (int c = 0; c < b; ++c) {
        if (meet[a][join[b][c]] != join[meet[a][b]][meet[a][c]]) return false;
      }
    }
  }
  return true;
}

RC_GTEST_PROP(Lattice, AcceptsADamagedDiagramOnlyIfItIsStillDistributive, ()) {
  const Spec whole = *AnySpec("lattice");
  for (int trial = 0; trial < 8 && !whole.graph.edges.empty(); ++trial) {
    Spec spec = whole;
    Graph& graph = spec.graph;
    const Vertex u = Pick(0, graph.vertices() - 1), v = Pick(0, graph.vertices() - 1);
    const int damage = Pick(0, 3);
    if (damage == 0) graph.edges.erase(graph.edges.begin() + Pick(0, std::ssize(graph.edges) - 1));
    if (damage == 1 && u != v) graph.edges.push_back({u, v});
    if (damage >= 2 && graph.vertices() < 64) {  // a twin of v, or an element just above it
      const Vertex twin = graph.vertices();
      graph.labels.emplace_back("new");
      for (const Edge& e : whole.graph.edges) {
        if (e.u == v) graph.edges.push_back({twin, e.v});
        if (e.v == v) graph.edges.push_back({e.u, twin});
      }
      if (damage == 3) graph.edges.push_back({v, twin});
    }
    if (IsDistributiveLattice(graph)) {
      RC_ASSERT(FirstFault(spec) == "");
    } else {
      RC_ASSERT_THROWS_AS(BuildModel(spec), InputError);
    }
  }
}

}  // namespace
}  // namespace birkhoff

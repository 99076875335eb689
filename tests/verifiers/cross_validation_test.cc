// All the methods against each other and against brute force, on random models.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <vector>

#include "src/api/problem.h"
#include "src/model/model.h"
#include "tests/support/generators.h"
#include "verifiers/definitions/exact_law.h"
#include "verifiers/report/writers.h"
#include "verifiers/verify.h"

namespace birkhoff {
namespace {

constexpr double kAlpha = 1e-7;  // for each model
constexpr size_t kMostObjects = 300;

// Every method that applies must count right, draw samples, and pass every check.
void CrossValidate(const Spec& spec) {
  const Problem problem(spec);
  const ExactLaw law(spec, [&](const Object& object) { return problem.model().RankOf(object); });
  size_t samplers = WhyNot(problem, Method::kCftp) ? 0 : 1;
  if (!WhyNot(problem, Method::kDirect)) ++samplers;
  for (const Method method : {Method::kFormula, Method::kRecursive, Method::kKasteleyn}) {
    if (WhyNot(problem, method)) continue;
    RC_ASSERT(Count(problem, method).get_str() == law.total().get_str());
    if (method != Method::kFormula) ++samplers;
  }
  if (law.objects().size() > kMostObjects) return;

  // Enough for the chi-square test: the objects below 1 / (2 objects) hold under half of the law.
  const uint64_t samples = std::max<size_t>(500, 10 * law.objects().size());
  const uint64_t seed = *rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<uint32_t>()));
  const Report report = Verify(problem, {seed, kAlpha, samples}, {.threads = 1});
  if (report.verdict != Report::Verdict::kPassed) RC_FAIL(ReportAsTable(report));
  RC_ASSERT(report.sample_sets.size() == (law.objects().empty() ? 0 : samplers));
}

rc::Gen<Spec> PlainOrWeighted(const rc::Gen<Spec>& specs) {
  return rc::gen::oneOf(specs, WithWeights(specs));
}

RC_GTEST_PROP(CrossValidation, Boxes, ()) { CrossValidate(*PlainOrWeighted(AnySpec("box"))); }

RC_GTEST_PROP(CrossValidation, InnerShapesAndSymmetries, ()) {
  CrossValidate(*PlainOrWeighted(rc::gen::oneOf(SkewBoxSpec(), SymmetricSpec(), SymmetricSpec())));
}

RC_GTEST_PROP(CrossValidation, Tableaux, ()) {
  CrossValidate(*PlainOrWeighted(AnySpec("tableaux")));
}

RC_GTEST_PROP(CrossValidation, RegionsWithHoles, ()) {
  CrossValidate(*PlainOrWeighted(rc::gen::oneOf(AnySpec("region"), AnySpec("lozenges"))));
}

RC_GTEST_PROP(CrossValidation, PlanarGraphs, ()) {
  CrossValidate(*PlainOrWeighted(AnySpec("matching")));
}

RC_GTEST_PROP(CrossValidation, Posets, ()) { CrossValidate(*PlainOrWeighted(AnySpec("poset"))); }

RC_GTEST_PROP(CrossValidation, Inequalities, ()) {
  CrossValidate(*PlainOrWeighted(AnySpec("heights")));
}

RC_GTEST_PROP(CrossValidation, OtherFamilies, ()) {
  const std::string family =
      *rc::gen::element<std::string>("lattice", "chains", "boolean", "asm", "aztec", "rectangle",
                                     "independent", "paths", "dyck", "motzkin", "trinomial");
  CrossValidate(*PlainOrWeighted(AnySpec(family)));
}

RC_GTEST_PROP(CrossValidation, SixVertexWeights, ()) {
  Spec spec = *WithWeights(AnySpec("asm"));
  // Most laws would be the recursion's alone.
  if (auto& abc = spec.law.six_vertex; abc && *rc::gen::arbitrary<bool>()) std::ranges::sort(*abc);
  CrossValidate(spec);
}

RC_GTEST_PROP(CrossValidation, FixedRanks, ()) {
  Spec spec = *rc::gen::oneOf(AnySpec("box"), AnySpec("poset"), AnySpec("region"));
  const std::optional<int64_t> top = Problem(spec).model().TopRank();
  RC_PRE(top.has_value());
  spec.law.rank = *rc::gen::inRange<int64_t>(0, *top + 1);
  CrossValidate(spec);
}

}  // namespace
}  // namespace birkhoff

// The symmetry classes and the skew shapes: published counts, the sweep that serves them, and
// audits.
#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "src/api/problem.h"
#include "src/api/sampler.h"
#include "src/methods/cftp/grid_plan.h"
#include "src/model/model.h"
#include "tests/support/scale.h"
#include "tests/support/specs.h"
#include "verifiers/audit/auditor.h"
#include "verifiers/exact/method_checks.h"
#include "verifiers/report/writers.h"

namespace birkhoff {
namespace {

Spec Box(const std::string& symmetry, int64_t a, int64_t b, int64_t c) {
  return {.family = "box", .sizes = {a, b, c}, .symmetry = symmetry};
}
Spec Cube(const std::string& symmetry, int64_t side) { return Box(symmetry, side, side, side); }
Spec Asm(const std::string& symmetry, int64_t n) {
  return {.family = "asm", .sizes = {n}, .symmetry = symmetry};
}

std::vector<Object> Draw(const Spec& spec, int count) {
  std::vector<Object> objects;
  Sampler(Problem(spec), {.seed = 1}).Draw(0, count, [&](const Sample& sample) {
    objects.push_back(sample.object);
  });
  return objects;
}

Report Audit(Auditor auditor, const std::vector<Object>& objects) {
  for (const Object& object : objects) auditor.Add(object);
  return auditor.Conclude();
}

// The sources are sequences of the OEIS, and Stanley's products.
TEST(Classes, HaveThePublishedCounts) {
  const std::vector<std::pair<Spec, std::string>> known = {
      {Box("spp", 2, 2, 2), "10"},  // A049505
      {Box("spp", 4, 4, 4), "2772"},
      {Box("spp", 6, 6, 6), "18076916"},
      {Box("spp", 4, 4, 5), "9504"},                                      // Stanley (1986)
      {Box("spp", 14, 14, 14), "1471328419282772010324439370939640000"},  // A049505
      {Box("cspp", 3, 3, 3), "20"},                                       // A006366
      {Box("cspp", 4, 4, 4), "132"},
      {Box("cspp", 6, 6, 6), "26741"},
      {Box("cspp", 16, 16, 16), "321195665986577042490185260608"},
      {Box("tspp", 3, 3, 3), "16"},  // A005157
      {Box("tspp", 4, 4, 4), "66"},
      {Box("tspp", 6, 6, 6), "2431"},
      {Box("tspp", 8, 8, 8), "252586"},
      {Box("tspp", 19, 19, 19), "3897937005297330777227264"},
      {Box("scpp", 2, 2, 2), "4"},  // A259049
      {Box("scpp", 3, 3, 3), "0"},
      {Box("scpp", 6, 6, 6), "960400"},
      {Box("scpp", 5, 4, 4), "1000"},  // Stanley (1986)
      {Box("scpp", 3, 2, 2), "6"},
      {Box("scpp", 18, 18, 18),
       "9736551559782513812975251884508283964266367033264640000"},  // A259049
      {Box("tcpp", 4, 4, 4), "84"},                                 // A181119
      {Box("tcpp", 6, 6, 6), "81796"},
      {Box("tcpp", 5, 5, 4), "594"},  // Stanley (1986)
      {Box("tcpp", 20, 20, 20),
       "10676554307318599842868990948461304923921623250562199975300214736"},  // A181119
      {Box("sscpp", 4, 4, 4), "20"},  // A008793 at half the side
      {Box("sscpp", 6, 6, 6), "980"},
      {Box("sscpp", 5, 5, 4), "50"},  // Stanley (1986)
      {Box("sscpp", 3, 3, 2), "3"},
      {Box("sscpp", 20, 20, 20), "9265037718181937012241727284450000"},  // A008793 at half the side
      {Box("cstcpp", 2, 2, 2), "1"},                                     // A051255
      {Box("cstcpp", 4, 4, 4), "2"},
      {Box("cstcpp", 8, 8, 8), "170"},
      {Box("cstcpp", 10, 10, 10), "7429"},
      {Box("cstcpp", 26, 26, 26), "2081853548182272792243789109645876"},
      {Box("csscpp", 2, 2, 2), "1"},  // A049503
      {Box("csscpp", 4, 4, 4), "4"},
      {Box("csscpp", 8, 8, 8), "1764"},
      {Box("csscpp", 28, 28, 28), "99910846988474589225795290311922220324000000"},
      {Box("tsscpp", 4, 4, 4), "2"},  // A005130
      {Box("tsscpp", 6, 6, 6), "7"},
      {Box("tsscpp", 10, 10, 10), "429"},
      {Box("tsscpp", 28, 28, 28), "9995541355448167482000"},
      {Asm("ds", 4), "16"},  // A005163
      {Asm("ds", 5), "67"},
      {Asm("ds", 7), "2630"},
      {Asm("ds", 8), "24376"},
      {Asm("ds", 20), "7569998079873075147860464"},
      {Asm("ht", 3), "3"},  // A005158
      {Asm("ht", 4), "10"},
      {Asm("ht", 6), "140"},
      {Asm("ht", 7), "588"},
      {Asm("ht", 9), "39204"},
      {Asm("ht", 12), "198846076"},
      {Asm("das", 4), "8"},  // A005162
      {Asm("das", 5), "15"},
      {Asm("das", 7), "126"},
      {Asm("das", 8), "568"},
      {Asm("das", 25), "420972227408592675000"},
      {Asm("vs", 3), "1"},  // A005156
      {Asm("vs", 7), "26"},
      {Asm("vs", 9), "646"},
      {Asm("vs", 29), "636225819409712640497085074811372777428304"},
      {Asm("vhs", 5), "1"},  // A005161
      {Asm("vhs", 9), "6"},
      {Asm("vhs", 11), "33"},
      {Asm("vhs", 25), "8564558139000"},
      {Asm("ts", 5), "1"},  // A005164
      {Asm("ts", 9), "4"},
      {Asm("ts", 11), "13"},
      {Asm("ts", 49), "52893528399758443649956432899616"},
  };
  for (const auto& [spec, count] : known) {
    const Problem problem(spec);
    for (const Method method : {Method::kFormula, Method::kRecursive, Method::kKasteleyn}) {
      // The recursion takes too long on the largest of those that have formulas.
      if (WhyNot(problem, method) || (method == Method::kRecursive && count.size() > 20)) continue;
      EXPECT_EQ(Count(problem, method).get_str(), count) << spec << ", by " << NameOf(method);
    }
    EXPECT_EQ(Count(problem).get_str(), count) << spec;
  }
}

// This reaches every case of parity, with sides too long for brute force.
TEST(Classes, FormulasAgreeWithTheOtherMethods) {
  std::vector<Spec> specs;
  for (int n = 0; n <= 13; ++n) {
    for (const char* name : {"vs", "vhs", "ht", "ds"}) specs.push_back(Asm(name, n));
    specs.push_back(Asm("das", n | 1));
    for (const char* name : {"cstcpp", "csscpp", "tsscpp"}) specs.push_back(Cube(name, n));
    for (const char* name : {"cspp", "tspp"}) specs.push_back(Cube(name, n / 2));
    for (const char* name : {"spp", "tcpp", "sscpp"})
      specs.push_back(Box(name, n / 2, n / 2, n % 7));
  }
  for (int bits = 0; bits < 8; ++bits) {
    specs.push_back(Box("scpp", 2 + bits % 2, 8 + bits / 2 % 2, 6 + bits / 4));
  }
  for (const Spec& spec : specs) {
    const Problem problem(spec);
    const Method other = problem.model().dimers() ? Method::kKasteleyn : Method::kRecursive;
    EXPECT_EQ(Count(problem, Method::kFormula), Count(problem, other)) << spec;
  }
}

TEST(Classes, TheGridSweepMovesAllButTheRimOfTheDomain) {
  for (const Spec& spec :
       {Cube("spp", 14), Cube("cspp", 18), Cube("tspp", 24), Cube("tcpp", 14), Cube("sscpp", 20),
        Cube("cstcpp", 26), Cube("tsscpp", 34), Asm("vs", 27), Asm("vhs", 35), Asm("ht", 25),
        Asm("ds", 25), Asm("das", 34), Asm("ts", 47)}) {
    const Problem problem(spec);
    const LatticeView& view = *problem.model().lattice();
    const std::optional<GridPlan> plan = GridPlan::Make(view.lattice, *view.grid, view.weights);
    ASSERT_TRUE(plan) << spec;
    EXPECT_LE(std::ssize(plan->loose), 2 * spec.sizes[0]) << spec;
    const Check check = exact::CheckVectorSweep(problem, /*seed=*/1, /*samples=*/1, {});
    EXPECT_EQ(check.outcome, Check::Outcome::kPassed) << spec;
    EXPECT_TRUE(check.detail.ends_with("(grid)")) << spec << ": " << check.detail;
  }
}

// Each has too many objects to list. A sound sampler fails with a chance of 1e-4 for each.
TEST(Classes, AnAuditPassesSoundSamplesAndFailsOthers) {
  constexpr int kSamples = 300;
  using Parts = std::vector<int64_t>;
  const Spec straight{.family = "tableaux", .sizes = {8}, .shape = Parts{6, 4, 4, 1}};
  Spec skew = straight;
  skew.inner = Parts{3, 1};
  std::vector<Spec> specs = {Cube("scpp", 6), Asm("vs", 13), skew};
  if (Scaled(1) > 1) {
    specs.insert(specs.end(), {Cube("spp", 6),
                               Cube("cspp", 7),
                               Cube("tspp", 9),
                               Box("tcpp", 7, 7, 6),
                               Cube("sscpp", 10),
                               Cube("cstcpp", 12),
                               Cube("csscpp", 12),
                               Cube("tsscpp", 16),
                               Asm("vhs", 21),
                               Asm("ht", 10),
                               Asm("ds", 9),
                               Asm("das", 12),
                               Asm("ts", 25),
                               straight,
                               {.family = "box", .sizes = {5, 4, 5}, .inner = Parts{3, 1}}});
  }
  for (const Spec& spec : specs) {
    const Auditor auditor(Problem(spec), {.alpha = 1e-4});
    const std::vector<Object> sound = Draw(spec, 2 * kSamples);
    const Report passed = Audit(auditor, {sound.begin(), sound.begin() + kSamples});
    EXPECT_EQ(passed.verdict, Report::Verdict::kPassed) << ReportAsTable(passed);

    std::vector<Object> later_of_two;
    for (int i = 0; i < kSamples; ++i)
      later_of_two.push_back(std::max(sound[2 * i], sound[2 * i + 1]));
    EXPECT_EQ(Audit(auditor, later_of_two).verdict, Report::Verdict::kFailed) << spec;

    if (!spec.symmetry && !spec.inner) continue;
    const Spec whole{.family = spec.family, .sizes = spec.sizes, .shape = spec.shape};
    const Report plain = Audit(auditor, Draw(whole, 10));
    EXPECT_TRUE(plain.reason.starts_with("invalid sample")) << spec;
  }
}

}  // namespace
}  // namespace birkhoff

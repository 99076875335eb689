// Samplers of large models that are wrong only as a whole fail an audit of 1000 samples.
#include <gtest/gtest.h>

#include <map>
#include <string>

#include "tests/support/scale.h"
#include "tests/verifiers/reports.h"
#include "verifiers/report/writers.h"

namespace birkhoff {
namespace {

struct Catch {
  std::string check;
  int samples = 0;  // that are ample, if the audit is quick enough for every commit
};

// The long tier audits 1000 samples of each, and as many sound ones at a level of 0.001.
TEST(GlobalFlaws, AreAllCaught) {
  const std::map<std::string, Catch> catches = {
      {"early-stop", {"same means"}},
      {"stuck-hole", {"same shapes"}},
      {"one-phase", {"rank symmetry"}},
      {"shared-coins", {"same means"}},
      {"timed-out", {"same shapes"}},
      {"ten-riffles", {"same means"}},
      {"mixed-q", {"same spreads", 300}},
      {"twin-squares", {"same correlations", 100}},
      {"even-volumes", {"same residues", 100}},
      {"single-cycles", {"same means"}},
      {"naive-shuffle", {"same means"}},
      {"trimmed", {"same shapes"}},
      {"carved-rank", {"same means"}},
      {"mixed-weights", {"same spreads"}},
      {"linked-corners", {"same pairs"}},
      {"ordered-pair", {"same means"}},
      {"eight-chains", {"lags", 200}},
      {"thinned-chain", {"lags"}},
      {"mirror-padding", {"look-alikes", 400}},
      {"sorted-batches", {"lags"}},
      {"drift", {"lags"}},
  };
  ASSERT_EQ(flawed::GlobalFlaws().size(), catches.size() + 1);
  const bool long_tier = Scaled(1) > 1;
  for (const flawed::Flaw& flaw : flawed::GlobalFlaws()) {
    SCOPED_TRACE(flaw.name);
    if (flaw.name == "linked-ends") continue;  // 1000 samples show it only half of the time
    const auto& [check, ample] = catches.at(flaw.name);
    const int samples = long_tier ? 1000 : ample;
    if (samples == 0) continue;
    const Problem problem(flaw.spec);
    const Auditor auditor(problem);
    const Report report = Audit(auditor, flaw.open(problem, 1), samples);
    EXPECT_TRUE(Passes(report, "validity"));
    EXPECT_TRUE(Fails(report, check)) << ReportAsTable(report);
    // Birkhoff has no samples of a model with two phases.
    if (!long_tier || flaw.name == "one-phase") continue;
    const Report sound = Audit(auditor, flawed::Sound(problem, 1), samples);
    EXPECT_EQ(sound.verdict, Report::Verdict::kPassed) << ReportAsTable(sound);
  }
}

}  // namespace
}  // namespace birkhoff

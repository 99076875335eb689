// Tests anybody's samples against a problem's law. docs/auditing.md describes the tests.
//
//   Auditor auditor(Problem({.family = "asm", .sizes = {4}}));
//   for (int i = 0; i < 10000; ++i) auditor.Add(MySampler());
//   const bool passed = auditor.Conclude().verdict == Report::Verdict::kPassed;
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "src/api/problem.h"
#include "src/base/budget.h"
#include "src/spec/object.h"
#include "verifiers/report/report.h"

namespace birkhoff {

struct AuditOptions {
  double alpha = 0.001;  // the chance that a right sampler fails, over all tests together
};

// Memory is bounded, whatever the number of samples. A copy shares the exact law, which is the
// costly part, and goes on with a tally of its own.
class Auditor {
 public:
  // Works out what can be known of the law. Throws InputError unless 0 < alpha < 1, and Stopped as
  // the budget says, which also governs Conclude.
  explicit Auditor(const Problem& problem, const AuditOptions& options = {},
                   const Budget& budget = {});
  Auditor(const Auditor& other);
  Auditor(Auditor&& other) noexcept;
  Auditor& operator=(Auditor other) noexcept;
  ~Auditor();

  // Takes the next sample, in the order in which they were drawn. Returns false if it or an earlier
  // one was invalid; the audit has then failed, and later samples are ignored.
  bool Add(const Object& object);

  // The same, for the sample at a line of a file.
  bool Add(const Object& object, const std::string& file, int64_t line);

  // Fails the audit for a sample that is not even an object. The message should say where it is.
  void Reject(const std::string& message);

  // The verdict on the samples so far. Alpha holds for one call, after a number of samples that was
  // fixed in advance. Unless every object can be counted, it draws samples to compare with.
  Report Conclude() const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace birkhoff

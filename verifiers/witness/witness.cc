#include "verifiers/witness/witness.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>
#include <utility>

#include "src/base/error.h"
#include "verifiers/orientation/orientation.h"
#include "verifiers/witness/skew_matrix.h"
#include "verifiers/witness/sparse_lu.h"

namespace birkhoff::witness {
namespace {

// The precision rises until the errors are below the first. If that is too dear, the second will
// do.
constexpr double kWantedError = 1e-9, kLargestError = 1e-6;
constexpr int kMostBits = 1 << 18;

double ErrorOf(const Testimony& testimony) {
  return std::max(testimony.log2_total_error, testimony.probability_error);
}

struct Finding {
  Testimony testimony;
  int bits = 0;
};

// Throws LimitError if no affordable precision gives small enough errors.
Finding Testify(const Dimers& dimers, double seconds, const Budget& budget) {
  const SkewMatrix matrix = MakeSkewMatrix(dimers, budget);
  const Fill fill = PredictFill(matrix, budget);
  std::optional<Finding> best;
  for (int bits = kHardwareBits;;) {
    const Cost cost = CostOf(fill, bits);
    seconds -= cost.seconds;
    if (best && (seconds < 0 || cost.bytes > static_cast<double>(budget.memory))) return *best;
    const std::string what = fmt::format("SparseLU in {} bits", bits);
    if (seconds < 0 || bits > kMostBits) throw LimitError(what + " would take too long");
    budget.Require(cost.bytes, what);

    const Solution solution = Solve(matrix, bits, kLargestError, budget);
    if (solution.testimony) best = {*solution.testimony, bits};
    if (best && ErrorOf(best->testimony) <= kWantedError) return *best;
    // Once the residuals are small, the errors halve with each further bit.
    const double missing =
        solution.log2_error ? *solution.log2_error - std::log2(kWantedError) : bits;
    bits = 64 * static_cast<int>(std::ceil((bits + std::max(missing, 1.0)) / 64));
  }
}

Check Outcome(std::string name, Check::Outcome outcome, std::string detail) {
  return {std::move(name), Check::Kind::kExact, outcome, std::move(detail)};
}

Check CompareTotals(const Finding& ours, const Testimony& claim,
                    const std::optional<mpq_class>& exact_total) {
  struct Rival {
    std::string source;
    long double log2_total;
    double error;
  };
  std::vector<Rival> rivals = {
      {"the multifrontal method", claim.log2_total, claim.log2_total_error}};
  if (exact_total) {
    rivals.push_back({"the exact count", *exact_total > 0 ? Log2(*exact_total) : -HUGE_VALL, 0});
  }
  const long double log2_total = ours.testimony.log2_total;
  const auto natural = [](long double log2) {
    return static_cast<double>(log2) * std::numbers::ln2;
  };
  std::string sources = fmt::format("SparseLU in {} bits", ours.bits);
  double widest = 0;
  for (const Rival& rival : rivals) {
    const double allowed = ours.testimony.log2_total_error + rival.error;
    if (!(std::abs(rival.log2_total - log2_total) <= allowed)) {
      return Outcome("log Z", Check::Outcome::kFailed,
                     fmt::format("SparseLU gives {:.15g}, but {} gives {:.15g}",
                                 natural(log2_total), rival.source, natural(rival.log2_total)));
    }
    sources += ", " + rival.source;
    widest = std::max(widest, allowed);
  }
  return Outcome(
      "log Z", Check::Outcome::kPassed,
      fmt::format("{:.12g}, to {:.0e}, by {}", natural(log2_total), natural(widest), sources));
}

Check CompareEdges(const Finding& ours, const Testimony& claim) {
  const std::string name = "edge probabilities";
  const std::vector<double>&found = ours.testimony.probabilities, &claimed = claim.probabilities;
  if (claimed.size() != found.size()) {
    return Outcome(name, Check::Outcome::kFailed,
                   fmt::format("{} probabilities for {} edges", claimed.size(), found.size()));
  }
  const double allowed = ours.testimony.probability_error + claim.probability_error;
  for (size_t e = 0; e < found.size(); ++e) {
    if (std::abs(found[e] - claimed[e]) <= allowed) continue;
    return Outcome(name, Check::Outcome::kFailed,
                   fmt::format("for edge {}, SparseLU gives {:.15g}, but the multifrontal method "
                               "gives {:.15g}",
                               e, found[e], claimed[e]));
  }
  return Outcome(name, Check::Outcome::kPassed,
                 fmt::format("all {} agree to {:.0e} with SparseLU in {} bits", found.size(),
                             allowed, ours.bits));
}

}  // namespace

std::vector<Check> CrossExamine(const Dimers& dimers, const std::function<Testimony()>& claim,
                                const std::optional<mpq_class>& exact_total, double seconds,
                                const Budget& budget) {
  const std::optional<std::string> fault = WhyNotKasteleyn(dimers.graph, dimers.orientation);
  const Check orientation =
      Outcome("orientation", fault ? Check::Outcome::kFailed : Check::Outcome::kPassed,
              fault.value_or("the embedding is plane, and every inner face is clockwise odd"));
  const auto skip = [&](const std::string& why) {
    return std::vector{orientation, Outcome("log Z", Check::Outcome::kSkipped, why),
                       Outcome("edge probabilities", Check::Outcome::kSkipped, why)};
  };
  if (fault) return skip("the orientation is wrong");
  try {
    const Finding ours = Testify(dimers, seconds, budget);
    const Testimony theirs = claim();
    return {orientation, CompareTotals(ours, theirs, exact_total), CompareEdges(ours, theirs)};
  } catch (const Stopped&) {
    throw;
  } catch (const LimitError& error) {
    return skip(error.what());
  }
}

}  // namespace birkhoff::witness

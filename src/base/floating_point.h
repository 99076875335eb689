#pragma once

#include <cfenv>

namespace birkhoff {

// While one of these lives, its thread and the threads that it starts round to nearest, keep
// subnormal numbers and trap nothing. Exact counts and the samples of a seed rely on all three, and
// a host program may have changed any. So each public function that computes begins with one.
class StandardArithmetic {
 public:
  StandardArithmetic() : host_rounding_(std::fegetround()) {
    std::fegetenv(&host_);
    std::fesetenv(FE_DFL_ENV);
  }
  StandardArithmetic(const StandardArithmetic&) = delete;
  ~StandardArithmetic() { std::fesetenv(&host_); }

  // Runs the host's own code in the host's rounding mode.
  void CallHost(const auto& call) const {
    if (host_rounding_ == FE_TONEAREST) return call();
    std::fesetround(host_rounding_);
    call();
    std::fesetenv(FE_DFL_ENV);
  }

 private:
  int host_rounding_;
  std::fenv_t host_;
};

}  // namespace birkhoff

#pragma once

#include <string>
#include <utility>

#include "verifiers/report/report.h"

namespace birkhoff::exact {

inline Check Passed(std::string name, std::string detail) {
  return {std::move(name), Check::Kind::kExact, Check::Outcome::kPassed, std::move(detail)};
}

inline Check Failed(std::string name, std::string detail) {
  return {std::move(name), Check::Kind::kExact, Check::Outcome::kFailed, std::move(detail)};
}

inline Check Skipped(std::string name, std::string why) {
  return {std::move(name), Check::Kind::kExact, Check::Outcome::kSkipped, std::move(why)};
}

}  // namespace birkhoff::exact

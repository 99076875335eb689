#pragma once

#include <array>

#include "src/spec/spec.h"

namespace birkhoff {

// The six-vertex weights A, B and C.
inline Law Abc(const mpq_class& a, const mpq_class& b, const mpq_class& c) {
  return {.six_vertex = std::array{a, b, c}};
}

}  // namespace birkhoff

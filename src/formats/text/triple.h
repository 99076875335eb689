#pragma once

#include <gmpxx.h>

#include <array>
#include <optional>
#include <string_view>

#include "src/formats/text/number.h"

namespace birkhoff {

// Three positive numbers with commas between them, each as ToRational reads it: "1,0.5,3/2".
inline std::optional<std::array<mpq_class, 3>> ToPositiveTriple(std::string_view text) {
  std::array<mpq_class, 3> numbers;
  for (mpq_class& number : numbers) {
    const size_t comma = text.find(',');
    if ((comma == std::string_view::npos) != (&number == &numbers.back())) return std::nullopt;
    number = ToRational(text.substr(0, comma)).value_or(0);
    if (number <= 0) return std::nullopt;
    if (comma != std::string_view::npos) text.remove_prefix(comma + 1);
  }
  return numbers;
}

}  // namespace birkhoff

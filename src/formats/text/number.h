// Numbers as people write them, read exactly and in no locale.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <string_view>

namespace birkhoff {

inline constexpr int kMaxNumberLength = 1000;
inline constexpr int kMaxExponent = 1000;

// An optional sign and decimal digits. Nothing if the text is anything else or does not fit.
std::optional<int64_t> ToInteger(std::string_view text);

// The exact value of `3`, `-0.9`, `.5`, `9/10` or `1e-3`. Nothing if the text is anything else,
// divides by zero, or exceeds the limits above.
std::optional<mpq_class> ToRational(std::string_view text);

// The same, but throws InputError, quoting the text.
mpq_class ParseRational(std::string_view text);

// An integer in any spelling that ToRational takes, such as `2.0` or `1e3`.
std::optional<int64_t> ToWhole(std::string_view text);

}  // namespace birkhoff

#include "src/formats/text/number.h"

#include <fmt/format.h>

#include <charconv>
#include <string>

#include "src/base/error.h"
#include "src/formats/text/escape.h"

namespace birkhoff {
namespace {

// Removes a leading sign, and says whether it was a minus.
bool TakeSign(std::string_view& text) {
  for (const std::string_view sign : {"+", "-", "\u2212"}) {
    if (!text.starts_with(sign)) continue;
    text.remove_prefix(sign.size());
    return sign != "+";
  }
  return false;
}

std::optional<mpq_class> ToUnsignedDecimal(std::string_view text) {
  int64_t exponent = 0;
  if (const size_t e = text.find_first_of("eE"); e != std::string_view::npos) {
    const std::optional<int64_t> written = ToInteger(text.substr(e + 1));
    if (!written || *written > kMaxExponent || *written < -kMaxExponent) return std::nullopt;
    exponent = *written;
    text = text.substr(0, e);
  }
  std::string digits(text);
  if (const size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<int64_t>(digits.size() - point);
  }
  if (digits.empty() || digits.find_first_not_of("0123456789") != std::string::npos) {
    return std::nullopt;
  }
  std::optional<mpq_class> value(std::in_place);
  value->get_num().set_str(digits, 10);
  mpz_ui_pow_ui(value->get_den_mpz_t(), 10, std::abs(exponent));
  if (exponent > 0) {
    value->get_num() *= value->get_den();
    value->get_den() = 1;
  }
  value->canonicalize();
  return value;
}

}  // namespace

std::optional<int64_t> ToInteger(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  int64_t value = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc() || stop != end) return std::nullopt;
  return value;
}

std::optional<mpq_class> ToRational(std::string_view text) {
  if (text.size() > kMaxNumberLength) return std::nullopt;
  const bool negative = TakeSign(text);
  const size_t slash = text.find('/');
  std::optional<mpq_class> value = ToUnsignedDecimal(text.substr(0, slash));
  if (value && slash != std::string_view::npos) {
    const std::optional<mpq_class> denominator = ToUnsignedDecimal(text.substr(slash + 1));
    if (!denominator || *denominator == 0) return std::nullopt;
    *value /= *denominator;
  }
  if (value && negative) *value = -*value;
  return value;
}

mpq_class ParseRational(std::string_view text) {
  if (std::optional<mpq_class> value = ToRational(text)) return *std::move(value);
  throw InputError(fmt::format(
      "{} is not a number such as 0.9, 9/10 or 1e-3 (at most {} characters, exponent within {})",
      Quoted(text), kMaxNumberLength, kMaxExponent));
}

std::optional<int64_t> ToWhole(std::string_view text) {
  if (const std::optional<int64_t> plain = ToInteger(text)) return plain;
  const std::optional<mpq_class> value = ToRational(text);
  if (!value || value->get_den() != 1 || !value->get_num().fits_slong_p()) return std::nullopt;
  return value->get_num().get_si();
}

}  // namespace birkhoff

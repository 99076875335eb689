#include "src/cli/arguments.h"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "src/base/error.h"
#include "src/formats/text/escape.h"

namespace birkhoff::cli {
namespace {

template <class Number>
std::optional<Number> Read(const Arguments& arguments, const std::string& name,
                           bool (*allowed)(Number), const char* wanted) {
  const std::optional<std::string> text = arguments.Text(name);
  if (!text) return std::nullopt;
  Number number{};
  const char* end = text->data() + text->size();
  const auto result = std::from_chars(text->data(), end, number);
  if (result.ec != std::errc() || result.ptr != end || !allowed(number)) {
    throw InputError(fmt::format("{} needs {}, not {}", name, wanted, Quoted(*text)));
  }
  return number;
}

}  // namespace

std::optional<std::string> Arguments::Text(const std::string& name) const {
  const auto found = options.find(name);
  return found == options.end() ? std::nullopt : std::optional(found->second);
}

std::optional<uint64_t> Arguments::Natural(const std::string& name) const {
  return Read<uint64_t>(
      *this, name, [](uint64_t) { return true; }, "a whole number from 0 to 2^64 - 1");
}

std::optional<double> Arguments::Positive(const std::string& name) const {
  return Read<double>(
      *this, name, [](double x) { return x > 0 && std::isfinite(x); }, "a positive number");
}

}  // namespace birkhoff::cli

#include "src/cli/arguments.h"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

#include "src/base/error.h"
#include "src/formats/text/escape.h"
#include "src/request/options.h"

namespace birkhoff::cli {

std::optional<std::string> Arguments::Text(const std::string& name) const {
  const auto found = options.find(name);
  return found == options.end() ? std::nullopt : std::optional(found->second);
}

std::optional<uint64_t> Arguments::Natural(const std::string& name) const {
  return Has(name) ? std::optional(ReadNatural(*Text(name), name)) : std::nullopt;
}

std::optional<double> Arguments::Positive(const std::string& name) const {
  const std::optional<std::string> text = Text(name);
  if (!text) return std::nullopt;
  double number = 0;
  const auto [end, error] = std::from_chars(text->data(), text->data() + text->size(), number);
  if (error != std::errc() || *end != '\0' || !(number > 0 && std::isfinite(number))) {
    throw InputError(fmt::format("{} needs a positive number, not {}", name, Quoted(*text)));
  }
  return number;
}

}  // namespace birkhoff::cli

#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace birkhoff::cli {

// A parsed command line. An option goes by the last of its names, dashes included. The typed
// readers throw InputError, naming the option, for a malformed value.
struct Arguments {
  std::vector<std::string> operands;
  std::map<std::string, std::string> options;  // a flag has the value ""

  bool Has(const std::string& name) const { return options.contains(name); }
  std::optional<std::string> Text(const std::string& name) const;
  std::optional<uint64_t> Natural(const std::string& name) const;
  std::optional<double> Positive(const std::string& name) const;
};

}  // namespace birkhoff::cli

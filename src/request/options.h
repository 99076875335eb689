// The options of models and laws: one table for the command line and for Python.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "src/families/family.h"
#include "src/formats/text/notes.h"

namespace birkhoff {

// What an option does to a spec whose FILE has been read.
using Change = std::function<void(Spec&, Notes&)>;

struct ModelOption {
  std::string_view name;     // on the command line
  std::string_view keyword;  // in Python
  std::string_view value;    // in the help; "FILE" if it names a file, and empty for a flag
  std::string_view help;
  unsigned fields;  // it applies to the families that take one of these; 0 for all families
  // Checks the value, or loads the file, once; `name` is for messages. Null for an option that
  // says how to read FILE.
  Change (*read)(const std::string& name, const std::string& value, const Family&);
  // Whether it may be given many times, and as @FILE for a value a line.
  bool repeats = false;

  bool AppliesTo(const Family& family) const { return fields == 0 || family.Takes(fields); }
};

std::span<const ModelOption> ModelOptionTable();

// An option that repeats has one text, in which this character, which no command line can hold,
// separates the values.
inline constexpr char kNextValue = '\0';
std::vector<std::string> ValuesIn(std::string_view text);

// The help, after the family's name if just one takes the option.
std::string HelpOf(const ModelOption& option);

// They take 1e6 too. They throw InputError, naming `what`, or LimitError for a number that is far
// too large.
int64_t ReadInteger(const std::string& text, std::string_view what);
uint64_t ReadNatural(const std::string& text, std::string_view what);

}  // namespace birkhoff

// Bounds on integer variables and on their differences, as people write them:
//
//   0 <= a <= 5
//   a <= b + 1; c = 2
//   |a - c| < 3
#pragma once

#include <string>
#include <vector>

#include "src/formats/text/file.h"
#include "src/formats/text/notes.h"
#include "src/spec/spec.h"

namespace birkhoff {

struct InequalityFile {
  std::vector<std::string> labels;  // in the order in which they first appear
  Inequalities inequalities;
};

// Bad input throws InputError, and input beyond the limits LimitError.
InequalityFile ParseInequalities(const File& file, Notes& notes);

}  // namespace birkhoff

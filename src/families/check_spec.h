#pragma once

#include "src/families/families.h"
#include "src/spec/spec.h"

namespace birkhoff {

// Throws InputError unless the spec is well formed and holds only what the family uses, and
// LimitError if its input is too large. Puts its fractions in lowest terms.
//
// The sizes must match the family's usage: one for each word, or any positive number of them if it
// ends in "...". Only a size named K may be negative.
void CheckSpec(const Family& family, Spec& spec);

}  // namespace birkhoff

#pragma once

#include <optional>
#include <span>

#include "src/methods/kasteleyn/solver.h"
#include "src/random/coins.h"

namespace birkhoff::kasteleyn {

// Lays the probabilities of the darts of one vertex end to end along [0, 1), and returns the dart
// on which the uniform number falls. The thresholds are those of `fine`, and their error is taken
// to be the whole disagreement with `coarse`, which has `coarse_bits` bits.
//
// Returns nothing if the number is within that error of a threshold, if the precisions disagree by
// more than kAgreement, or if the probabilities are not a law to within the error.
std::optional<Dart> Decide(std::span<const Dart> darts, const InverseBlock& coarse,
                           const InverseBlock& fine, int coarse_bits, WordStream uniform);

// The first `words` words of a uniform number, which is less than 2^(-64 words) above them.
mpq_class LeadingWords(WordStream uniform, int words);

}  // namespace birkhoff::kasteleyn

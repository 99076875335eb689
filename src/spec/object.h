#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace birkhoff {

// One object of a family: the integers of its JSON value in reading order, with a label replaced
// by its number and a letter by its place in the alphabet. Sets are sorted, and so are the two
// halves of a pair, so equal objects are equal vectors.
using Object = std::vector<int32_t>;

// How a family's objects are laid out.
struct Shape {
  enum class Kind {
    kMatrix,    // `rows` rows of `cols` entries: box, asm
    kSequence,  // a list of entries in order: permutation
    kSet,       // a set of items: poset, chains, boolean, independent
    kPairs,     // a set of unordered pairs of items: tilings, matching
    kWord,      // letters of `alphabet`: "EN" for paths, "DFU" for dyck, motzkin and trinomial
    kItem,      // a single item: lattice
  };

  Kind kind;
  int rows = 0;
  int cols = 0;
  // An item is a list of `arity` integers, or a label if `labelled`, or else a bare integer.
  int arity = 0;
  bool labelled = false;
  std::vector<std::string> labels;
  std::string alphabet;
  // Of a matrix whose rows differ in length; `cols` is then the longest.
  std::vector<int> row_lengths;
};

// A line of `info`.
struct Fact {
  std::string name, value;
};

}  // namespace birkhoff

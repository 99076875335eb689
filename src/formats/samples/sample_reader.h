// Reads saved samples, ours or another program's, in memory that does not grow with their number.
//
//   SampleReader reader(shape, "samples.jsonl");
//   for (SavedSample sample; reader.Next(sample);) {
//     if (!sample.fault.empty()) ...
//   }
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "src/formats/text/file.h"
#include "src/formats/text/notes.h"
#include "src/spec/object.h"

namespace birkhoff {

struct SavedSample {
  int64_t line = 0;  // where it starts, counting from 1
  // Empty if the text is an object of the shape. Otherwise why not, without the file and line,
  // and `object` means nothing. Whether an object obeys its family's rules is not checked here.
  std::string fault;
  // Whether the fault is in the file, which cannot be parsed, rather than in the object.
  bool malformed = false;
  // Whether it is a matrix whose last rows were left out, and are taken to be zeros.
  bool lacks_rows = false;
  // In canonical form: sets and pairs sorted. A set with a repeated item is a fault.
  Object object;
  std::optional<uint64_t> index;
  std::optional<int64_t> rank;
};

// Takes our jsonl and text formats, one bare JSON value a line (sets in any order, labels as
// strings or integers), matrices as rows of numbers, with or without blank lines, and NumPy's
// arrays, whose samples count as lines. A file that cannot be read at all throws InputError, and a
// line beyond the size limit LimitError.
class SampleReader {
 public:
  // The path `-` is standard input.
  SampleReader(const Shape& shape, const std::string& path);
  SampleReader(const Shape& shape, Stream stream);
  ~SampleReader();

  // Overwrites `sample`, reusing its memory. False at the end of the file.
  bool Next(SavedSample& sample);

  // The file's name, for messages.
  const std::string& name() const;

  // Remarks on what has been read so far.
  const Notes& notes() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace birkhoff

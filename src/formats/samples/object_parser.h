#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "src/formats/samples/sample_reader.h"
#include "src/formats/text/label_index.h"
#include "src/formats/text/source.h"
#include "src/spec/object.h"

namespace birkhoff::formats {

// Reads the objects of one shape from lines of text. The shape directs the parser, so it builds no
// tree and allocates nothing: an audit reads millions of lines.
class ObjectParser {
 public:
  // Thrown for text that cannot be parsed.
  struct Malformed {
    std::string reason;
  };

  // The shape must outlive the parser.
  ObjectParser(const Shape& shape, Source& source);

  // The number of entries in a matrix.
  size_t matrix_size() const {
    return row_ends_.empty() ? static_cast<size_t>(shape_.rows) * shape_.cols : row_ends_.back();
  }

  // A jsonl record, or a bare value. Sets the sample's object, and its index and rank if given.
  void ParseLine(std::string_view line, SavedSample& sample);

  // Appends one row of a matrix, which may be in the brackets that Sage and NumPy print.
  // Returns the number of brackets that it opens, less those that it closes.
  int64_t ParseRow(std::string_view line, int64_t number, Object& matrix);

  // The first reason why the text so far, though well formed, is no object of the shape; or "".
  std::string TakeFault() { return std::exchange(fault_, {}); }

  // Fills a matrix up with the rows of zeros that were left out.
  void CompleteMatrix(Object& matrix);

 private:
  [[noreturn]] void Expected(std::string_view what) const;
  void Fault(std::string reason);
  void Start(std::string_view line, int64_t number);
  std::string_view Rest() const { return {at_, end_}; }
  char Peek();
  bool Accept(char c);
  void Expect(char c);
  template <typename ReadItem>
  void List(ReadItem read);

  std::string_view Token(bool dash_ends);
  int64_t Integer(int64_t least = INT32_MIN, int64_t most = INT32_MAX);
  uint64_t Index();
  int32_t Entry();
  void Label(Object& object, bool dash_ends);
  void Item(Object& object, bool dash_ends);
  void Pair(Object& object);
  bool AcceptInnerCell();
  void MatrixRow(Object& matrix, size_t start);
  void Pad(Object& matrix, size_t size);
  void Word(Object& object);
  void Values(Object& values);
  void Read(Object& object);
  bool AtRecord();
  bool HasNestedValue();
  void SkipValue();
  void Record(SavedSample& sample);
  void Sort(Object& object, size_t width);

  const Shape& shape_;
  Source& source_;
  LabelIndex labels_;
  std::vector<size_t> row_ends_;  // if the rows have lengths of their own
  const char *at_ = nullptr, *end_ = nullptr;
  int64_t line_ = 0;
  bool bare_ = false;  // the line is a list without brackets
  std::string unescaped_, fault_;
  std::vector<uint32_t> order_;
  std::vector<bool> given_;  // by label
  Object unsorted_;
};

}  // namespace birkhoff::formats

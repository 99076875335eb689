#include "src/formats/samples/sample_reader.h"

#include <utility>

#include "src/formats/samples/object_parser.h"
#include "src/formats/text/source.h"
#include "src/formats/text/strings.h"
#include "src/formats/text/text.h"

namespace birkhoff {
namespace {

using formats::ObjectParser;

// Whether a line is a whole matrix, rather than one row of it.
bool IsWholeMatrix(std::string_view line) {
  if (!formats::Opens(line[0])) return false;
  const std::string_view inside = formats::Trim(line.substr(1));
  if (line[0] != '[' || inside.starts_with(']')) return true;
  // NumPy's first row is `[[0 1]`; any other unclosed line is a value that was cut short.
  const size_t close = inside.find(']');
  return inside.starts_with('[') &&
         (close == formats::kNowhere || !formats::ConsistsOf(inside.substr(close + 1), ", "));
}

}  // namespace

class SampleReader::State {
 public:
  State(Shape shape, Stream stream)
      : shape_(std::move(shape)),
        source_(stream.name(), notes_),
        stream_(std::move(stream), source_),
        parser_(shape_, source_) {}

  const std::string& name() const { return source_.name(); }
  const Notes& notes() const { return notes_; }

  bool Next(SavedSample& sample) {
    do {
      if (!Advance()) return false;
    } while (line_.empty());
    if (line_ == "[" || line_ == "{") {
      source_.Fail(number_,
                   "JSON spread over several lines is not read; put each sample on one line");
    }
    sample.line = number_;
    sample.fault.clear();
    sample.object.clear();
    sample.index.reset();
    sample.rank.reset();
    const bool block = shape_.kind == Shape::Kind::kMatrix && !IsWholeMatrix(line_);
    try {
      if (block) {
        ReadBlock(sample.object);
      } else {
        parser_.ParseLine(line_, sample);
      }
    } catch (ObjectParser::Fault& fault) {
      sample.fault = std::move(fault.reason);
      while (block && in_block_) NextRow();
    }
    return true;
  }

 private:
  // Moves to the next line that is not a comment. False at the end.
  bool Advance() {
    if (std::exchange(held_, false)) return true;
    do {
      while (!lines_.Next(line_)) {
        if (!stream_.Read(text_)) return false;
        lines_ = formats::Lines(text_);
      }
      ++number_;
      line_ = formats::Trim(line_);
    } while (formats::IsComment(line_));
    return true;
  }

  void NextRow() {
    in_block_ = Advance() && !line_.empty();
    held_ = in_block_ && IsWholeMatrix(line_);
    in_block_ &= !held_;
  }

  // The rows up to a blank line, or up to the bracket that closes the matrix.
  void ReadBlock(Object& matrix) {
    int64_t depth = 0;
    for (in_block_ = true; in_block_; NextRow()) {
      const bool was_open = depth > 0;
      depth += parser_.ParseRow(line_, number_, matrix);
      if (was_open && depth == 0) break;
    }
    if (depth != 0) throw ObjectParser::Fault{"the brackets of the matrix do not match"};
    parser_.CompleteMatrix(matrix);
  }

  const Shape shape_;
  Notes notes_;
  formats::Source source_;
  formats::TextStream stream_;
  ObjectParser parser_;
  std::string text_;
  formats::Lines lines_{""};
  std::string_view line_;
  int64_t number_ = 0;
  bool held_ = false;  // line_ has been read, but belongs to the next sample
  bool in_block_ = false;
};

SampleReader::SampleReader(const Shape& shape, const std::string& path)
    : SampleReader(shape, Stream(path)) {}

SampleReader::SampleReader(const Shape& shape, Stream stream)
    : state_(std::make_unique<State>(shape, std::move(stream))) {}

SampleReader::~SampleReader() = default;

bool SampleReader::Next(SavedSample& sample) { return state_->Next(sample); }

const std::string& SampleReader::name() const { return state_->name(); }

const Notes& SampleReader::notes() const { return state_->notes(); }

}  // namespace birkhoff

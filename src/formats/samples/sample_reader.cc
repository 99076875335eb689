#include "src/formats/samples/sample_reader.h"

#include <algorithm>
#include <utility>
#include <variant>

#include "src/formats/samples/npy.h"
#include "src/formats/samples/object_parser.h"
#include "src/formats/text/label_index.h"
#include "src/formats/text/source.h"
#include "src/formats/text/strings.h"
#include "src/formats/text/table.h"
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

bool IsErrorCell(std::string_view line) {
  return line.starts_with("#N/A") || line.starts_with("#NAME?") ||
         (line[0] == '#' && line.substr(0, line.find_first_of(" ,;\t")).ends_with('!'));
}

using LineStream = std::variant<formats::TextStream, formats::NpyLines>;

LineStream LinesOf(const Shape& shape, Stream stream, formats::Source& source) {
  if (!stream.StartsWith(kNpyMark)) return formats::TextStream(std::move(stream), source);
  // A lone matrix needs no care, since its lines are read as its rows.
  const int axes_of_one = shape.kind == Shape::Kind::kItem    ? 0
                          : shape.kind == Shape::Kind::kPairs ? 2 + (shape.arity > 0)
                                                              : 1 + (shape.arity > 0);
  return formats::NpyLines(std::move(stream), axes_of_one, source);
}

}  // namespace

class SampleReader::State {
 public:
  State(Shape shape, Stream stream)
      : shape_(std::move(shape)),
        source_(stream.name(), notes_),
        stream_(LinesOf(shape_, std::move(stream), source_)),
        parser_(shape_, source_) {}

  const std::string& name() const { return source_.name(); }
  const Notes& notes() const { return notes_; }

  bool Next(SavedSample& sample) {
    do {
      if (!Advance()) return false;
    } while (line_.empty() || SkipsHeader());
    last_line_ = number_;
    if (line_ == "[" || line_ == "{") {
      source_.Fail(number_,
                   "JSON spread over several lines is not read; put each sample on one line");
    }
    sample.line = number_;
    sample.malformed = sample.lacks_rows = false;
    sample.object.clear();
    sample.index.reset();
    sample.rank.reset();
    try {
      if (shape_.kind == Shape::Kind::kMatrix && !IsWholeMatrix(line_)) {
        ReadBlock(sample);
      } else if (!columns_.empty()) {
        ReadColumns(sample);
      } else {
        parser_.ParseLine(line_, sample);
      }
      sample.fault = parser_.TakeFault();
    } catch (ObjectParser::Malformed& malformed) {
      parser_.TakeFault();
      sample.line = last_line_;
      sample.fault = std::move(malformed.reason);
      sample.malformed = true;
    }
    return true;
  }

 private:
  bool OfNumbers() const {
    return shape_.kind == Shape::Kind::kMatrix ||
           (shape_.kind == Shape::Kind::kSequence && !shape_.labelled);
  }

  // Moves to the next line that is not a comment. False at the end.
  bool Advance() {
    if (std::exchange(held_, false)) return true;
    do {
      while (!lines_.Next(line_)) {
        if (!std::visit([&](auto& stream) { return stream.Read(text_); }, stream_)) return false;
        if (OfNumbers()) std::ranges::replace(text_, ';', ',');
        lines_ = formats::Lines(text_);
      }
      ++number_;
      line_ = formats::Trim(line_);
      if (OfNumbers() && formats::ConsistsOf(line_, ",")) line_ = "";  // a spreadsheet's empty row
      if (!columns_.empty() && formats::ConsistsOf(line_, ",;")) line_ = "";
      // In a table, #N/A is a spreadsheet's error and no comment.
    } while (formats::IsComment(line_) && (columns_.empty() || !IsErrorCell(line_)));
    return true;
  }

  // Whether the line names every label once. Numbers alone are taken for a sample.
  bool TakesColumns() {
    const std::vector<std::string_view> names = formats::Split(line_, ",;\t");
    if (names.size() != shape_.labels.size() || std::ranges::all_of(names, formats::IsNumber)) {
      return false;
    }
    formats::LabelIndex index(shape_.labels);
    std::vector<int32_t> columns(names.size(), -1);
    for (int32_t i = 0; i < std::ssize(names); ++i) {
      std::string_view name = names[i];
      if (name.size() > 2 && name[0] == '"') name = name.substr(1, name.size() - 2);
      const std::optional<int32_t> place = index.Find(name);
      if (!place || std::exchange(columns[*place], i) >= 0) return false;
    }
    columns_ = std::move(columns);
    return true;
  }

  // A row below such a header.
  void ReadColumns(SavedSample& sample) {
    std::string row = fmt::format("[{}]", line_);
    std::ranges::replace(row, ';', ',');
    parser_.ParseLine(row, sample);
    if (sample.object.size() != columns_.size()) return;
    const Object fields = sample.object;
    for (size_t v = 0; v < fields.size(); ++v) sample.object[v] = fields[columns_[v]];
  }

  // pandas writes 0,1,2 above a table, and no permutation or matrix of ours has such a row.
  bool SkipsHeader() {
    if (number_ == 1 && line_ == "sep=,") return true;
    if (shape_.kind == Shape::Kind::kSequence && shape_.labelled) {
      return last_line_ == 0 && columns_.empty() && TakesColumns();
    }
    if (number_ > 1 || !OfNumbers() || !line_.starts_with("0,1,2")) return false;
    const std::vector<std::string_view> names = formats::Split(line_, ",");
    if (!formats::CountUp(names.size(), [&](size_t i) { return names[i]; })) return false;
    source_.Note(number_, "skipped as a header");
    return true;
  }

  // Whether the next line goes on with rows. It is held for the next reader of a line.
  bool RowFollows() {
    held_ = Advance();
    return held_ && !line_.empty() && !IsWholeMatrix(line_);
  }

  // The rows up to a blank line, to the bracket that closes the matrix, or until it has them all.
  // Only a matrix with blank lines around it may leave out rows of zeros.
  void ReadBlock(SavedSample& sample) {
    Object& matrix = sample.object;
    const bool follows_rows = std::exchange(runs_on_, false);
    const size_t size = parser_.matrix_size();
    int64_t depth = 0, rows = 0;
    while (true) {
      const bool was_open = depth > 0;
      last_line_ = number_;
      depth += parser_.ParseRow(line_, number_, matrix);
      ++rows;
      if (was_open && depth == 0) return parser_.CompleteMatrix(matrix);
      const bool more = RowFollows();
      runs_on_ = more && depth == 0 && matrix.size() >= size;
      if (!more || runs_on_) break;
      Advance();
    }
    if (depth != 0) throw ObjectParser::Malformed{"the brackets of the matrix do not match"};
    sample.lacks_rows = matrix.size() < size && rows < shape_.rows;
    if (follows_rows && sample.lacks_rows) {
      throw ObjectParser::Malformed{
          fmt::format("the rows do not come out even: a matrix has {}, and {} are left over",
                      shape_.rows, rows)};
    }
    parser_.CompleteMatrix(matrix);
  }

  const Shape shape_;
  Notes notes_;
  formats::Source source_;
  LineStream stream_;
  ObjectParser parser_;
  std::string text_;
  formats::Lines lines_{""};
  std::string_view line_;
  std::vector<int32_t> columns_;  // by label, if a header has named them
  int64_t number_ = 0;
  int64_t last_line_ = 0;  // that was given to the parser
  bool held_ = false;      // line_ has been looked at, and is still to be read
  bool runs_on_ = false;   // the next matrix follows the last without a blank line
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

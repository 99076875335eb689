#include "src/formats/samples/object_parser.h"

#include <algorithm>
#include <charconv>
#include <numeric>
#include <utility>

#include "src/formats/samples/object_writer.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/number.h"
#include "src/formats/text/strings.h"
#include "src/formats/text/value.h"

namespace birkhoff::formats {
namespace {

using Kind = Shape::Kind;

bool EndsToken(char c) { return c == ',' || c == ' ' || c == '\t' || Closes(c); }

// The length of the quoted string that the text starts with, or kNowhere if it does not end.
size_t StringLength(std::string_view text) {
  for (size_t i = 1; i < text.size(); i += text[i] == '\\' ? 2 : 1) {
    if (text[i] == text[0]) return i + 1;
  }
  return kNowhere;
}

}  // namespace

ObjectParser::ObjectParser(const Shape& shape, Source& source)
    : shape_(shape),
      source_(source),
      labels_(shape.labels),
      row_ends_(shape.row_lengths.begin(), shape.row_lengths.end()) {
  std::partial_sum(row_ends_.begin(), row_ends_.end(), row_ends_.begin());
}

void ObjectParser::Expected(std::string_view what) const {
  throw Malformed{fmt::format("expected {}, found {}", what,
                              at_ == end_ ? "the end of the line" : Quoted(Rest()))};
}

// Parsing goes on, for the rest of the line may yet be malformed.
void ObjectParser::Fault(std::string reason) {
  if (fault_.empty()) fault_ = std::move(reason);
}

void ObjectParser::Start(std::string_view line, int64_t number) {
  at_ = line.data();
  end_ = at_ + line.size();
  line_ = number;
}

// The next character that is not blank, or 0 at the end.
inline char ObjectParser::Peek() {
  while (at_ != end_ && (*at_ == ' ' || *at_ == '\t')) ++at_;
  return at_ == end_ ? '\0' : *at_;
}

inline bool ObjectParser::Accept(char c) {
  if (Peek() != c) return false;
  ++at_;
  return true;
}

void ObjectParser::Expect(char c) {
  if (!Accept(c)) Expected(Quoted({&c, 1}));
}

// Items in any brackets, or up to the end of the line, with commas or blanks between them.
template <typename ReadItem>
inline void ObjectParser::List(ReadItem read) {
  const char closer = Opens(Peek()) ? CloserOf(*at_++) : '\0';
  while (Peek() != closer) {
    read();
    Accept(',');
  }
  if (closer != '\0') ++at_;
}

// A quoted string or a bare word. The result lasts until the next call.
std::string_view ObjectParser::Token(bool dash_ends) {
  const char first = Peek();
  const char* const start = at_;
  if (first == '"' || first == '\'') {
    const size_t length = StringLength(Rest());
    if (length == kNowhere) Expected("a string that ends");
    const std::string_view quoted(start, length);
    if (!Contains(quoted, '\\')) {
      at_ += length;
      return quoted.substr(1, length - 2);
    }
    std::optional<Value> value = ParseJson(quoted, source_, 0);
    if (!value) Expected("a well-formed JSON string");
    at_ += length;
    return unescaped_ = std::move(value->text);
  }
  while (at_ != end_ && !EndsToken(*at_) && !(dash_ends && *at_ == '-')) ++at_;
  if (at_ == start) Expected("a value");
  return {start, at_};
}

inline int64_t ObjectParser::Integer(int64_t least, int64_t most) {
  const bool negative = Peek() == '-';
  const char *const start = at_, *const digits = at_ + negative;
  int64_t value = 0;
  for (at_ = digits; at_ != end_ && IsDigit(*at_) && at_ - digits < 9; ++at_)
    value = 10 * value + (*at_ - '0');
  if (negative) value = -value;
  if (at_ != digits && (at_ == end_ || EndsToken(*at_)) && value >= least) return value;
  at_ = start;
  const std::optional<int64_t> whole = ToWhole(Token(false));
  if (whole && *whole >= least && *whole <= most) return *whole;
  at_ = start;
  Expected(whole ? "an integer in range" : "an integer");
}

// Programs also print alternating sign matrices with +, - and a dot.
inline int32_t ObjectParser::Entry() {
  const char c = Peek();
  if ((c == '+' || c == '-' || c == '.') && (at_ + 1 == end_ || EndsToken(at_[1]))) {
    ++at_;
    return c == '+' ? 1 : c == '-' ? -1 : 0;
  }
  return static_cast<int32_t>(Integer());
}

void ObjectParser::Label(Object& object, bool dash_ends) {
  const size_t group = Opens(Peek()) ? GroupLength(Rest()) : kNowhere;
  const std::string_view label = group == kNowhere ? Token(dash_ends) : Rest().substr(0, group);
  if (group != kNowhere) at_ += group;
  const std::optional<int32_t> place = labels_.Find(label);
  if (!place) {
    // Any prose is a list of unknown labels, and so is a list of whole samples.
    const bool nested = group != kNowhere && !shape_.labels.empty() && !Opens(shape_.labels[0][0]);
    std::string reason = fmt::format("the label {} does not exist", Quoted(label));
    if (nested || (bare_ && object.empty())) throw Malformed{std::move(reason)};
    Fault(std::move(reason));
  }
  object.push_back(place.value_or(0));
}

inline void ObjectParser::Item(Object& object, bool dash_ends) {
  if (shape_.arity == 0) {
    if (shape_.labelled) return Label(object, dash_ends);
    return object.push_back(static_cast<int32_t>(Integer()));
  }
  if (!Opens(Peek())) Expected(fmt::format("a list of {} integers", shape_.arity));
  const size_t start = object.size();
  List([&] { object.push_back(static_cast<int32_t>(Integer())); });
  if (object.size() - start != shape_.arity) {
    Fault(fmt::format("an item has {} integers, not {}", object.size() - start, shape_.arity));
    object.resize(start + shape_.arity);
  }
}

// [a, b] or a-b.
void ObjectParser::Pair(Object& object) {
  const char* const start = at_;
  char closer = Opens(Peek()) ? CloserOf(*at_++) : '\0';
  if (shape_.arity > 0 && !Opens(Peek())) {
    at_ = start;  // the bracket is the first item's own
    closer = '\0';
  }
  const size_t first = object.size();
  Item(object, closer == '\0');
  if (closer == '\0') {
    Expect('-');
  } else {
    Accept(',');
  }
  const auto width = static_cast<ptrdiff_t>(object.size() - first);
  Item(object, false);
  if (closer != '\0') Expect(closer);
  const auto second = object.end() - width;
  if (std::lexicographical_compare(second, object.end(), second - width, second)) {
    std::swap_ranges(second, object.end(), second - width);
  }
}

void ObjectParser::Pad(Object& matrix, size_t size) {
  if (matrix.size() == size || !fault_.empty()) return;
  source_.Note(
      line_,
      "missing entries are read as zeros; a matrix of zeros must still be written, as 0 or []");
  matrix.resize(size);
}

// Other programs start the rows of a skew tableau with a None or a dot for each inner cell.
bool ObjectParser::AcceptInnerCell() {
  if (row_ends_.empty() || !Contains("Nn.", Peek())) return false;
  const char* const start = at_;
  if (IsOneOf(Token(false), {"None", "null", "."})) return true;
  at_ = start;
  return false;
}

// Checks and completes the row that begins at `start`. Of rows that have lengths of their own, the
// empty ones may be left out.
void ObjectParser::MatrixRow(Object& matrix, size_t start) {
  if (!row_ends_.empty()) {
    const auto end = std::ranges::upper_bound(row_ends_, start);
    if (matrix.size() == start || (end != row_ends_.end() && matrix.size() == *end)) return;
    if (end == row_ends_.end()) return Fault("there are more rows than the shape has");
    return Fault(fmt::format("row {} has {} entries, not {}", end - row_ends_.begin(),
                             matrix.size() - start, *end - start));
  }
  if (matrix.size() - start > shape_.cols) {
    return Fault(fmt::format("a row has {} entries, not {}", matrix.size() - start, shape_.cols));
  }
  if (matrix.size() > matrix_size() || (shape_.cols > 0 && start == matrix_size())) {
    return Fault(fmt::format("the matrix has more than {} rows", shape_.rows));
  }
  Pad(matrix, start + shape_.cols);
}

void ObjectParser::CompleteMatrix(Object& matrix) { Pad(matrix, matrix_size()); }

int64_t ObjectParser::ParseRow(std::string_view line, int64_t number, Object& matrix) {
  Start(line, number);
  int64_t depth = 0;
  while (Accept('[')) ++depth;
  const size_t start = matrix.size();
  while (Peek() != '\0' && Peek() != ']') {
    if (matrix.size() > start || !AcceptInnerCell()) matrix.push_back(Entry());
    Accept(',');
  }
  while (Accept(']')) --depth;
  Accept(',');
  if (Peek() != '\0') Expected("the end of the row");
  if (matrix.size() > shape_.cols && matrix.size() == matrix_size() && start == 0 && depth == 0) {
    source_.Note(line_, "a line of {} entries is read as a whole matrix, row by row",
                 matrix.size());
  } else {
    MatrixRow(matrix, start);
  }
  return depth;
}

void ObjectParser::Word(Object& object) {
  for (const char letter : Token(false)) {
    const size_t place = shape_.alphabet.find(letter);
    if (place == kNowhere)
      throw Malformed{fmt::format("the word has a letter that is not in {}", shape_.alphabet)};
    object.push_back(static_cast<int32_t>(place));
  }
}

// {"a": 1, "b": 2} or a=1 b=2 in any order; or just the numbers, in the order of the labels.
void ObjectParser::Values(Object& values) {
  const size_t count = shape_.labels.size();
  if (Peek() == '[' || (Peek() != '{' && !Contains(Rest(), '='))) {
    List([&] { values.push_back(static_cast<int32_t>(Integer())); });
    if (values.size() != count)
      Fault(fmt::format("it has {} values, not {}", values.size(), count));
    return;
  }
  values.resize(count);
  given_.assign(count, false);
  const char closer = Accept('{') ? '}' : '\0';
  while (Peek() != closer) {
    std::string_view label = Rest().substr(0, Rest().find_first_of(":="));
    if (Peek() == '"' || Peek() == '\'') {
      label = Token(false);
    } else {
      at_ += label.size();
      label = TrimEnd(label);
    }
    if (!Accept(':') && !Accept('=')) Expected("':' or '='");
    const std::optional<int32_t> place = labels_.Find(label);
    if (!place || given_[*place]) {
      Fault(
          fmt::format("the label {} {}", Quoted(label), place ? "is repeated" : "does not exist"));
    }
    const auto value = static_cast<int32_t>(Integer());
    if (place) values[*place] = value;
    if (place) given_[*place] = true;
    Accept(',');
  }
  if (closer != '\0') ++at_;
  const size_t missing = std::find(given_.begin(), given_.end(), false) - given_.begin();
  if (missing < count) Fault(fmt::format("{} has no value", Quoted(shape_.labels[missing])));
}

// Sorts runs of `width` integers, and refuses a repeat.
void ObjectParser::Sort(Object& object, size_t width) {
  const auto less = [width](const int32_t* a, const int32_t* b) {
    return std::lexicographical_compare(a, a + width, b, b + width);
  };
  const auto first_fall = [&] {
    size_t i = width;
    while (i < object.size() && less(&object[i - width], &object[i])) i += width;
    return i;
  };
  if (!fault_.empty() || first_fall() >= object.size()) return;
  if (width == 1) {
    std::sort(object.begin(), object.end());
  } else {
    unsorted_ = object;
    order_.resize(object.size() / width);
    std::iota(order_.begin(), order_.end(), 0);
    std::sort(order_.begin(), order_.end(), [&](size_t a, size_t b) {
      return less(&unsorted_[a * width], &unsorted_[b * width]);
    });
    for (size_t i = 0; i < order_.size(); ++i)
      std::copy_n(&unsorted_[order_[i] * width], width, &object[i * width]);
  }
  if (const size_t i = first_fall(); i < object.size()) {
    std::string item;
    AppendJson(shape_, Object(&object[i], &object[i] + width), item);
    Fault(fmt::format("the set repeats {}", Quoted(item.substr(1, item.size() - 2))));
  }
}

void ObjectParser::Read(Object& object) {
  const size_t width = std::max(shape_.arity, 1);
  switch (shape_.kind) {
    case Kind::kMatrix:
      if (!Opens(Peek())) Expected("a list of rows");
      List([&] {
        if (!Opens(Peek())) Expected("a row in brackets");
        const size_t start = object.size();
        List([&] {
          if (object.size() > start || !AcceptInnerCell()) object.push_back(Entry());
        });
        MatrixRow(object, start);
      });
      return CompleteMatrix(object);
    case Kind::kSequence:
      if (shape_.labelled) return Values(object);
      return List([&] { object.push_back(static_cast<int32_t>(Integer())); });
    case Kind::kSet:
      List([&] { Item(object, false); });
      return Sort(object, width);
    case Kind::kPairs:
      List([&] { Pair(object); });
      return Sort(object, 2 * width);
    case Kind::kWord:
      return Word(object);
    case Kind::kItem:
      return Item(object, false);
  }
}

// A record starts {"key": where a set in our text format starts {"label", or {"label"}.
bool ObjectParser::AtRecord() {
  const char* const start = at_;
  bool record = false;
  if (Accept('{') && (Peek() == '"' || Peek() == '\'')) {
    at_ += std::min(StringLength(Rest()), Rest().size());
    record = Accept(':');
  }
  at_ = start;
  return record && (shape_.kind != Kind::kSequence || !shape_.labelled || HasNestedValue());
}

// This tells a record from values whose labels are "index" and "value".
bool ObjectParser::HasNestedValue() {
  const char* const start = at_;
  bool nested = false;
  while (!nested && Peek() != '\0') {
    const char c = *at_;
    at_ += c == '"' || c == '\'' ? std::min(StringLength(Rest()), Rest().size()) : 1;
    nested = c == ':' && Opens(Peek());
  }
  at_ = start;
  return nested;
}

void ObjectParser::SkipValue() {
  for (int64_t depth = 0; depth > 0 || (Peek() != ',' && Peek() != '}');) {
    const char c = Peek();
    const size_t length = c == '"' || c == '\'' ? StringLength(Rest()) : 1;
    if (c == '\0' || length == kNowhere) Expected("the rest of the record");
    depth += Opens(c) ? 1 : Closes(c) ? -1 : 0;
    at_ += length;
  }
}

void ObjectParser::Record(SavedSample& sample) {
  bool has_value = false;
  Expect('{');
  do {
    const std::string_view key = Token(false);
    Expect(':');
    const bool null = Peek() == 'n' && Rest().starts_with("null");
    if (key == "value") {
      if (std::exchange(has_value, true)) throw Malformed{"the record has two values"};
      Read(sample.object);
    } else if (key == "index" && !null) {
      sample.index = Index();
    } else if (key == "rank" && !null) {
      sample.rank = Integer(INT64_MIN, INT64_MAX);
    } else {
      SkipValue();
    }
  } while (Accept(',') && Peek() != '}');
  Expect('}');
  if (!has_value) throw Malformed{"the record has no \"value\""};
}

// Indices use all 64 bits.
uint64_t ObjectParser::Index() {
  uint64_t index = 0;
  Peek();
  const auto [stop, error] = std::from_chars(at_, end_, index);
  if (error != std::errc() || stop == end_ || !EndsToken(*stop)) return Integer(0, INT64_MAX);
  at_ = stop;
  return index;
}

void ObjectParser::ParseLine(std::string_view line, SavedSample& sample) {
  Start(line, sample.line);
  bare_ = !Opens(line[0]) && shape_.kind != Kind::kItem;
  if (AtRecord()) {
    Record(sample);
  } else if (const auto place =
                 shape_.kind == Kind::kItem && line[0] != '"' ? labels_.Find(line) : std::nullopt) {
    return sample.object.push_back(*place);
  } else {
    Read(sample.object);
  }
  Accept(',');
  if (Peek() != '\0') Expected("the end of the line");
}

}  // namespace birkhoff::formats

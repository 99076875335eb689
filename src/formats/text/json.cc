#include <iterator>
#include <nlohmann/json.hpp>

#include "src/formats/text/value.h"

namespace birkhoff::formats {
namespace {

// An iterator that keeps the line of the last character passed, which the parser does not tell.
struct CountingIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char* at;
  int32_t* line;
  bool after_newline = false;

  reference operator*() const { return *at; }
  CountingIterator& operator++() {
    *line += after_newline;
    after_newline = *at++ == '\n';
    return *this;
  }
  bool operator==(const CountingIterator& other) const { return at == other.at; }
};

// The parser's own tree would round numbers and reorder keys, so its events build ours.
class TreeBuilder {
 public:
  TreeBuilder(const Source& source, const int32_t& line) : source_(source), line_(line) {}

  bool null() { return Add(Value::Kind::kAtom, "null"); }
  bool boolean(bool value) { return Add(Value::Kind::kAtom, value ? "true" : "false"); }
  bool number_integer(int64_t value) { return Add(Value::Kind::kAtom, std::to_string(value)); }
  bool number_unsigned(uint64_t value) { return Add(Value::Kind::kAtom, std::to_string(value)); }
  bool number_float(double, std::string spelling) {
    std::replace(spelling.begin(), spelling.end(), ',', '.');  // it has the locale's decimal mark
    return Add(Value::Kind::kAtom, std::move(spelling));
  }
  bool string(const std::string& text) { return Add(Value::Kind::kString, text); }
  bool key(const std::string& text) { return string(text); }
  bool start_array(size_t) { return Open(Value::Kind::kList); }
  bool start_object(size_t) { return Open(Value::Kind::kMap); }
  bool end_array() { return Close(); }
  bool end_object() { return Close(); }
  static bool binary(const nlohmann::json::binary_t&) { return false; }
  static bool parse_error(size_t, const std::string&, const std::exception&) { return false; }

  Value Root() { return std::move(stack_.front()); }

 private:
  bool Add(Value::Kind kind, std::string text) {
    source_.Limit(line_, ++count_, kMaxValues, "values");
    stack_.push_back({.kind = kind, .line = line_, .text = std::move(text)});
    return true;
  }

  bool Open(Value::Kind kind) {
    open_.push_back(stack_.size());
    source_.Limit(line_, open_.size(), kMaxNesting, "levels of nesting");
    return Add(kind, "");
  }

  bool Close() {
    const auto first = stack_.begin() + open_.back() + 1;
    first[-1].items.assign(std::make_move_iterator(first), std::make_move_iterator(stack_.end()));
    stack_.erase(first, stack_.end());
    open_.pop_back();
    return true;
  }

  const Source& source_;
  const int32_t& line_;
  std::vector<Value> stack_;  // each open list or map, followed by its items so far
  std::vector<size_t> open_;
  int64_t count_ = 0;
};

}  // namespace

std::optional<Value> ParseJson(std::string_view text, const Source& source, int64_t first_line) {
  auto line = static_cast<int32_t>(first_line);
  TreeBuilder builder(source, line);
  const CountingIterator begin{text.data(), &line}, end{text.data() + text.size(), &line};
  if (!nlohmann::json::sax_parse(begin, end, &builder)) return std::nullopt;
  return builder.Root();
}

}  // namespace birkhoff::formats

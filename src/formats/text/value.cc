#include "src/formats/text/value.h"

#include <algorithm>

#include "src/formats/text/escape.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

// What JSON lacks: tuples, sets, single quotes, bare words, comments, trailing commas, and rows of
// numbers without commas.
class LiteralParser {
 public:
  LiteralParser(std::string_view text, const Source& source, int64_t line)
      : rest_(text), source_(source), line_(static_cast<int32_t>(line)) {}

  Value ParseAll() {
    Value all{.kind = Value::Kind::kList, .line = line_};
    while (SkipBlanks()) {
      all.items.push_back(Parse(1));
      Accept(',');
    }
    if (all.items.empty()) Expected("a value");
    return all.items.size() == 1 ? std::move(all.items[0]) : std::move(all);
  }

 private:
  [[noreturn]] void Expected(std::string_view what) const {
    const std::string found = Quoted(rest_.substr(0, rest_.find('\n')));
    source_.Fail(line_, "expected {}, found {}", what, rest_.empty() ? "the end" : found);
  }

  bool SkipBlanks() {
    while (!rest_.empty()) {
      const size_t length = IsComment(rest_) ? rest_.find('\n') : BlankLength(rest_);
      if (length == 0) return true;
      line_ += rest_[0] == '\n';
      rest_.remove_prefix(std::min(length, rest_.size()));
    }
    return false;
  }

  bool Accept(char c) {
    if (!SkipBlanks() || rest_[0] != c) return false;
    rest_.remove_prefix(1);
    return true;
  }

  Value Parse(int depth) {
    if (!SkipBlanks()) Expected("a value");
    source_.Limit(line_, ++count_, kMaxValues, "values");
    if (Opens(rest_[0])) return ParseGroup(depth);
    if (rest_[0] == '"' || rest_[0] == '\'') return ParseString();
    if (rest_.starts_with("“") || rest_.starts_with("‘")) Expected("straight quotes");
    const std::string_view word = rest_.substr(0, rest_.find_first_of(" \t\n,:()[]{}\""));
    if (word.empty()) Expected("a value");
    rest_.remove_prefix(word.size());
    if (rest_.starts_with('(') && (word.starts_with("np.") || word == "frozenset")) {
      Value call = ParseGroup(depth);
      return call.items.size() == 1 ? std::move(call.items[0]) : std::move(call);
    }
    return {.line = line_, .text = std::string(word)};
  }

  Value ParseGroup(int depth) {
    source_.Limit(line_, depth, kMaxNesting, "levels of nesting");
    Value group{.kind = Value::Kind::kList, .opener = rest_[0], .line = line_};
    const char closer = CloserOf(group.opener);
    rest_.remove_prefix(1);
    bool commas = false, spaces = false;
    while (!Accept(closer)) {
      group.items.push_back(Parse(depth + 1));
      if (group.opener == '{' && (group.map() || group.items.size() == 1) && Accept(':')) {
        group.kind = Value::Kind::kMap;
        group.items.push_back(Parse(depth + 1));
      } else if (group.map()) {
        Expected("':'");
      }
      if (Accept(closer)) break;
      const Value& last = group.items.back();
      const bool in_matrix =
          group.opener == '[' && !commas && !rest_.empty() && (last.list() || IsNumber(last.text));
      if (!spaces && Accept(',')) {
        commas = true;
      } else if (in_matrix) {
        spaces = true;
      } else {
        Expected(fmt::format("',' or '{}'", closer));
      }
    }
    if (group.opener == '{' && group.items.empty()) group.kind = Value::Kind::kMap;
    return group;
  }

  // Respells the string in JSON, which has nearly the same escapes.
  Value ParseString() {
    std::string json = "\"";
    size_t i = 1;
    for (; i < rest_.size() && rest_[i] != rest_[0] && rest_[i] != '\n'; ++i) {
      if (rest_[i] == '\\' && i + 1 < rest_.size()) {
        const char c = rest_[++i];
        json += c == '\'' ? "'" : c == 'x' ? "\\u00" : std::string{'\\', c};
      } else {
        json += rest_[i] == '"' ? "\\\"" : std::string(1, rest_[i]);
      }
    }
    std::optional<Value> value = ParseJson(json + '"', source_, line_);
    if (!value || i == rest_.size() || rest_[i] == '\n') Expected("a well-formed string");
    rest_.remove_prefix(i + 1);
    return *std::move(value);
  }

  std::string_view rest_;
  const Source& source_;
  int32_t line_;
  int64_t count_ = 0;
};

void RefuseRepeatedKeys(const Value& value, const Source& source) {
  for (const Value& item : value.items) RefuseRepeatedKeys(item, source);
  if (!value.map()) return;
  std::vector<std::pair<std::string, int32_t>> keys;
  for (size_t i = 0; i < value.items.size(); i += 2) {
    keys.emplace_back(value.items[i].Spelling(), value.items[i].line);
  }
  std::sort(keys.begin(), keys.end());
  for (size_t i = 1; i < keys.size(); ++i) {
    if (keys[i].first != keys[i - 1].first) continue;
    source.Fail(keys[i].second, "the key {} is repeated", Quoted(keys[i].first));
  }
}

}  // namespace

const Value* Value::Find(std::initializer_list<std::string_view> keys) const {
  for (const std::string_view key : keys) {
    for (size_t i = 0; map() && i < items.size(); i += 2) {
      if (items[i].text.size() == key.size() && Lower(items[i].text) == key) return &items[i + 1];
    }
  }
  return nullptr;
}

std::string Value::Spelling() const {
  if (scalar()) return text;
  const char bracket = map() ? '{' : opener;
  std::string spelling(1, bracket);
  for (size_t i = 0; i < items.size(); ++i) {
    if (i > 0) spelling += map() && i % 2 == 1 ? ": " : ", ";
    spelling += items[i].kind == Kind::kString ? "'" + items[i].text + "'" : items[i].Spelling();
  }
  return spelling + (bracket == '(' && items.size() == 1 ? "," : "") + CloserOf(bracket);
}

bool LooksLikeValue(std::string_view text) {
  Lines lines(text);
  for (std::string_view line; lines.NextData(line);) {
    if (!Opens(line[0])) return false;
    const size_t length = GroupLength(line);
    // A bracket inside a string can end the group too soon.
    if (length == kNowhere || Contains(line.substr(0, length), '"')) return true;
    const std::string_view rest = Trim(line.substr(length));
    if (!rest.empty() && rest != "," && !IsComment(rest) && !Closes(rest[0])) return false;
  }
  return Lines(text).NextData(text);
}

void Unwrap(std::string& text) {
  const std::string_view all = Trim(text);
  const size_t open = all.find_first_of("[({");
  if (open == kNowhere || open == 0 || !IsLetter(all[0]) ||
      GroupLength(all.substr(open)) != all.size() - open) {
    return;
  }
  std::string_view name = TrimEnd(all.substr(0, open));
  const bool assigned = name.ends_with('=');
  if (assigned) name = TrimEnd(name.substr(0, name.size() - 1));
  const bool called = name.size() == open && all[open] == '(' && Contains("[{", all[open + 1]);
  const auto in_name = [](char c) { return IsLetter(c) || IsDigit(c) || c == '_' || c == '.'; };
  if (!(assigned || called) || !std::all_of(name.begin(), name.end(), in_name)) return;
  const auto start = text.begin() + (all.data() - text.data());
  std::replace_if(
      start, start + open + called, [](char c) { return c != '\n'; }, ' ');
  if (called) start[all.size() - 1] = ' ';
}

Value ParseValue(std::string_view text, const Source& source, int64_t first_line) {
  std::optional<Value> value = ParseJson(text, source, first_line);
  if (!value) value = LiteralParser(text, source, first_line).ParseAll();
  RefuseRepeatedKeys(*value, source);
  return *std::move(value);
}

}  // namespace birkhoff::formats

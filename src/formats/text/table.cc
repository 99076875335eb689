#include "src/formats/text/table.h"

#include <algorithm>

#include "src/formats/text/escape.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

// Longer signs come before their prefixes.
constexpr std::string_view kSigns[] = {"<->", "-->", "<--", "->", "<-", "--", "<=", ">=", "=>",
                                       "<",   ">",   "→",   "←",  "≤",  "≥",  "⋖",  "≺"};

size_t SignLength(std::string_view text) {
  const char c = text[0];
  if (c != '<' && c != '>' && c != '-' && c != '=' && c != '\xE2') return 0;
  if (text.size() > 2 && text.starts_with("<-") && IsDigit(text[2])) return 1;  // -2<-1
  for (const std::string_view sign : kSigns) {
    if (text.starts_with(sign)) return sign.size();
  }
  return 0;
}

bool IsSpreadsheetError(std::string_view text) {
  if (!text.starts_with('#')) return false;
  const std::string_view word = text.substr(0, text.find_first_of(" \t,;"));
  return IsOneOf(word, {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"});
}

// Cuts one line into fields.
class Splitter {
 public:
  Splitter(std::string_view line, char separator, std::vector<Field>& fields,
           std::deque<std::string>& unescaped)
      : rest_(line), separator_(separator), fields_(fields), unescaped_(unescaped) {
    const size_t first = fields.size();
    bool due = true, after_separator = false;
    while (SkipBlanks() && fields.size() <= kMaxFields) {
      if (AtSeparator(0)) {
        if (due && separator != ' ') fields.push_back({});
        rest_.remove_prefix(1);
        due = true;
        after_separator = count_ > 0;
        continue;
      }
      if (AtComment()) break;
      if (!TakeSign() && !TakeQuoted()) TakePlain();
      separated_ |= after_separator || (separator == ' ' && count_ > 0);
      due = false;
      ++count_;
    }
    while (fields.size() > first && fields.back().missing()) fields.pop_back();
  }

  // Whether the separator stood between two fields.
  bool separated() const { return separated_; }
  bool unclosed() const { return unclosed_; }

 private:
  size_t BlankAt(size_t i) const {
    return separator_ == '\t' && rest_[i] == '\t' ? 0 : BlankLength(rest_.substr(i));
  }

  bool SkipBlanks() {
    while (!rest_.empty() && BlankAt(0) > 0) rest_.remove_prefix(BlankAt(0));
    return !rest_.empty();
  }

  // A comma or semicolon also separates at the end of a line, and among spaces.
  bool AtSeparator(size_t i) const {
    const char c = rest_[i];
    if (c == separator_) return true;
    if (c != ',' && c != ';') return false;
    return i + 1 == rest_.size() || (separator_ == ' ' && BlankAt(i + 1) > 0);
  }

  bool EndsField(size_t i) const {
    return i == rest_.size() || BlankAt(i) > 0 || AtSeparator(i) || SignLength(rest_.substr(i)) > 0;
  }

  // `#1` may be a label, and `#N/A` is a field that must not pass for a missing one.
  bool AtComment() const {
    if (rest_[0] != '#' || IsSpreadsheetError(rest_)) return false;
    return EndsField(1) || (separator_ == ' ' && count_ >= 2);
  }

  void Take(size_t length, std::string_view text, Field::Kind kind) {
    fields_.push_back({text, kind});
    rest_.remove_prefix(length);
  }

  bool TakeSign() {
    const bool dash = separator_ == ' ' && count_ > 0 && rest_.starts_with("- ");
    const size_t length = dash ? 1 : SignLength(rest_);
    if (length > 0) Take(length, rest_.substr(0, length), Field::Kind::kSign);
    return length > 0;
  }

  // Inside quotes, a quote is doubled as in CSV or follows a backslash.
  bool TakeQuoted() {
    const bool curly = rest_.starts_with("“");
    if (!quotes_close_ || (!curly && rest_[0] != '"' && rest_[0] != '\'')) return false;
    const std::string_view quote = curly ? "”" : rest_.substr(0, 1);
    const size_t width = quote.size();
    std::string text;
    for (size_t i = width; i < rest_.size();) {
      const std::string_view ahead = rest_.substr(i);
      const bool at_quote = ahead.starts_with(quote);
      if (at_quote && ahead.substr(width).starts_with(quote)) {
        text += quote;
        i += 2 * width;
      } else if (ahead[0] == '\\' && ahead.substr(1).starts_with(quote) &&
                 ahead.find(quote, 1 + width) != kNowhere &&
                 (separator_ == ' ' || !AtSeparator(i + 1 + width))) {
        text += quote;
        i += 1 + width;
      } else if (at_quote && EndsField(i + width)) {
        const std::string_view raw = rest_.substr(width, i - width);
        Take(i + width, raw == text ? raw : unescaped_.emplace_back(text), Field::Kind::kQuoted);
        return true;
      } else if (at_quote && quote == "\"") {
        break;
      } else {
        text += rest_[i++];
      }
    }
    unclosed_ |= quote == "\"";
    quotes_close_ = false;
    return false;
  }

  void TakePlain() {
    size_t end = 0;
    while (end < rest_.size()) {
      if (IsDigit(rest_[end]) || IsLetter(rest_[end])) {
        ++end;
        continue;
      }
      if (AtSeparator(end) || SignLength(rest_.substr(end)) > 0) break;
      if (BlankAt(end) > 0 && (separator_ == ' ' || rest_.substr(end + 1).starts_with("# "))) break;
      const size_t group = groups_close_ && Opens(rest_[end]) ? GroupLength(rest_.substr(end)) : 1;
      groups_close_ &= group != kNowhere;
      end += group == kNowhere ? 1 : group;
    }
    Take(end, TrimEnd(rest_.substr(0, end)), Field::Kind::kPlain);
  }

  std::string_view rest_;
  const char separator_;
  std::vector<Field>& fields_;
  std::deque<std::string>& unescaped_;
  size_t count_ = 0;
  bool separated_ = false, unclosed_ = false;
  // After one search has failed there are no more, or a line of brackets would take quadratic time.
  bool groups_close_ = true, quotes_close_ = true;
};

// As in `a b 0,5` and `1,2 1,3`, where it is the spaces that separate.
bool CommasAreInNumbers(std::string_view line) {
  for (size_t i = line.find(','); i != kNowhere; i = line.find(',', i + 1)) {
    if (i == 0 || i + 1 == line.size() || !IsDigit(line[i - 1]) || !IsDigit(line[i + 1])) {
      return false;
    }
  }
  return ContainsAny(line.substr(0, line.find(" #")), " \t");
}

bool DeclaresSeparator(std::string_view line) {
  return line.size() == 5 && line.starts_with("sep=") && ContainsAny(line.substr(4), ",;|");
}

// The first of tab, semicolon and comma that splits half of the lines that anything splits, or the
// last of them, since titles come first. Tabs are just blanks unless a field has a space in it.
char ChooseSeparator(std::string_view text) {
  constexpr std::string_view kCandidates = "\t;, ";
  constexpr int kSampledLines = 1000;
  int splits[4] = {}, split_lines = 0;
  char last = ' ';
  bool spaces_between_tabs = false;
  std::vector<Field> fields;
  std::deque<std::string> unescaped;
  Lines lines(text);
  for (std::string_view line; split_lines < kSampledLines && lines.NextData(line);) {
    if (DeclaresSeparator(line)) return line[4];
    bool split = false;
    for (int k = 3; k >= 0; --k) {
      const char candidate = kCandidates[k];
      if (!Contains(line, candidate) || (candidate == ',' && CommasAreInNumbers(line))) continue;
      fields.clear();
      const bool lone_label = splits[k] > 0 && line.ends_with(candidate);  // as in `San Jose,`
      if (!lone_label && !Splitter(line, candidate, fields, unescaped).separated()) continue;
      ++splits[k];
      split = true;
      last = candidate;
      for (const Field& field : fields) {
        spaces_between_tabs |= candidate == '\t' && field.plain() && Contains(field.text, ' ');
      }
    }
    split_lines += split;
  }
  for (int k = 0; k < 3; ++k) {
    if (last == kCandidates[k] || 2 * splits[k] > split_lines) {
      return kCandidates[k] == '\t' && !spaces_between_tabs ? ' ' : kCandidates[k];
    }
  }
  return ' ';
}

}  // namespace

bool Row::HasSign() const {
  return std::any_of(fields.begin(), fields.end(), [](const Field& field) { return field.sign(); });
}

Table::Table(std::string_view text, Source& source, int64_t first_line)
    : separator_(ChooseSeparator(text)) {
  if (separator_ == ';') source.SawSemicolons();
  std::vector<size_t> ends;
  Lines lines(text, first_line);
  for (std::string_view line; lines.Next(line);) {
    const std::string_view trimmed = Trim(line);
    if (IsSpreadsheetError(trimmed))
      source.Fail(lines.number(), "a spreadsheet's error value in {}", Quoted(trimmed));
    if (trimmed.size() > 1 && trimmed[0] == '#' && IsDigit(trimmed[1])) {
      source.Note(lines.number(), "{} is read as a comment; quote a label that starts with #",
                  Quoted(trimmed));
    }
    if (IsComment(trimmed) || DeclaresSeparator(trimmed)) continue;
    const size_t start = fields_.size();
    if (Splitter(TrimEnd(line), separator_, fields_, unescaped_).unclosed()) {
      source.Fail(lines.number(), "a quoted field does not end properly in {}", Quoted(trimmed));
    }
    source.Limit(lines.number(), fields_.size(), kMaxFields, "fields");
    if (fields_.size() == start) continue;
    rows_.push_back({lines.number(), line, {}});
    ends.push_back(fields_.size());
  }
  if (rows_.empty()) source.Fail(0, "the file holds only comments and blank lines");
  for (size_t r = 0, start = 0; r < rows_.size(); start = ends[r++]) {
    rows_[r].fields = std::span(fields_).subspan(start, ends[r] - start);
  }
  DropEmptyColumns();
}

// A spreadsheet whose table does not start in the first column writes them.
void Table::DropEmptyColumns() {
  std::vector<bool> used;
  for (const Row& row : rows_) {
    if (used.size() < row.size()) used.resize(row.size());
    for (size_t i = 0; i < row.size(); ++i) used[i] = used[i] || !row.fields[i].missing();
  }
  if (std::find(used.begin(), used.end(), false) == used.end()) return;
  for (Row& row : rows_) {
    Field* const kept = &fields_[row.fields.data() - fields_.data()];
    size_t count = 0;
    for (size_t i = 0; i < row.size(); ++i) {
      if (used[i]) kept[count++] = row.fields[i];
    }
    row.fields = row.fields.first(count);
  }
}

std::string ColumnName(std::string_view text) {
  std::string name = Lower(text);
  std::erase_if(name, [](char c) { return IsAscii(c) && !IsLetter(c) && !IsDigit(c); });
  return name;
}

std::string StemOf(std::string_view name) {
  std::string stem(name);
  std::erase_if(stem, IsDigit);
  return stem;
}

bool CountUp(size_t count, const std::function<std::string_view(size_t)>& name) {
  if (count == 0) return false;
  const std::string_view first = name(0);
  const size_t digit = first.find_last_of("0123456789");
  if (digit == kNowhere || first[digit] > '1' || (digit > 0 && IsDigit(first[digit - 1]))) {
    return false;
  }
  for (size_t i = 1; i < count; ++i) {
    const size_t number = first[digit] - '0' + i;
    if (name(i) != fmt::format("{}{}{}", first.substr(0, digit), number, first.substr(digit + 1))) {
      return false;
    }
  }
  return true;
}

}  // namespace birkhoff::formats

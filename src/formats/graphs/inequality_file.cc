#include "src/formats/graphs/inequality_file.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "src/base/watch.h"
#include "src/formats/graphs/graph_builder.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/label_index.h"
#include "src/formats/text/number.h"
#include "src/formats/text/strings.h"
#include "src/formats/text/text.h"
#include "src/formats/text/value.h"

namespace birkhoff {
namespace formats {
namespace {

constexpr int64_t kMaxNumber = 100'000'000;
constexpr size_t kMaxTerms = 16;

struct Relation {
  std::string_view sign;
  bool less, greater;  // `=` is both
  int64_t gap;
};

constexpr Relation kRelations[] = {
    {"<=", true, false, 0}, {">=", false, true, 0}, {"==", true, true, 0}, {"=", true, true, 0},
    {"<", true, false, 1},  {">", false, true, 1},  {"≤", true, false, 0}, {"≥", false, true, 0},
    {"⩽", true, false, 0},  {"⩾", false, true, 0},  {"≦", true, false, 0}, {"≧", false, true, 0}};

// One side of a relation.
struct Sum {
  std::vector<Vertex> added, subtracted;
  int64_t constant = 0;
  bool absolute = false;

  Sum operator-() const { return {subtracted, added, -constant}; }
};

// The bytes of the character that the text starts with, if a name may have it, or 0. Beyond ASCII
// that is all but the blocks of signs, among which subscripts and primes are no signs.
size_t NameCharacter(std::string_view text) {
  if (text.empty() || BlankLength(text) > 0) return 0;
  const char c = text[0];
  if (IsAscii(c)) return IsLetter(c) || IsDigit(c) || Contains("_.'", c) ? 1 : 0;
  const bool sign = c == '\xC2' || c == '\xE2' || text.starts_with("×") || text.starts_with("÷");
  const bool mark = text.starts_with("\xE2\x82") || text.starts_with("′") || text.starts_with("µ");
  return sign && !mark ? 0 : CharacterLength(text);
}

// The length of [1,-2], {i} or (1, 2) at the start of the text, or 0. Anything else in brackets may
// be arithmetic, as in max(a, b) and (a - b), which must not pass for a name.
size_t IndexLength(std::string_view text) {
  const size_t end = text.empty() || !Opens(text[0]) ? kNowhere : text.find(CloserOf(text[0]));
  if (end == kNowhere) return 0;
  for (std::string_view index : Split(text.substr(1, end - 1), ",")) {
    if (ToInteger(index)) continue;
    while (const size_t length = NameCharacter(index)) index.remove_prefix(length);
    if (text[0] == '(' || !index.empty()) return 0;
  }
  return end + 1;
}

class Reader {
 public:
  explicit Reader(Source& source) : source_(source) {}

  void ReadLine(std::string_view text, int64_t line) {
    rest_ = text;
    line_ = line;
    while (!AtEnd()) {
      if (Accept(";")) continue;
      ReadChain();
      if (!AtEnd() && !Accept(";")) Expected("<=, <, =, >, >=, + or -");
    }
  }

  InequalityFile Finish() && {
    if (file_.labels.empty()) source_.Fail(0, "the file has no inequalities");
    for (size_t v = 0; v < hyphen_line_.size(); ++v) {
      if (hyphen_line_[v] == 0) continue;
      source_.Note(hyphen_line_[v],
                   "the - after {} is read as minus; put a name with a - in quotes",
                   Quoted(file_.labels[v]));
    }
    return std::move(file_);
  }

 private:
  [[noreturn]] void Expected(std::string_view what) const {
    source_.Fail(line_, "expected {}, found {}{}", what,
                 rest_.empty() ? "the end of the line" : Quoted(rest_),
                 rest_.starts_with(',') ? "; put ; or a new line between inequalities" : "");
  }

  void SkipBlanks() {
    while (const size_t length = BlankLength(rest_)) rest_.remove_prefix(length);
  }

  // A spreadsheet pads a line with commas.
  bool AtEnd() {
    SkipBlanks();
    const size_t more = rest_.find_first_not_of(", \t");
    return more == kNowhere || rest_[more] == '#';
  }

  bool Accept(std::string_view sign) {
    SkipBlanks();
    if (!rest_.starts_with(sign)) return false;
    rest_.remove_prefix(sign.size());
    return true;
  }

  bool AcceptMinus() { return Accept("-") || Accept("−") || Accept("–"); }

  const Relation* AcceptRelation() {
    const auto accepted = [&](const Relation& relation) { return Accept(relation.sign); };
    const Relation* found = std::ranges::find_if(kRelations, accepted);
    return found == std::end(kRelations) ? nullptr : found;
  }

  void ReadChain() {
    Sum left = ReadSide();
    const Relation* relation = AcceptRelation();
    if (relation == nullptr) Expected("<=, <, =, > or >=");
    for (; relation != nullptr; relation = AcceptRelation()) {
      Watch::Tick();
      Sum right = ReadSide();
      if (relation->less) Impose(left, right, relation->gap);
      if (relation->greater) Impose(right, left, relation->gap);
      left = std::move(right);
    }
  }

  Sum ReadSide() {
    const std::string_view closer = Accept("|") ? "|" : Accept("abs(") ? ")" : "";
    Sum sum{.absolute = !closer.empty()};
    bool minus = AcceptMinus();
    if (!minus) Accept("+");
    size_t terms = 0;
    do {
      if (++terms > kMaxTerms) RefuseForm();
      ReadTerm(minus, sum);
      minus = AcceptMinus();
    } while (minus || Accept("+"));
    if (!Accept(closer)) Expected(Quoted(closer));
    return sum;
  }

  void ReadTerm(bool minus, Sum& sum) {
    // Programs print a + -1.
    if (AcceptMinus()) minus = !minus;
    if (rest_.empty() || !(IsDigit(rest_[0]) || rest_[0] == '.')) {
      return (minus ? sum.subtracted : sum.added).push_back(ReadVariable());
    }
    const std::string_view word = TakeName();
    const std::optional<int64_t> number = ToWhole(word);
    if (!number && !ConsistsOf(word, "0123456789")) {
      source_.Fail(line_, "{} is no whole number; put a name that starts with a digit in quotes",
                   Quoted(word));
    }
    if (word.size() > 4 && word[word.size() - 4] == '.' && word.ends_with("000")) {
      source_.Fail(line_, "the point in {} may mark thousands; leave it out", Quoted(word));
    }
    source_.Limit(line_, number.value_or(INT64_MAX), kMaxNumber, "for a number");
    sum.constant += minus ? -*number : *number;
  }

  std::string_view TakeName() {
    size_t end = 0;
    while (const size_t more = NameCharacter(rest_.substr(end)) + IndexLength(rest_.substr(end))) {
      end += more;
    }
    const std::string_view name = rest_.substr(0, end);
    rest_.remove_prefix(end);
    return name;
  }

  std::string TakeQuotedName() {
    size_t end = 1;
    while (end < rest_.size() && rest_[end] != rest_[0]) end += rest_[end] == '\\' ? 2 : 1;
    if (end >= rest_.size() || end == 1) Expected("a name between quotes");
    std::string name = ParseValue(rest_.substr(0, end + 1), source_, line_).text;
    rest_.remove_prefix(end + 1);
    return name;
  }

  Vertex ReadVariable() {
    const bool quoted = rest_.starts_with('"') || rest_.starts_with('\'');
    // (1, 2) is a name, but (1) is a number.
    const bool bracketed =
        !rest_.empty() && Opens(rest_[0]) && !Contains(rest_.substr(0, IndexLength(rest_)), ',');
    const std::string name = quoted ? TakeQuotedName() : std::string(bracketed ? "" : TakeName());
    if (name.empty()) Expected("a name or a whole number");
    const bool hyphen = !quoted && rest_.starts_with('-') && NameCharacter(rest_.substr(1)) > 0;
    if (const std::optional<Vertex> known = index_.Find(name)) {
      if (!hyphen) hyphen_line_[*known] = 0;
      return *known;
    }
    source_.Limit(line_, std::ssize(file_.labels) + 1, kMaxVertices, "variables");
    file_.labels.push_back(name);
    file_.inequalities.bounds.emplace_back();
    hyphen_line_.push_back(hyphen ? line_ : 0);
    return static_cast<Vertex>(file_.labels.size() - 1);
  }

  [[noreturn]] void RefuseForm() const {
    source_.Fail(line_, "only one variable, or the difference of two, can be bounded");
  }

  // low + gap <= high.
  void Impose(Sum low, const Sum& high, int64_t gap) {
    if (high.absolute) source_.Fail(line_, "an absolute value can only be bounded from above");
    if (std::exchange(low.absolute, false)) Impose(-low, high, gap);
    std::vector<Vertex>&lower = low.added, &upper = low.subtracted;
    lower.insert(lower.end(), high.subtracted.begin(), high.subtracted.end());
    upper.insert(upper.end(), high.added.begin(), high.added.end());
    const int64_t c = high.constant - low.constant - gap;
    if (lower.size() > 1 || upper.size() > 1) RefuseForm();
    if (lower.empty() && upper.empty()) {
      source_.Fail(line_, "two numbers are compared; put a name that is a number in quotes");
    }
    auto& [bounds, differences] = file_.inequalities;
    if (upper.empty()) {
      bounds[lower[0]].highest = std::min(bounds[lower[0]].highest.value_or(c), c);
    } else if (lower.empty()) {
      bounds[upper[0]].lowest = std::max(bounds[upper[0]].lowest.value_or(-c), -c);
    } else {
      source_.Limit(line_, std::ssize(differences) + 1, kMaxEdges, "differences");
      differences.push_back({lower[0], upper[0], c});
    }
  }

  Source& source_;
  InequalityFile file_;
  LabelIndex index_{file_.labels};
  // By variable: its first line, as long as it has only been seen as in task-1; and otherwise 0.
  std::vector<int64_t> hyphen_line_;
  std::string_view rest_;
  int64_t line_ = 0;
};

}  // namespace
}  // namespace formats

InequalityFile ParseInequalities(const File& file, Notes& notes) {
  formats::Source source(file.name, notes);
  const std::string text = formats::DecodeText(file, source);
  formats::Reader reader(source);
  formats::Lines lines(text);
  for (std::string_view line; lines.NextData(line);) reader.ReadLine(line, lines.number());
  return std::move(reader).Finish();
}

}  // namespace birkhoff

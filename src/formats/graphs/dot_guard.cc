#include "src/formats/graphs/dot_guard.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "src/formats/text/escape.h"
#include "src/formats/text/strings.h"
#include "src/formats/text/value.h"

namespace birkhoff::formats {
namespace {

// cgraph's buffer for a message, which quotes a word, holds 1024 bytes.
constexpr int64_t kMaxWord = 500;
constexpr int64_t kMaxString = 1 << 20;
// A node or an edge is entered in each subgraph around it, and has a slot for every attribute.
constexpr int64_t kMaxEntries = 8'000'000;
constexpr int64_t kMaxSlots = 128'000'000;
constexpr int64_t kEntriesOfSubgraph = 8;
// Its parser keeps a whole chain on a stack of fixed size.
constexpr int64_t kMaxChain = 2000;

bool InWord(char c) { return IsLetter(c) || IsDigit(c) || !IsAscii(c) || c == '_' || c == '.'; }

class Lexer {
 public:
  Lexer(std::string& text, const Source& source) : text_(text), source_(source) {}

  int64_t line() const { return line_; }

  // Empty at the end.
  std::string_view Next() {
    while (at_ < text_.size()) {
      const std::string_view rest = std::string_view(text_).substr(at_);
      const size_t comment = CommentLength(rest),
                   length = comment > 0 ? comment : TokenLength(rest);
      for (const size_t end = at_ + length; at_ < end; ++at_) {
        line_ += text_[at_] == '\n';
        if (comment > 0 && text_[at_] != '\n') text_[at_] = ' ';
      }
      if (!IsBlank(rest[0])) return rest.substr(0, length);
    }
    return "";
  }

 private:
  size_t CommentLength(std::string_view rest) const {
    if (rest[0] == '#' || rest.starts_with("//") || rest.starts_with("```"))
      return std::min(rest.find('\n'), rest.size());
    if (!rest.starts_with("/*")) return 0;
    const size_t end = rest.find("*/", 2);
    if (end == kNowhere) source_.Fail(line_, "a comment does not end");
    return end + 2;
  }

  size_t TokenLength(std::string_view rest) const {
    if (rest[0] == '"' || rest[0] == '<') return StringLength(rest);
    if (rest.starts_with("->") || rest.starts_with("--")) return 2;
    if (IsBlank(rest[0]) || Contains("{}[];,:=+", rest[0])) return 1;
    if (rest.starts_with("“") || rest.starts_with("\u00A0") ||
        (!InWord(rest[0]) && rest[0] != '-')) {
      source_.Fail(line_, "syntax error near {}", Quoted(rest.substr(0, rest.find('\n'))));
    }
    const size_t length = std::find_if_not(rest.begin() + 1, rest.end(), InWord) - rest.begin();
    source_.Limit(line_, length, kMaxWord, "bytes in a name without quotes");
    return length;
  }

  size_t StringLength(std::string_view rest) const {
    const bool html = rest[0] == '<';
    int64_t depth = 1;
    for (size_t i = 1; i < rest.size(); ++i) {
      source_.Limit(line_, i, kMaxString, "bytes in a string");
      if (html) depth += rest[i] == '<' ? 1 : rest[i] == '>' ? -1 : 0;
      if (html ? depth == 0 : rest[i] == '"') return i + 1;
      if (!html && rest[i] == '\\') ++i;
    }
    source_.Fail(line_, "a string does not end");
  }

  std::string& text_;
  const Source& source_;
  size_t at_ = 0;
  int64_t line_ = 1;
};

// Bounds from above what the statements make, without parsing them.
class Estimate {
 public:
  explicit Estimate(const Source& source) : source_(source) {}

  void See(std::string_view token, int64_t line) {
    if (token == "=") attributes_.insert(previous_);
    if (token == "[" || token == "]") {
      in_attributes_ = token == "[";
    } else if (!in_attributes_) {
      SeeStatement(token);
    }
    source_.Limit(line, scopes_.size() - 1, kMaxNesting, "levels of nesting");
    source_.Limit(line, scopes_.back().chain, kMaxChain, "edges in one statement");
    source_.Limit(line, entries_, kMaxEntries, "nodes and edges in DOT");
    source_.Limit(line, entries_ * attributes_.size(), kMaxSlots, "attribute values in DOT");
    before_previous_ = previous_;
    previous_ = token;
  }

 private:
  struct Scope {
    std::string name;
    int64_t nodes = 0;
    int64_t tails = 0, heads = 0;  // on either side of the last edge sign
    int64_t chain = 0;
    bool continues = false;  // the next operand belongs to the same statement
  };

  void SeeStatement(std::string_view token) {
    Scope& scope = scopes_.back();
    if (token == "{") {
      // A subgraph with a name can be opened again, and then stands for all the nodes it has had.
      const bool named = Lower(before_previous_) == "subgraph" || before_previous_ == "+";
      scopes_.push_back({.name = named ? std::string(previous_) : ""});
      entries_ += kEntriesOfSubgraph;
    } else if (token == "}" && scopes_.size() > 1) {
      std::erase_if(scope.name, [](char c) { return !InWord(c); });
      const int64_t nodes = scope.nodes + (scope.name.empty() ? 0 : named_[scope.name]);
      named_[scope.name] = nodes;
      scopes_.pop_back();
      AddOperand(nodes);
    } else if (token == "->" || token == "--") {
      scope.tails = std::exchange(scope.heads, 0);
      scope.continues = true;
      ++scope.chain;
    } else if (token == ",") {
      scope.continues = true;
    } else if (!Contains(";:=+}", token[0]) && !IsOneOf(previous_, {":", "+"}) &&
               Lower(token) != "subgraph" && Lower(previous_) != "subgraph") {
      entries_ += scopes_.size() - 1;
      AddOperand(1);
    }
  }

  void AddOperand(int64_t nodes) {
    Scope& scope = scopes_.back();
    if (!std::exchange(scope.continues, false)) scope.tails = scope.heads = scope.chain = 0;
    nodes = std::min(nodes, kMaxEntries);
    scope.nodes = std::min(scope.nodes + nodes, kMaxEntries);
    scope.heads += nodes;
    entries_ += scope.tails * nodes * static_cast<int64_t>(scopes_.size() - 1);
  }

  const Source& source_;
  std::vector<Scope> scopes_{1};
  std::map<std::string, int64_t> named_;
  std::set<std::string_view> attributes_;
  std::string_view previous_, before_previous_;
  bool in_attributes_ = false;
  int64_t entries_ = 0;
};

}  // namespace

void GuardDot(std::string& text, const Source& source) {
  Lexer lexer(text, source);
  Estimate estimate(source);
  for (std::string_view token = lexer.Next(); !token.empty(); token = lexer.Next()) {
    estimate.See(token, lexer.line());
  }
}

}  // namespace birkhoff::formats

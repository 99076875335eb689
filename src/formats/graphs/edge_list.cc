// Lines that are edges, chains such as a < b < c, or lone labels.
#include <algorithm>

#include "src/formats/graphs/graph_readers.h"
#include "src/formats/graphs/table_readers.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

using Fields = std::span<const Field>;

class EdgeReader {
 public:
  EdgeReader(char separator, const Columns& columns, GraphBuilder& builder)
      : separator_(separator), columns_(columns), builder_(builder), source_(builder.source()) {}

  void Read(Rows rows) {
    for (const Row& row : rows)
      phrases_ |= row.size() > 3 && row.HasSign() && !row.fields[1].sign();
    for (const Row& row : rows) {
      line_ = row.line;
      if (columns_.row_names && row.size() == 1) continue;
      if (row.HasSign()) {
        ReadChains(row);
      } else if (row.size() == 1 || row.size() == std::min(columns_.from, columns_.to) + 1) {
        ReadLoneLabel(row);
      } else {
        ReadPair(row);
      }
    }
    RefuseDoubtfulLabels();
  }

 private:
  Vertex Add(const Field& field) {
    const Vertex known = builder_.vertices(), v = builder_.Add(line_, field.text);
    if (v == known && field.plain() && ContainsAny(field.text, " \t,;")) {
      source_.Note(line_, "{} is read as one label", Quoted(field.text));
    }
    return v;
  }

  void Join(Vertex u, Vertex v, Arrow arrow, const Field* third) {
    std::optional<std::string> weight;
    if (third != nullptr && !third->missing() && !IsOneOf(third->text, {"{}", "None"})) {
      weight = third->text.starts_with('{')
                   ? WeightIn(ParseValue(third->text, source_, line_), source_)
                   : std::string(third->text);
    }
    if (weight && !columns_.named && !third->text.starts_with('{')) {
      builder_.RequireWeight(line_, u, v, *weight);
    }
    builder_.AddEdge(line_, u, v, arrow, weight);
    if (joined_.size() < builder_.vertices()) joined_.resize(size_t{2} * builder_.vertices());
    joined_[u] = joined_[v] = true;
  }

  void ReadLoneLabel(const Row& row) {
    const Field& field = row.fields.back();
    const Vertex v = Add(field);
    const bool closed = separator_ != ' ' && Contains(row.text, separator_);
    if (field.plain() && !closed && ContainsAny(field.text, " \t,;"))
      doubtful_.emplace_back(v, &row);
  }

  // A lone `a b` among lines like `c,d` is an edge with the wrong separator as likely as a label.
  void RefuseDoubtfulLabels() const {
    for (const auto& [v, row] : doubtful_) {
      if (v < joined_.size() && joined_[v]) continue;
      const std::string_view label = row->fields.back().text;
      if (builder_.edges() > 0 && Opens(label[0]) && bracketed_labels_) continue;
      source_.Fail(row->line,
                   "{} is not separated like the other lines; quote it if it is one label",
                   Quoted(label));
    }
  }

  void ReadPair(const Row& row) {
    if (row.size() > columns_.width || row.size() <= std::max(columns_.from, columns_.to)) {
      source_.Fail(line_, "{} has {} fields, not {}; quote a label that has a separator in it",
                   Quoted(Trim(row.text)), row.size(),
                   !columns_.named ? "two labels and perhaps a weight" : "those of the header");
    }
    const Field &from = row.fields[columns_.from], &to = row.fields[columns_.to];
    if ((from.plain() && from.text.ends_with(':')) ||
        (to.plain() && row.size() == 3 && IsOneOf(to.text, {":", "|", "=", "~"}))) {
      source_.Fail(line_, "{} is not an edge such as 'a b', 'a,b' or 'a < b'",
                   Quoted(Trim(row.text)));
    }
    const Vertex u = Add(from), v = Add(to);
    bracketed_labels_ |= Opens(from.text[0]);
    const size_t third = columns_.weight.value_or(row.size());
    Join(u, v, Arrow::kUnstated, third < row.size() ? &row.fields[third] : nullptr);
  }

  // Takes the label up to the next sign or separator. Between spaces it may be several words.
  Field TakeOperand(Fields& rest, const Row& row) const {
    if (rest.empty() || rest[0].sign()) {
      source_.Fail(line_, "a sign in {} lacks a label; quote a label that has a sign in it",
                   Quoted(Trim(row.text)));
    }
    size_t words = 1;
    while (separator_ == ' ' && words < rest.size() && rest[0].plain() && rest[words].plain())
      ++words;
    const std::string_view last = rest[words - 1].text;
    if (words > 1 && words == rest.size() &&
        (last.starts_with('{') || (words == 2 && !phrases_ && IsNumber(last)))) {
      --words;
    }
    Field label = rest[0];
    label.text = {label.text.data(), rest[words - 1].text.data() + rest[words - 1].text.size()};
    rest = rest.subspan(words);
    return label;
  }

  // `a < b < c`, `a -> b 0.5`, or `a < b, c < d`.
  void ReadChains(const Row& row) {
    const auto signs = std::count_if(row.fields.begin(), row.fields.end(),
                                     [](const Field& field) { return field.sign(); });
    for (Fields rest = row.fields; !rest.empty();) {
      if (rest.size() < row.size()) source_.Note(line_, "the line is read as several relations");
      Vertex u = Add(TakeOperand(rest, row));
      if (rest.empty() || !rest[0].sign()) {
        source_.Fail(line_,
                     "a label in {} is in no relation; quote a label that has a sign or a "
                     "separator in it",
                     Quoted(Trim(row.text)));
      }
      while (!rest.empty() && rest[0].sign()) {
        const std::string_view sign = rest[0].text;
        rest = rest.subspan(1);
        const Field label = TakeOperand(rest, row);
        const Vertex v = Add(label);
        bracketed_labels_ |= Opens(label.text[0]);
        const bool weighted = signs == 1 && rest.size() == 1 && !rest[0].sign();
        Relate(u, sign, v, weighted ? &rest[0] : nullptr);
        if (weighted) return;
        u = v;
      }
    }
  }

  void Relate(Vertex u, std::string_view sign, Vertex v, const Field* third) {
    if (u == v && IsOneOf(sign, {"<", ">", "⋖", "≺"})) {
      source_.Fail(line_, "an element cannot be strictly below itself");
    }
    if (IsOneOf(sign, {">", ">=", "≥", "<-", "<--", "←"})) std::swap(u, v);
    Join(u, v, IsOneOf(sign, {"-", "--", "<->"}) ? Arrow::kNone : Arrow::kForward, third);
  }

  const char separator_;
  const Columns columns_;
  GraphBuilder& builder_;
  Source& source_;
  int64_t line_ = 0;
  // Whether some chain starts with a label of several words, as in `Task 1 -> Task 2`.
  bool phrases_ = false;
  bool bracketed_labels_ = false;
  std::vector<bool> joined_;
  std::vector<std::pair<Vertex, const Row*>> doubtful_;
};

}  // namespace

void ReadEdgeList(Rows rows, char separator, const Columns& columns, GraphBuilder& builder) {
  if (columns.lists) return ReadDependencies(rows, columns, builder);
  EdgeReader(separator, columns, builder).Read(rows);
}

}  // namespace birkhoff::formats

#include <algorithm>

#include "src/formats/graphs/graph_readers.h"
#include "src/formats/graphs/heading.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/number.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

using Rows = std::span<const Row>;
using Fields = std::span<const Field>;

// The labels of some rows, seen as numbers.
struct Census {
  bool numbered = true;  // every label is a natural number, plainly written
  int64_t least = INT64_MAX, most = -1;
  int64_t pairs = 0, lone = 0;

  explicit Census(Rows rows) {
    for (const Row& row : rows) {
      ++(row.size() == 1 ? lone : pairs);
      const size_t labels = row.HasSign() ? row.size() : std::min<size_t>(row.size(), 2);
      for (size_t i = 0; i < labels; ++i) {
        if (row.fields[i].sign()) continue;
        const std::optional<int64_t> n = ToInteger(row[i]);
        numbered &= n && IsDigit(row[i][0]) && (row[i][0] != '0' || row[i].size() == 1);
        least = std::min(least, n.value_or(0));
        most = std::max(most, n.value_or(0));
      }
    }
  }

  // Whether the labels are among 0..n-1 or among 1..n.
  bool Fits(int64_t n) const { return numbered && (most < n || (most == n && least > 0)); }
};

std::optional<int64_t> NaturalAt(const Row& row, size_t i) {
  return i < row.size() && !row[i].starts_with('-') ? ToInteger(row[i]) : std::nullopt;
}

// Takes the number of vertices, and that of edges if it follows, off the start of `rows`.
bool TakeCount(Rows& rows, Counted counted, GraphBuilder& builder) {
  Source& source = builder.source();
  const Row& first = rows[0];
  const std::optional<int64_t> n = first.size() <= 2 ? NaturalAt(first, 0) : std::nullopt;
  std::optional<int64_t> m = NaturalAt(first, 1);
  Rows rest = rows.subspan(1);
  const bool forced = counted == Counted::kYes;
  if (!n || (first.size() == 2 && !m)) {
    if (forced) source.Fail(first.line, "expected the number of vertices");
    return false;
  }
  if (!m && rest.size() > 1 && rest[0].size() == 1 && NaturalAt(rest[0], 0) == rest.size() - 1) {
    m = rest.size() - 1;
    rest = rest.subspan(1);
  }
  if (first.size() == 2 && !forced) {
    if (*m > 0 && *m == rest.size() && Census(rest).Fits(*n)) {
      source.Note(first.line,
                  "{} is read as an edge; if it counts the vertices and edges, use "
                  "--input-format counted",
                  Quoted(Trim(first.text)));
    }
    return false;
  }
  const Census census(rest);
  if (forced && !census.Fits(*n)) {
    source.Fail(first.line, "the labels are not {} numbers from 0 or from 1", *n);
  }
  if (!forced && (!census.Fits(*n) || census.pairs == 0 || census.lone > 0)) {
    if (census.lone == 0 || census.Fits(*n)) {
      source.Note(first.line, "{} is read as a label, not as the number of vertices", *n);
    }
    return false;
  }
  if (m && *m != census.pairs) {
    source.Note(first.line, "{} edges are announced, and {} follow", *m, census.pairs);
  }
  const int base = census.least > 0 && census.pairs > 0 ? 1 : 0;
  builder.AddNumbered(first.line, *n, base);
  source.Note(first.line, "{} is read as the number of vertices, which are numbered from {}{}{}",
              *n, base, m ? ", and the next number as that of the edges" : "",
              forced ? "" : "; if it is a label, use --input-format edges");
  rows = rest;
  return true;
}

class EdgeReader {
 public:
  EdgeReader(const Table& table, const Heading& heading, GraphBuilder& builder)
      : separator_(table.separator()),
        heading_(heading),
        builder_(builder),
        source_(builder.source()) {}

  void Read(Rows rows) {
    for (const Row& row : rows)
      phrases_ |= row.size() > 3 && row.HasSign() && !row.fields[1].sign();
    for (const Row& row : rows) {
      line_ = row.line;
      if (row.HasSign()) {
        ReadChains(row);
      } else if (row.size() == 1 || row.size() == std::min(heading_.from, heading_.to) + 1) {
        ReadLoneLabel(row);
      } else {
        ReadPair(row);
      }
    }
    RefuseDoubtfulLabels();
    if (builder_.edges() == 0 && rows.size() > 1) {
      source_.Note(0, "no edges: each line is read as one label");
    }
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
    if (third != nullptr && !third->missing() && third->text != "{}") {
      weight = third->text.starts_with('{')
                   ? WeightIn(ParseValue(third->text, source_, line_), source_)
                   : std::string(third->text);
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
    if (row.size() > heading_.width || row.size() <= std::max(heading_.from, heading_.to)) {
      source_.Fail(line_, "{} has {} fields, not {}; quote a label that has a separator in it",
                   Quoted(Trim(row.text)), row.size(),
                   heading_.width == 3 ? "two labels and perhaps a weight" : "those of the header");
    }
    const Field &from = row.fields[heading_.from], &to = row.fields[heading_.to];
    if ((from.plain() && from.text.ends_with(':')) ||
        (to.plain() && row.size() == 3 && IsOneOf(to.text, {":", "|", "=", "~"}))) {
      source_.Fail(line_, "{} is not an edge such as 'a b', 'a,b' or 'a < b'",
                   Quoted(Trim(row.text)));
    }
    const Vertex u = Add(from), v = Add(to);
    bracketed_labels_ |= Opens(from.text[0]);
    const size_t third = heading_.weight.value_or(row.size());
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
  const Heading heading_;
  GraphBuilder& builder_;
  Source& source_;
  int64_t line_ = 0;
  bool phrases_ =
      false;  // some chain starts with a label of several words, as in `Task 1 -> Task 2`
  bool bracketed_labels_ = false;
  std::vector<bool> joined_;
  std::vector<std::pair<Vertex, const Row*>> doubtful_;
};

}  // namespace

bool ReadEdgeList(const Table& table, Counted counted, GraphBuilder& builder) {
  const Heading heading = FindHeading(table, builder.source());
  Rows rows = table.rows().subspan(heading.rows);
  const bool has_count = counted != Counted::kNo && TakeCount(rows, counted, builder);
  EdgeReader(table, heading, builder).Read(rows);
  return has_count;
}

}  // namespace birkhoff::formats

#include "src/formats/weights/weight_file.h"

#include <algorithm>
#include <functional>

#include "src/formats/text/escape.h"
#include "src/formats/text/label_index.h"
#include "src/formats/text/strings.h"
#include "src/formats/text/table.h"
#include "src/formats/text/text.h"
#include "src/formats/text/value.h"
#include "src/formats/text/value_table.h"

namespace birkhoff {
namespace formats {
namespace {

using Labels = std::vector<std::string_view>;

// Reads a file that gives a number to some of the vertices (arity 1) or edges (arity 2).
class Assignments {
 public:
  using Assign =
      std::function<void(size_t place, int64_t line, std::string_view number, const Labels&)>;

  Assignments(const Graph& graph, size_t arity, std::string_view noun, Source& source,
              Assign assign)
      : arity_(arity),
        noun_(noun),
        source_(source),
        assign_(std::move(assign)),
        index_(graph.labels),
        lines_(arity == 1 ? graph.labels.size() : graph.edges.size()) {
    for (size_t e = 0; arity == 2 && e < graph.edges.size(); ++e) {
      edges_.emplace_back(Key(graph.edges[e].u, graph.edges[e].v), e);
    }
    std::sort(edges_.begin(), edges_.end());
  }

  void Read(const File& file) {
    const std::string text = DecodeText(file, source_);
    if (LooksLikeValue(text) || EndingOf(file.name) == "json") {
      const Value root = ParseValue(text, source_);
      const ValueTable table(root);
      if (IsByColumns(root, table)) {
        ReadTable(table.rows());
      } else {
        ReadValue(root);
      }
    } else {
      ReadTable(Table(text, source_).rows());
    }
    if (const auto unlisted = std::count(lines_.begin(), lines_.end(), 0); unlisted > 0) {
      source_.Note(0, "the {} is 1 for the {} of {} {} that the file does not list", noun_,
                   unlisted, lines_.size(), arity_ == 1 ? "vertices" : "edges");
    }
  }

 private:
  static uint64_t Key(Vertex u, Vertex v) {
    return static_cast<uint64_t>(std::min(u, v)) << 32 | std::max(u, v);
  }

  [[noreturn]] void Malformed(int64_t line, std::string_view text) const {
    source_.Fail(line, "expected {} and a {}, found {}", arity_ == 1 ? "a label" : "two labels",
                 noun_, Quoted(Trim(text)));
  }

  Vertex VertexOf(int64_t line, std::string_view label) {
    const std::optional<Vertex> v = index_.Find(label);
    if (!v) source_.Fail(line, "the label {} does not exist", Quoted(label));
    return *v;
  }

  size_t PlaceOf(int64_t line, const Labels& labels) {
    const Vertex u = VertexOf(line, labels[0]);
    if (arity_ == 1) return u;
    const uint64_t key = Key(u, VertexOf(line, labels[1]));
    const auto found = std::lower_bound(edges_.begin(), edges_.end(), std::pair(key, size_t{0}));
    if (found == edges_.end() || found->first != key) {
      source_.Fail(line, "the edge {} does not exist", QuotedLabels(labels));
    }
    return found->second;
  }

  void Give(int64_t line, const Labels& labels, std::string_view number) {
    const size_t place = PlaceOf(line, labels);
    if (lines_[place] != 0) {
      source_.Fail(line, "{} is repeated: line {} gives it a {}", QuotedLabels(labels),
                   lines_[place], noun_);
    }
    lines_[place] = line;
    assign_(place, line, number, labels);
  }

  // A title or header starts with no label of the graph, and is not a label and a number.
  bool IsHeading(const Row& row) {
    const bool data = (row.size() == arity_ + 1 || row.HasSign()) &&
                      IsNumber(row.fields.back().text) && !row[0].empty();
    return !data && !IsNumber(row[0]) && !index_.Find(row[0]);
  }

  // Skips titles and a header. Returns the header if it names the column of the numbers.
  const Row* SkipHeading(std::span<const Row>& rows) {
    const int64_t line = rows[0].line;
    const Row* header = nullptr;
    Labels skipped;
    while (header == nullptr && rows.size() > 1 && skipped.size() < kMaxHeadingRows &&
           IsHeading(rows[0])) {
      const Row& row = rows[0];
      const bool aligned = row.size() == rows[1].size() ||
                           (row.size() > rows[1].size() && ColumnOfNumbers(row) == arity_);
      if (aligned && row.size() > arity_ && ColumnOfNumbers(row) < row.size()) header = &row;
      skipped.push_back(Trim(row.text));
      rows = rows.subspan(1);
    }
    if (!skipped.empty())
      source_.Note(line, "skipped as a title or header: {}", QuotedLabels(skipped));
    return header;
  }

  size_t ColumnOfNumbers(const Row& header) const {
    size_t i = 0;
    while (i < header.size() && ColumnName(header[i]) != noun_) ++i;
    return i;
  }

  // {"label": ["a"], "weight": [2]}, or another way in which pandas saves such a table.
  bool IsByColumns(const Value& root, const ValueTable& table) {
    if (!root.map() || table.rows().empty() || index_.Find(root.items[0].text)) return false;
    return ColumnOfNumbers(table.rows()[0]) < table.rows()[0].size();
  }

  void ReadTable(Rows rows) {
    const Row* header = SkipHeading(rows);
    const size_t number = header != nullptr ? ColumnOfNumbers(*header) : arity_;
    const size_t width = header != nullptr ? header->size() : arity_ + 1;
    // A nameless first column that is one too many numbers the rows.
    const size_t first = width > arity_ + 1 && (*header)[0].empty() ? 1 : 0;
    if (width > first + arity_ + 1) {
      source_.Note(header->line,
                   "labels are read from the first {}, and no other column but '{}' is used",
                   arity_ == 1 ? "named column" : "two named columns", noun_);
    }
    Labels labels;
    for (const Row& row : rows) {
      labels.clear();
      for (size_t i = 0; i < row.size(); ++i) {
        const bool joins_ends = arity_ == 2 && i == 1 && row.fields[i].sign();
        if (!joins_ends) labels.push_back(row[i]);
      }
      if (labels.size() > width || labels.size() <= std::max(first + arity_, number))
        Malformed(row.line, row.text);
      const std::string_view value = labels[number];
      labels.erase(labels.begin() + number);
      labels.erase(labels.begin(), labels.begin() + first);
      labels.resize(arity_);
      Give(row.line, labels, value);
    }
  }

  void Give(std::vector<const Value*> parts, const Value& whole) {
    if (parts.size() != arity_ + 1 || std::count(parts.begin(), parts.end(), nullptr) > 0) {
      Malformed(whole.line, whole.Spelling());
    }
    if (const Value* inner = parts.back()->Find({noun_})) parts.back() = inner;
    std::vector<std::string> texts;
    for (const Value* part : parts) texts.push_back(part->Spelling());
    Give(parts.back()->line, Labels(texts.begin(), texts.end() - 1), texts.back());
  }

  // {"a": 2}; for edges {"a": {"b": 2}} or {("a", "b"): 2}.
  void ReadEntry(const Value& key, const Value& value) {
    if (arity_ == 1) return Give({&key, &value}, value);
    if (!value.map()) {
      if (key.items.size() != 2) Malformed(key.line, key.Spelling() + ": " + value.Spelling());
      return Give({&key.items[0], &key.items[1], &value}, key);
    }
    for (size_t i = 0; i < value.items.size(); i += 2)
      Give({&key, &value.items[i], &value.items[i + 1]}, value);
  }

  void ReadValue(const Value& root) {
    if (root.scalar()) Malformed(root.line, root.text);
    for (size_t i = 0; i < root.items.size(); i += root.map() ? 2 : 1) {
      const Value& item = root.items[i];
      if (root.map()) {
        ReadEntry(item, root.items[i + 1]);
      } else if (item.map() && arity_ == 1) {
        Give({item.Find({"id", "label", "name"}), item.Find({noun_})}, item);
      } else if (item.map()) {
        Give({item.Find({"source", "from"}), item.Find({"target", "to"}), item.Find({noun_})},
             item);
      } else {
        std::vector<const Value*> parts;
        for (const Value& part : item.items) parts.push_back(&part);
        Give(parts, item);
      }
    }
  }

  const size_t arity_;
  const std::string_view noun_;
  Source& source_;
  const Assign assign_;
  LabelIndex index_;
  std::vector<int64_t> lines_;  // by vertex or edge: where it was listed, or 0
  std::vector<std::pair<uint64_t, size_t>> edges_;
};

std::vector<mpq_class> ParseWeights(const File& file, const Graph& graph, size_t arity,
                                    Notes& notes) {
  Source source(file.name, notes);
  std::vector<mpq_class> weights(arity == 1 ? graph.labels.size() : graph.edges.size(), 1);
  const auto assign = [&](size_t place, int64_t line, std::string_view number,
                          const Labels& labels) {
    weights[place] = source.Weight(line, number, labels);
  };
  Assignments(graph, arity, "weight", source, assign).Read(file);
  return weights;
}

// Gathers the two tables of periodic weights, a row at a time.
class PeriodicTables {
 public:
  explicit PeriodicTables(Source& source) : source_(source) {}

  // False if `name` heads neither table.
  bool Start(int64_t line, std::string_view name) {
    const std::string heading = ColumnName(name);
    if (heading != "horizontal" && heading != "vertical") return false;
    table_ = heading == "horizontal" ? &result_.horizontal : &result_.vertical;
    if (!table_->empty()) source_.Fail(line, "a second table '{}'", heading);
    return true;
  }

  void AddRow(int64_t line, const std::vector<std::string>& entries) {
    if (table_ == nullptr) source_.Fail(line, "expected the heading 'horizontal' or 'vertical'");
    if (entries.empty()) source_.Fail(line, "expected a row of weights");
    if (result_.cols == 0) result_.cols = static_cast<int>(entries.size());
    if (entries.size() != result_.cols) {
      source_.Fail(line, "a row of {} weights, where the first has {}", entries.size(),
                   result_.cols);
    }
    for (const std::string& entry : entries) table_->push_back(source_.Weight(line, entry));
  }

  bool started() const { return table_ != nullptr; }

  PeriodicWeights Finish() {
    if (result_.horizontal.empty() || result_.vertical.empty()) {
      source_.Fail(0, "there is no table '{}'",
                   result_.horizontal.empty() ? "horizontal" : "vertical");
    }
    result_.rows = static_cast<int>(result_.horizontal.size()) / result_.cols;
    if (result_.vertical.size() != result_.horizontal.size()) {
      source_.Fail(0, "'horizontal' has {} rows and 'vertical' {}", result_.rows,
                   result_.vertical.size() / result_.cols);
    }
    return std::move(result_);
  }

 private:
  Source& source_;
  PeriodicWeights result_;
  std::vector<mpq_class>* table_ = nullptr;
};

void ReadPeriodic(const Value& root, PeriodicTables& tables, Source& source) {
  for (size_t i = 0; root.map() && i < root.items.size(); i += 2) {
    const Value& key = root.items[i];
    if (!tables.Start(key.line, key.text)) {
      source.Note(key.line, "the key {} is not used", Quoted(key.text));
      continue;
    }
    for (const Value& row : root.items[i + 1].items) {
      std::vector<std::string> entries;
      for (const Value& entry : row.items) entries.push_back(entry.Spelling());
      tables.AddRow(row.line, entries);
    }
  }
}

void ReadPeriodic(const Table& table, PeriodicTables& tables, Source& source) {
  for (const Row& row : table.rows()) {
    if (row.size() == 1 && tables.Start(row.line, row[0])) continue;
    if (!tables.started() && !IsNumber(row.fields.back().text)) {
      source.Note(row.line, "skipped as a title: {}", Quoted(Trim(row.text)));
      continue;
    }
    std::vector<std::string> entries;
    for (const Field& field : row.fields) entries.emplace_back(field.text);
    tables.AddRow(row.line, entries);
  }
}

}  // namespace
}  // namespace formats

std::vector<mpq_class> ParseVertexWeights(const File& file, const Graph& graph, Notes& notes) {
  return formats::ParseWeights(file, graph, 1, notes);
}

std::vector<mpq_class> ParseEdgeWeights(const File& file, const Graph& graph, Notes& notes) {
  return formats::ParseWeights(file, graph, 2, notes);
}

std::vector<int32_t> ParseDegrees(const File& file, const Graph& graph, Notes& notes) {
  formats::Source source(file.name, notes);
  std::vector<int32_t> degrees(graph.labels.size(), 1);
  const auto assign = [&](size_t v, int64_t line, std::string_view number,
                          const formats::Labels& labels) {
    degrees[v] = static_cast<int32_t>(
        source.Whole(line, number, 0, INT32_MAX, "the degree of " + Quoted(labels[0])));
  };
  formats::Assignments(graph, 1, "degree", source, assign).Read(file);
  return degrees;
}

PeriodicWeights ParsePeriodicWeights(const File& file, Notes& notes) {
  formats::Source source(file.name, notes);
  formats::PeriodicTables tables(source);
  const std::string text = formats::DecodeText(file, source);
  if (formats::LooksLikeValue(text)) {
    formats::ReadPeriodic(formats::ParseValue(text, source), tables, source);
  } else {
    formats::ReadPeriodic(formats::Table(text, source), tables, source);
  }
  return tables.Finish();
}

}  // namespace birkhoff

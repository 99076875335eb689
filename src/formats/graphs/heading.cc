// Any two words are an edge, so a header can only be told by evidence. There are four kinds:
//
//   its names are known        source,target       Task,Predecessor
//   a program numbered them    V1,V2               0,1 above words
//   the rows have names        ,a,b above 0,x,y    "a" "b" above "1" "x" "y"
//   it is unlike the labels    p,q above numbers   `My poset` above single letters
//
// The names of a header are not labels, so all but the third fail if a name recurs below. That is
// also why a doubtful first row matters only if it stands apart: read as an edge by mistake, it is
// a component of its own, which triples a poset's count.
#include "src/formats/graphs/heading.h"

#include <algorithm>

#include "src/formats/graphs/column_names.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/label_index.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

constexpr size_t kMaxColumns = 100;

// A number or a single character.
bool IsTerse(std::string_view text) {
  return text.empty() || CharacterLength(text) == text.size() || IsNumber(text);
}

bool IsWordy(std::string_view text) {
  const auto letter = [](char c) { return IsLetter(c) || !IsAscii(c); };
  return std::count_if(text.begin(), text.end(), letter) >= 3 && !IsTerse(text);
}

// Whether the test holds at both ends of every edge.
template <typename Test>
bool AllLabels(Rows rows, const Columns& columns, Test test) {
  return std::all_of(rows.begin(), rows.end(), [&](const Row& row) {
    const bool chain = row.HasSign();
    for (size_t i = 0; i < row.size(); ++i) {
      const bool label = chain ? !row.fields[i].sign() : i == columns.from || i == columns.to;
      if (label && !test(row[i])) return false;
    }
    return true;
  });
}

// Whether the row's first two fields, or only the wordy ones, appear nowhere below it.
bool StandsApart(const Row& row, Rows below, bool only_words) {
  const std::span<const Field> ends = row.fields.first(std::min<size_t>(2, row.size()));
  return std::none_of(ends.begin(), ends.end(), [&](const Field& field) {
    return (!only_words || IsWordy(field.text)) && Occurs(field.text, below);
  });
}

bool IsWeight(std::string_view text) { return text.starts_with('{') || IsNumber(text); }

// `a < b`, `a`, `a b` and `a b 2` have it. `Relations:` and `A small poset` do not.
bool HasShapeOfData(const Row& row, char separator) {
  if (row.HasSign()) return true;
  if (row.fields[0].plain() && row[0].ends_with(':')) return false;
  if (row.size() == 1) {
    return !row.fields[0].plain() || !Contains(row[0], ' ') || Opens(row[0][0]) ||
           (separator != ' ' && Contains(row.text, separator));
  }
  return row.size() == 2 || (row.size() == 3 && IsWeight(row[2]));
}

// Words that cannot be data, above rows that are. `a b heavy` is an edge with a bad weight.
bool IsTitle(const Row& row, Rows below, char separator) {
  if (below.empty() || !HasWord(row) || HasShapeOfData(row, separator)) return false;
  const bool may_be_edge = row.size() == 3 && IsTerse(row[0]) && IsTerse(row[1]);
  return !may_be_edge && HasShapeOfData(below.back(), separator) && StandsApart(row, below, true);
}

// `Course prerequisites` is a phrase, where `course prerequisite` may name two columns.
bool IsPhrase(const Row& row, char separator) {
  const auto small = [](std::string_view word) { return word == Lower(word); };
  return separator == ' ' && !Contains(row.text, '\t') && row.fields[0].plain() && !small(row[0]) &&
         small(row.fields.back().text) && !Contains(row.text, '_');
}

// R's write.table and a printed frame leave out the corner above the names of the rows.
bool LacksCorner(const Row& row, Rows below) {
  const auto wider = [&](const Row& other) { return other.size() == row.size() + 1; };
  if (below.empty() || row.size() < 2 || !std::all_of(below.begin(), below.end(), wider)) {
    return false;
  }
  if (below[0].HasSign()) return false;
  const bool indented = row.text.starts_with(' '), quoted = !row.fields[0].plain();
  if (quoted && !below[0].fields[0].plain() && !IsWeight(below[0].fields.back().text)) return true;
  return (indented || !IsNumber(row[0])) && (indented || quoted || !below[0].fields[0].plain()) &&
         (CountUp(below.size(), [&](size_t r) { return below[r][0]; }) ||
          (quoted && !below[0].fields[0].plain() && IsNumber(below[0][0]) &&
           below[0].fields[1].plain()));
}

// The column that the relative one refers to: in `ID,Task,Predecessor` it may be either.
size_t ColumnReferredTo(size_t relative, size_t first, size_t width, Rows below) {
  size_t best = first == relative ? first + 1 : first;
  int64_t most = 0;
  for (size_t column = first; column < width; ++column) {
    if (column == relative) continue;
    std::vector<std::string> labels;
    LabelIndex index(labels);
    for (const Row& row : below) {
      if (column < row.size() && !index.Find(row[column])) labels.emplace_back(row[column]);
    }
    int64_t found = 0;
    for (const Row& row : below) {
      if (relative >= row.size()) continue;
      for (const std::string_view part : Split(row[relative], ",;")) {
        // pandas writes 1.0 for 1 in a column that has gaps.
        found += index.Find(part) ||
                 (part.ends_with(".0") && index.Find(part.substr(0, part.size() - 2)));
      }
    }
    if (found > most) std::tie(best, most) = std::pair(column, found);
  }
  return best;
}

// Where the parts of an edge are, if `row` names the columns:
//
//   target,source,weight     by a pair of names        Task,Predecessor   by one relative name
//   ,a,b   or   id,a,b       after the rows' names     p,q,cost           in order
Columns ColumnsUnder(const Row& row, Rows below, char separator) {
  // The name of column c is row[c - shift].
  const size_t shift = LacksCorner(row, below) ? 1 : 0;
  const bool corner = row.size() > 2 && row[0].empty();
  const bool index = row.size() > 2 && IsOneOf(ColumnName(row[0]), {"index", "unnamed0", "id"});
  const size_t first = shift + (corner ? 1 : 0), width = row.size() + shift;
  Columns columns{.from = first + (index ? 1 : 0),
                  .to = first + (index ? 2 : 1),
                  .weight = std::nullopt,
                  .width = width,
                  .named = true,
                  .row_names = first > 0};
  const std::optional<NamedEnds> pair = FindPairOfNames(row);
  std::optional<RelativeColumn> relative = FindRelativeName(row);
  if ((pair && !pair->common) || IsPhrase(row, separator)) relative.reset();
  if (relative) {
    const size_t place = relative->place + shift;
    const size_t own = ColumnReferredTo(place, first, width, below);
    columns.lists = place;
    std::tie(columns.from, columns.to) =
        relative->below ? std::pair(place, own) : std::pair(own, place);
  } else if (pair) {
    std::tie(columns.from, columns.to) = std::pair(pair->from + shift, pair->to + shift);
  }
  const std::optional<size_t> weight = FindColumn(row, "weight");
  if (weight && *weight + shift != columns.from && *weight + shift != columns.to) {
    columns.weight = *weight + shift;
  } else if (width == first + 3 && columns.from + columns.to == 2 * first + 1 && !relative &&
             !below.empty() && below[0].size() == width && IsWeight(below[0][width - 1])) {
    columns.weight = width - 1;
  }
  return columns;
}

// What programs call the columns that nobody named, less the number: V1, X1, Column1, _c0, 0.
bool IsProgramsStem(std::string_view stem) {
  return IsOneOf(stem, {"", "V", "X", "f", "c"}) ||
         IsOneOf(ColumnName(stem), {"var", "col", "column", "field", "unnamed", "node", "vertex",
                                    "id", "name", "item", "element"}) ||
         stem == "_c";
}

// What shows that `row` names these columns, supposing that its names do not recur. People who type
// edges put spaces in them and programs put commas, so between spaces it takes more.
Evidence EvidenceFor(const Row& row, Rows below, const Columns& columns, char separator) {
  const size_t shift = columns.width - row.size();
  const std::string_view from = row[columns.from - shift], to = row[columns.to - shift];
  const std::optional<NamedEnds> pair = FindPairOfNames(row);
  const bool typed = separator == ' ' && !Contains(row.text, '\t') && row.fields[0].plain();
  if (columns.lists && FindRelativeName(row)->common && (typed || below.size() < 2)) {
    return Evidence::kNone;
  }
  if (columns.lists || (pair && !pair->common)) return Evidence::kKnownNames;
  if (below.empty()) return Evidence::kNone;

  const auto all = [&](auto test) { return AllLabels(below, columns, test); };
  const std::string stem = StemOf(from);
  const bool numbered = CountUp(2, [&](size_t i) { return i == 0 ? from : to; }) && from != "1" &&
                        IsProgramsStem(stem);
  // `V1,V2` is an edge like the others above `V3,V4`, and above `W1,W2`; so is `0,1` above `2,3`.
  const auto unlike = [&](std::string_view label) {
    const std::string other = StemOf(label);
    return other != stem && !IsNumber(label) && (other == label || other.size() > 1);
  };
  // `x,y` is a header above numbers and above words, and an edge above `z,w`.
  const auto word = [](std::string_view label) { return IsWordy(StemOf(label)); };
  const bool says_so = ((pair || (numbered && !stem.empty())) && all(IsNumber)) ||
                       (numbered && (!typed || !stem.empty()) && all(unlike)) ||
                       (pair && (FindColumn(row, "weight") || (!typed && all(word))));
  if (says_so || columns.row_names) return Evidence::kLikelyNames;

  const bool words_above_letters = !IsTerse(from) && !IsTerse(to) && HasWord(row) && all(IsTerse);
  const bool letters =
      !typed && !from.empty() && !to.empty() && IsLetter(from[0]) && IsLetter(to[0]);
  const bool looks_so = words_above_letters || (letters && all(IsNumber)) ||
                        (letters && IsTerse(from) && IsTerse(to) && all(word));
  return below.size() > 1 && looks_so ? Evidence::kLooks : Evidence::kNone;
}

// Row r as the header. Its fit is kNone if nothing speaks for that.
Heading AsHeader(Rows rows, size_t r, char separator) {
  const Row& row = rows[r];
  const Rows below = rows.subspan(r + 1);
  Heading heading{.header = r};
  if (row.size() < 2 || row.size() > kMaxColumns || row.HasSign()) return heading;
  const Columns columns = ColumnsUnder(row, below, separator);
  if (std::max(columns.from, columns.to) >= columns.width) return heading;
  heading.evidence = EvidenceFor(row, below, columns, separator);

  const size_t shift = columns.width - row.size();
  const std::string_view from = row[columns.from - shift], to = row[columns.to - shift];
  const bool apart = !Occurs(from, below) && !Occurs(to, below);
  const bool known = heading.evidence == Evidence::kKnownNames;
  // A row that stands apart is doubtful unless it was typed and looks like the rest, as `a b` does
  // above `c d`. pandas writes 0,1 above anything.
  const auto alike = [&](std::string_view label) {
    return IsNumber(label) == IsNumber(from) && IsTerse(label) == IsTerse(from);
  };
  const bool doubtful = !below.empty() && (FindPairOfNames(row) || !alike(below.back()[0]) ||
                                           (separator != ' ' && !IsNumber(from)));
  if (columns.row_names || (apart && heading.evidence != Evidence::kNone)) {
    heading.fit = Fit::kEvident;
  } else if (known || (apart && doubtful) || (from == "0" && to == "1" && separator == ',')) {
    heading.fit = Fit::kPossible;
  }
  // A title of two words says nothing of the columns, and the edges below may have weights.
  const bool only_title = separator != 0 && !known && !columns.lists && !columns.row_names &&
                          columns.width == 2 && columns.from == 0;
  if (!only_title) heading.columns = columns;
  return heading;
}

}  // namespace

bool Occurs(std::string_view label, Rows rows) {
  return std::any_of(rows.begin(), rows.end(), [&](const Row& row) {
    return std::any_of(row.fields.begin(), row.fields.end(),
                       [&](const Field& field) { return field.text == label; });
  });
}

bool HasWord(const Row& row) {
  return std::any_of(row.fields.begin(), row.fields.end(),
                     [](const Field& field) { return IsWordy(field.text); });
}

Heading FindHeading(Rows rows, char separator) {
  const size_t limit = separator == 0 ? 1 : std::min(rows.size(), kMaxHeadingRows);
  size_t titles = 0;
  while (separator != 0 && titles < limit &&
         IsTitle(rows[titles], rows.subspan(titles + 1), separator)) {
    ++titles;
  }
  // An evident header may follow any lines of words, and makes titles of them.
  std::optional<Heading> found;
  for (size_t r = 0; r < limit; ++r) {
    const Heading heading = AsHeader(rows, r, separator);
    if (heading.fit == Fit::kEvident && (heading.by_names() || !found)) found = heading;
    if (found && found->by_names()) break;
    if (rows[r].HasSign() || !HasWord(rows[r]) || !StandsApart(rows[r], rows.subspan(r + 1), true))
      break;
  }
  // Looks alone are too little to skip lines that could be data, or to overrule a title.
  if (found && !found->by_names() &&
      (found->header > titles ||
       (found->header < titles && rows[found->header].size() != rows[titles].size()))) {
    found.reset();
  }
  Heading heading = found ? *found : AsHeader(rows, titles, separator);
  const Row& first = rows[titles];
  const Rows below = rows.subspan(titles + 1);
  if (heading.fit == Fit::kNone && !below.empty() && !first.HasSign() && HasWord(first) &&
      !Opens(first[0].empty() ? ' ' : first[0][0]) && !first.text.ends_with('}') &&
      StandsApart(first, below, AllLabels(below, {}, IsTerse))) {
    heading.fit = Fit::kPossible;
  }
  // With nothing else to choose, --header means the last title.
  if (heading.fit == Fit::kNone && titles > 0) return {.titles = titles, .header = titles - 1};
  heading.titles = std::min(titles, heading.header);
  return heading;
}

void NoteTitles(Rows titles, Source& source) {
  if (titles.empty()) return;
  std::vector<std::string_view> texts;
  for (const Row& row : titles) texts.push_back(Trim(row.text));
  source.Note(titles[0].line, "skipped as a title or header: {}", QuotedLabels(texts));
}

Rows TakeHeading(Rows rows, const Heading& heading, GraphBuilder& builder) {
  Source& source = builder.source();
  const Row& header = rows[heading.header];
  const Columns& columns = heading.columns;
  if (heading.header + 1 == rows.size()) {
    source.Fail(header.line, "a header with no edges below it");
  }
  NoteTitles(rows.first(heading.header + (columns.named ? 0 : 1)), source);
  if (!columns.named) {
    builder.NoteWayUp(header.line, "the first column", "the second");
    return rows.subspan(heading.header + 1);
  }
  const size_t shift = columns.width - header.size();
  std::vector<std::string_view> unused;
  for (size_t c = columns.row_names ? 1 : 0; c < columns.width; ++c) {
    if (c != columns.from && c != columns.to && c != columns.weight) {
      unused.push_back(header[c - shift]);
    }
  }
  const std::string from = Quoted(header[columns.from - shift]);
  const std::string to = Quoted(header[columns.to - shift]);
  if (!builder.directed() || !unused.empty()) {
    const bool weighted = columns.weight && builder.weighted();
    source.Note(header.line, "by the header, edges join the columns {} and {}{}{}{}", from, to,
                weighted ? " and weigh " + Quoted(header[*columns.weight - shift]) : "",
                unused.empty() ? "" : "; not used: ", QuotedLabels(unused));
  }
  builder.NoteWayUp(header.line, "the header's " + from, "the header's " + to);
  return rows.subspan(heading.header + 1);
}

}  // namespace birkhoff::formats

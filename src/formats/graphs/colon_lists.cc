// Adjacency lists with colons: `1: 2 3`, `0 : 1 2;`, `a: [b, c]` or `1:2,3`.
#include <algorithm>

#include "src/formats/graphs/table_readers.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

// The first colon, if what is before it is one label.
size_t ColonAfterHead(std::string_view line) {
  const size_t quoted = line.starts_with('"') || line.starts_with('\'') ? line.find(line[0], 1)
                        : Opens(line[0])                                ? GroupLength(line)
                                                                        : 0;
  const size_t colon = line.find(':', quoted);
  if (colon == kNowhere || colon == 0) return kNowhere;
  const size_t label = line[0] == '"' || line[0] == '\'' ? quoted + 1 : quoted;
  return ContainsAny(Trim(line.substr(label, colon - label)), " \t,;") ? kNowhere : colon;
}

}  // namespace

std::unique_ptr<ColonLists> FindColonLists(Rows rows, Source& source) {
  const auto has_head = [](const Row& row) { return ColonAfterHead(Trim(row.text)) != kNowhere; };
  // A title may end in a colon too, and listg -q starts with the number of vertices.
  size_t first = 0;
  while (
      first + 1 < std::min(rows.size(), kMaxHeadingRows) &&
      (has_head(rows[first])
           ? HasWord(rows[first]) && Trim(rows[first].text).ends_with(':') && !HasWord(rows.back())
           : HasWord(rows[first]) || (rows[first].size() == 1 && IsNumber(rows[first][0])))) {
    ++first;
  }
  const Rows body = rows.subspan(first);
  if (!has_head(body[0])) return nullptr;
  const bool semicolons = Trim(body.back().text).ends_with(';');
  auto result = std::make_unique<ColonLists>();
  std::string& text = result->text;
  int64_t line = body[0].line;
  bool spaced = true, open = false;
  for (const Row& row : body) {
    std::string_view rest = Trim(row.text.substr(0, row.text.find(" #")));
    if (rest.empty()) continue;
    const size_t colon = ColonAfterHead(rest);
    if (colon == kNowhere && !open) return nullptr;
    if (colon != kNowhere) {
      text.append(row.line - line, '\n');
      line = row.line;
      text += rest.substr(0, colon);
      rest.remove_prefix(colon + 1);
      if (Contains(rest, ':') && !ContainsAny(rest, "\"'")) return nullptr;  // as in GO:01 GO:02
      spaced &= rest.empty() || BlankLength(rest) > 0;
    }
    // listg ends a list with a semicolon, and wraps a long one.
    open = semicolons && !rest.ends_with(';');
    rest = Trim(rest.substr(0, rest.find_last_not_of(",;") + 1));
    if (rest.size() > 1 && Contains("[{", rest[0]) && GroupLength(rest) == rest.size()) {
      rest = rest.substr(1, rest.size() - 2);
    }
    text += ' ';
    // Commas separate as spaces do, except in a label such as (0, 1).
    for (int depth = 0; const char c : rest) {
      depth += Opens(c) ? 1 : Closes(c) ? -1 : 0;
      text += c == ',' && depth == 0 && !Contains(rest, '"') ? ' ' : c;
    }
  }
  Notes unheard;
  Source trial(source.name(), unheard);
  try {
    result->table.emplace(text, trial, body[0].line);
  } catch (const InputError&) {
    return nullptr;
  }
  Lists& lists = result->lists;
  lists = {.skipped = rows.first(first), .rows = result->table->rows()};
  lists.fit = spaced || IsSymmetric(lists) ? Fit::kEvident : Fit::kPossible;
  return result;
}

}  // namespace birkhoff::formats

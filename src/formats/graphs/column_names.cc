#include "src/formats/graphs/column_names.h"

#include <algorithm>

#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

enum class Pair { kDirected, kInFileOrder, kCommon };

struct PairOfNames {
  std::string_view from, to;
  Pair kind = Pair::kDirected;
};

// A parent is drawn above its children and comes before them, so its name gives no direction.
constexpr PairOfNames kPairs[] = {{"source", "target"},
                                  {"source", "destination"},
                                  {"origin", "destination"},
                                  {"src", "dst"},
                                  {"src", "dest"},
                                  {"src", "tgt"},
                                  {"from", "to"},
                                  {"lower", "upper"},
                                  {"lower", "higher"},
                                  {"below", "above"},
                                  {"smaller", "larger"},
                                  {"less", "greater"},
                                  {"lesser", "greater"},
                                  {"subset", "superset"},
                                  {"before", "after"},
                                  {"earlier", "later"},
                                  {"tail", "head"},
                                  {"predecessor", "successor"},
                                  {"pred", "succ"},
                                  {"parent", "child", Pair::kInFileOrder},
                                  {"id", "parent", Pair::kInFileOrder},
                                  {"id", "parentid", Pair::kInFileOrder},
                                  {"ancestor", "descendant", Pair::kInFileOrder},
                                  {"node", "neighbor", Pair::kInFileOrder},
                                  {"node", "neighbour", Pair::kInFileOrder},
                                  {"vertex", "neighbor", Pair::kInFileOrder},
                                  {"vertex", "neighbour", Pair::kInFileOrder},
                                  {"nodea", "nodeb", Pair::kInFileOrder},
                                  {"start", "end", Pair::kCommon},
                                  {"left", "right", Pair::kCommon},
                                  {"first", "second", Pair::kCommon},
                                  {"node1", "node2", Pair::kCommon},
                                  {"v1", "v2", Pair::kCommon},
                                  {"vertex1", "vertex2", Pair::kCommon},
                                  {"u", "v", Pair::kCommon},
                                  {"i", "j", Pair::kCommon},
                                  {"x", "y", Pair::kCommon}};

constexpr std::string_view kSuffixes[] = {"",       "id",   "node",  "nodeid",
                                          "vertex", "name", "label", "index"};

bool HasAny(std::string_view name, std::initializer_list<std::string_view> parts) {
  return std::any_of(parts.begin(), parts.end(),
                     [&](std::string_view part) { return name.find(part) != kNowhere; });
}

// Whether a column of this name holds what is below. `task,after` reads as a sentence, like
// `task,depends_on`; `task,prerequisite_of` turns its noun round.
std::optional<bool> HoldsWhatIsBelow(std::string_view name) {
  const bool turned = name.ends_with("of") || name.ends_with("for");
  if (HasAny(name, {"prereq", "predecessor", "dependenc"})) return !turned;
  if (HasAny(name, {"successor"}) || IsOneOf(name, {"dependent", "dependents"})) return turned;
  if (HasAny(name, {"dependson", "dependenton", "blockedby", "precededby", "comesafter"}) ||
      IsOneOf(name, {"depends", "deps", "requires", "needs", "after", "follows", "covers"})) {
    return true;
  }
  if (HasAny(name, {"requiredby", "neededby", "followedby", "coveredby", "comesbefore"}) ||
      IsOneOf(name, {"before", "precedes", "blocks", "unlocks", "enables"})) {
    return false;
  }
  return std::nullopt;
}

}  // namespace

std::optional<size_t> FindColumn(const Row& header, std::string_view name) {
  for (size_t i = 0; i < header.size(); ++i) {
    if (ColumnName(header[i]) == name) return i;
  }
  return std::nullopt;
}

std::optional<NamedEnds> FindPairOfNames(const Row& header) {
  std::vector<std::string> names;
  for (const Field& field : header.fields) names.push_back(ColumnName(field.text));
  const auto find = [&](std::string_view stem, std::string_view suffix) -> size_t {
    const auto matches = [&](std::string_view name) {
      return name.starts_with(stem) && name.substr(stem.size()) == suffix;
    };
    return std::find_if(names.begin(), names.end(), matches) - names.begin();
  };
  for (const PairOfNames& pair : kPairs) {
    for (const std::string_view suffix : kSuffixes) {
      size_t from = find(pair.from, suffix), to = find(pair.to, suffix);
      if (from == names.size() || to == names.size()) continue;
      if (pair.kind == Pair::kInFileOrder && from > to) std::swap(from, to);
      return NamedEnds{from, to, pair.kind == Pair::kCommon};
    }
  }
  return std::nullopt;
}

std::optional<RelativeColumn> FindRelativeName(const Row& header) {
  for (size_t i = 0; i < header.size(); ++i) {
    if (const std::optional<bool> below = HoldsWhatIsBelow(ColumnName(header[i]))) {
      const auto names_rows = [](const Field& field) {
        return IsOneOf(ColumnName(field.text),
                       {"task", "job", "step", "activity", "course", "id", "name", "element"});
      };
      const bool everyday = IsOneOf(header[i], {"after", "before", "needs", "blocks", "covers"});
      return RelativeColumn{i, *below, everyday && std::ranges::none_of(header.fields, names_rows)};
    }
  }
  return std::nullopt;
}

}  // namespace birkhoff::formats

// Formats that are not read. Most of them are also lists of words, and would pass for edges.
#include <algorithm>
#include <array>
#include <set>

#include "src/formats/graphs/graph_readers.h"
#include "src/formats/text/file.h"
#include "src/formats/text/number.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

// The first lines, trimmed, with the blank ones.
struct Top : std::vector<std::string_view> {
  std::string_view whole;  // the text that they start
};

// Carbon atoms with bonds, branches, or rings, each of whose digits comes twice: c1ccccc1, C=CC=C.
bool IsSmiles(std::string_view word) {
  if (!ConsistsOf(word, "CcNnOoSsPpFBbrlIH0123456789()[]=#@+-/\\%.")) return false;
  std::array<int, 10> digits{};
  int carbons = 0, depth = 0;
  for (const char c : word) {
    depth += c == '[' ? 1 : c == ']' ? -1 : 0;
    if (IsDigit(c) && depth == 0) ++digits[c - '0'];
    carbons += c == 'C' || c == 'c';
  }
  const bool rings = *std::max_element(digits.begin(), digits.end()) > 0;
  return std::all_of(digits.begin(), digits.end(), [](int count) { return count % 2 == 0; }) &&
         (Contains(word, '=') ? carbons >= 2 : carbons >= 4 && (rings || Contains(word, '(')));
}

bool ShowsSmiles(const Top& top) {
  return std::any_of(top.begin(), top.begin() + std::min<size_t>(top.size(), 2),
                     [](std::string_view line) {
                       const std::vector<std::string_view> words = Split(line, " \t,");
                       return std::count_if(words.begin(), words.end(), IsSmiles) == 1;
                     });
}

// The number of atoms, a comment, and then lines `C 0.0 1.4 0.0`.
bool ShowsXyz(const Top& top) {
  if (top.size() < 3 || !ToInteger(top[0])) return false;
  const std::vector<std::string_view> atom = Split(top[2], " \t");
  return atom.size() == 4 && IsLetter(atom[0][0]) &&
         std::all_of(atom.begin() + 1, atom.end(), IsNumber);
}

bool ShowsMolfile(const Top& top) {
  return std::any_of(top.begin(), top.end(), [](std::string_view line) {
    return line.size() > 20 && (line.ends_with(" V2000") || line.ends_with(" V3000"));
  });
}

// Before nauty took it up, digraph6 began with + and not with &, and had its matrix by columns.
bool ShowsOldDigraph6(const Top& top) {
  return top[0].starts_with('+') && IsWholeNautyGraph("&" + std::string(top[0].substr(1)));
}

// The number of vertices, and their neighbours as letters: `4 bcd,adc,abd,acb`.
bool ShowsPlantriAscii(const Top& top) {
  const std::vector<std::string_view> words = Split(top[0], " ");
  return words.size() == 2 && ConsistsOf(words[1], "abcdefghijklmnopqrstuvwxyz,") &&
         Contains(words[1], ',') && ToInteger(words[0]) == Split(words[1], ",").size();
}

// Lines `id label`, a line `#`, and then edges between the ids.
bool ShowsTgf(std::string_view text) {
  const size_t mark = text.find("\n#\n");
  if (mark == kNowhere) return false;
  std::set<std::string_view> ids, labels;
  std::string_view line;
  for (Lines nodes(text.substr(0, mark)); nodes.NextData(line);) {
    if (!ids.insert(TakeWord(line)).second || line.empty()) return false;
    labels.insert(TakeWord(line));
  }
  bool any = false;
  for (Lines edges(text.substr(mark)); edges.NextData(line); any = true) {
    if (!ids.contains(TakeWord(line)) || !ids.contains(TakeWord(line))) return false;
  }
  return any && std::ranges::none_of(labels, [&](auto label) { return ids.contains(label); });
}

bool Starts(const Top& top, std::initializer_list<std::string_view> starts) {
  const auto data = std::find_if(top.begin(), top.end(),
                                 [](auto line) { return !line.empty() && !IsComment(line); });
  const std::string line = data == top.end() ? "" : Lower(data->substr(0, 20));
  return std::any_of(starts.begin(), starts.end(),
                     [&](auto start) { return line.starts_with(start); });
}

struct Foreign {
  std::string_view name, endings;
  bool (*shows)(const Top&);
};

constexpr Foreign kForeign[] = {
    {"SMILES", "smi smiles", ShowsSmiles},
    {"xyz", "xyz", ShowsXyz},
    {"MDL molfile", "mol sdf", ShowsMolfile},
    {"InChI", "inchi", [](const Top& top) { return Starts(top, {"inchi="}); }},
    {"Tripos mol2", "mol2", [](const Top& top) { return Starts(top, {"@<tripos>"}); }},
    {"PDB", "pdb", nullptr},
    {"old digraph6 (which starts with +)", "", ShowsOldDigraph6},
    {"disparse6", "ds6", nullptr},
    {"plantri ASCII", "", ShowsPlantriAscii},
    {"Pajek", "",
     [](const Top& top) {
       return Starts(top, {"*vertices", "*network"});
     }},
    {"LEDA", "gw", [](const Top& top) { return Starts(top, {"leda.graph"}); }},
    {"GEXF", "gexf", nullptr},
    {"LGL", "lgl", nullptr},
    {"TGF", "tgf", [](const Top& top) { return ShowsTgf(top.whole); }}};

}  // namespace

void RefuseForeignFormats(std::string_view text, const Source& source) {
  Top top;
  top.whole = text;
  Lines lines(Trim(text));
  for (std::string_view line; top.size() < 8 && lines.Next(line);) top.push_back(Trim(line));
  const std::string ending = EndingOf(source.name());
  for (const Foreign& format : kForeign) {
    const std::vector<std::string_view> endings = Split(format.endings, " ");
    if (std::count(endings.begin(), endings.end(), ending) > 0 ||
        (format.shows != nullptr && format.shows(top))) {
      source.Fail(0,
                  "the {} format is not read; save the graph as an edge list, adjacency lists or "
                  "GraphML, or if it is a list of edges after all, use --input-format edges",
                  format.name);
    }
  }
}

}  // namespace birkhoff::formats

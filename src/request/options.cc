#include "src/request/options.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "src/base/error.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/number.h"
#include "src/formats/text/strings.h"
#include "src/formats/text/triple.h"
#include "src/formats/weights/weight_file.h"

namespace birkhoff {
namespace {

using std::string;

Change Degree(const string& name, const string& value, const Family&) {
  const uint64_t degree = ReadNatural(value, name);
  if (degree > INT32_MAX) throw LimitError(name + " is far beyond any vertex's degree");
  return [degree](Spec& spec, Notes&) { spec.degrees.assign(spec.graph.vertices(), degree); };
}

Change Degrees(const string&, const string& path, const Family&) {
  return [file = LoadFile(path)](Spec& spec, Notes& notes) {
    spec.degrees = ParseDegrees(file, spec.graph, notes);
  };
}

template <std::optional<string> Spec::*kField>
Change Word(const string&, const string& word, const Family&) {
  return [word](Spec& spec, Notes&) { spec.*kField = word; };
}

template <std::optional<std::vector<int64_t>> Spec::*kField>
Change Partition(const string& name, const string& value, const Family&) {
  std::vector<int64_t> parts;
  for (const std::string_view part : formats::Split(value, ", ")) {
    parts.push_back(ReadInteger(string(part), name + " needs parts such as 5,3,1"));
  }
  return [parts](Spec& spec, Notes&) { spec.*kField = parts; };
}

template <std::optional<mpq_class> Law::*kWeight>
Change Weight(const string& name, const string& value, const Family&) {
  const std::optional<mpq_class> weight = ToRational(value);
  if (!weight || *weight <= 0) {
    throw InputError(fmt::format("{} needs a positive number, such as 0.9, 9/10 or 1e-3, not {}",
                                 name, Quoted(value)));
  }
  return [weight](Spec& spec, Notes&) { spec.law.*kWeight = weight; };
}

Change SixVertexWeights(const string& name, const string& value, const Family&) {
  const std::optional<std::array<mpq_class, 3>> weights = ToPositiveTriple(value);
  if (!weights) {
    throw InputError(fmt::format("{} needs three positive numbers, such as 1,1,3/2, not {}", name,
                                 Quoted(value)));
  }
  return [weights](Spec& spec, Notes&) { spec.law.six_vertex = weights; };
}

Change Weights(const string& name, const string& path, const Family& family) {
  return [name, &family, file = LoadFile(path)](Spec& spec, Notes& notes) {
    if (family.Takes(kVertexWeights)) {
      spec.law.vertex_weights = ParseVertexWeights(file, spec.graph, notes);
    } else if (spec.graph.weights.empty()) {
      spec.graph.weights = ParseEdgeWeights(file, spec.graph, notes);
    } else {
      throw InputError("the edges have weights already, so " + name + " cannot be used");
    }
  };
}

Change Periodic(const string&, const string& path, const Family&) {
  return [file = LoadFile(path)](Spec& spec, Notes& notes) {
    spec.law.periodic = ParsePeriodicWeights(file, notes);
  };
}

Change FixedRank(const string& name, const string& value, const Family&) {
  return [rank = ReadInteger(value, name)](Spec& spec, Notes&) { spec.law.rank = rank; };
}

// 2.5e3 is 2500. A point without an exponent stays, to be refused: 1.000 may mean a thousand.
string WithoutExponent(const string& text) {
  const std::optional<mpq_class> number =
      text.find_first_of("eE") == string::npos ? std::nullopt : ToRational(text);
  return number ? number->get_str() : text;
}

template <std::vector<string> Spec::*kTiles>
Change AddTiles(const string&, const string& values, const Family&) {
  return [tiles = ValuesIn(values)](Spec& spec, Notes&) {
    (spec.*kTiles).insert((spec.*kTiles).end(), tiles.begin(), tiles.end());
  };
}

constexpr unsigned kTables = kRelations | kGraph | kRegion;

constexpr ModelOption kOptions[] = {
    {"--input-format", "format", "NAME",
     "the format of FILE, if its content and ending do not settle it", kAnyFile},
    {"--header", "header", "", "the first row of FILE names its columns", kTables},
    {"--no-header", "header", "", "the first row of FILE is data", kTables},
    {"--reverse", "reverse", "", "turn the order in FILE upside down", kRelations},
    {"--cell", "cell", "CHARS", "the characters of FILE that are cells", kRegion},
    {"--cell-size", "cell_size", "N", "a cell is a square of N by N pixels", kRegion},
    {"--graph", "index", "K", "which graph of a file of many, counting from 0",
     kRelations | kGraph},
    {"--degree", "degree", "D", "subgraphs in which every vertex has degree D", kDegrees, Degree},
    {"--degrees", "degree", "FILE", "a degree for each vertex", kDegrees, Degrees},
    {"--lower", "lower", "WORD", "the lowest path, in E and N", kBoundingPaths, Word<&Spec::lower>},
    {"--upper", "upper", "WORD", "the highest path", kBoundingPaths, Word<&Spec::upper>},
    {"--shape", "shape", "PARTS", "the lengths of the rows, such as 5,3,1", kShape,
     Partition<&Spec::shape>},
    {"--inner", "inner", "PARTS", "a partition, such as 2,1, that is cut from the corner", kInner,
     Partition<&Spec::inner>},
    {"--symmetry", "symmetry", "CLASS", "only the objects of a symmetry class, such as tspp or vs",
     kSymmetry, Word<&Spec::symmetry>},
    {"--q", "q", "Q", "weigh each object by Q^rank; Q is exact: 0.9, 9/10 or 1e-3", 0,
     Weight<&Law::q>},
    {"--weights", "weights", "FILE", "a weight for each element, vertex, edge or variable",
     kVertexWeights | kEdgeWeights, Weights},
    {"--fugacity", "fugacity", "X", "one weight for every vertex", kFugacity,
     Weight<&Law::fugacity>},
    {"--periodic", "periodic", "FILE", "dominoes: tables of weights, repeated over the grid",
     kPeriodic, Periodic},
    {"--six-vertex", "six_vertex", "A,B,C",
     "a nonzero entry weighs C; a zero A if the sums to its left and above it are equal, else B",
     kSixVertexWeights, SixVertexWeights},
    {"--x", "x", "X", "each -1 weighs X", kSixVertexWeights, Weight<&Law::x>},
    {"--rank", "rank", "K", "only the objects of rank K, uniformly", 0, FixedRank},
    {"--require", "require", "TILE",
     "only objects with this tile, spelled as by stats; repeatable; @FILE has one a line", 0,
     AddTiles<&Spec::require>, /*repeats=*/true},
    {"--forbid", "forbid", "TILE", "only objects without this tile; likewise", 0,
     AddTiles<&Spec::forbid>, /*repeats=*/true},
};

}  // namespace

std::span<const ModelOption> ModelOptionTable() { return kOptions; }

std::vector<std::string> ValuesIn(std::string_view text) {
  std::vector<std::string> values(1);
  for (const char c : text) {
    if (c == kNextValue) {
      values.emplace_back();
    } else {
      values.back() += c;
    }
  }
  return values;
}

std::string HelpOf(const ModelOption& option) {
  const auto applies = [&](const Family& family) { return option.AppliesTo(family); };
  if (std::ranges::count_if(Families(), applies) > 1) return std::string(option.help);
  return fmt::format("{}: {}", std::ranges::find_if(Families(), applies)->name, option.help);
}

int64_t ReadInteger(const std::string& text, std::string_view what) {
  const std::string digits = WithoutExponent(text);
  if (const std::optional<int64_t> number = ToInteger(digits)) return *number;
  if (!digits.empty() && digits.find_first_not_of("0123456789") == std::string::npos) {
    throw LimitError(fmt::format("{}: {} is far beyond the limit", what, Quoted(text)));
  }
  throw InputError(fmt::format("{}: {} is not a whole number", what, Quoted(text)));
}

uint64_t ReadNatural(const std::string& text, std::string_view what) {
  uint64_t number = 0;
  const std::string digits = WithoutExponent(text);
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
  if (error == std::errc() && end == digits.data() + digits.size()) return number;
  throw InputError(
      fmt::format("{} needs a whole number from 0 to 2^64 - 1, not {}", what, Quoted(text)));
}

}  // namespace birkhoff

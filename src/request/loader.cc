#include "src/request/loader.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "src/base/error.h"
#include "src/formats/graphs/inequality_file.h"
#include "src/formats/regions/region_file.h"
#include "src/formats/text/source.h"
#include "src/formats/text/strings.h"
#include "src/formats/text/text.h"

namespace birkhoff {
namespace {

ReadOptions HowToRead(const Request& request) {
  ReadOptions options{.format = request.Value("--input-format"),
                      .reverse = request.Value("--reverse").has_value(),
                      .cell = request.Value("--cell")};
  if (request.Value("--header")) options.header = true;
  if (request.Value("--no-header")) options.header = false;
  if (const std::optional<std::string> size = request.Value("--cell-size")) {
    options.cell_size = ReadInteger(*size, "--cell-size");
  }
  return options;
}

}  // namespace

std::optional<std::string> Request::Value(const std::string& option) const {
  const auto found = options.find(option);
  return found == options.end() ? std::nullopt : std::optional(found->second);
}

std::string_view HelpOfFile(const Family& family) {
  if (family.Takes(kRegion)) {
    return R"(one of these:
  XXX                          a picture, as text, a table of 0 and 1, PBM or PNG
  X.X
  0,1                          a cell on each line, as row,col; row 0 is at the top
  (0,0) E4 S4 W4 N4            a boundary word on each line; E is a column on, and S a row on
  {"polygons": [[[0,0],[0,4],[4,4],[4,0]]]}      corners, as [row,col]
A cell is in if an odd number of the polygons contain it, so a hole is one more.
)";
  }
  if (family.Takes(kTriangles)) {
    return R"(one of these:
  (0,0) E3 NE3 NW3 W3 SW3 SE3                    a boundary word on each line
  {"polygons": [[[0,0],[2,0],[2,2],[0,2]]]}      corners, as [n,j]
  {"triangles": [{"n":0,"j":0,"type":1}, {"n":0,"j":0,"type":2}]}
The point (n,j) lies at (n + j/2, j sqrt(3)/2), so E is (1,0) and NE is (0,1). The triangle
(n,j,1) has the corners (n,j), (n+1,j) and (n,j+1), and (n,j,2) is next to it on the right.
A triangle is in if an odd number of the polygons contain it, so a hole is one more.
)";
  }
  if (family.Takes(kInequalities)) {
    return R"(inequalities:
  0 <= a <= 5                  bounds
  a <= b + 1                   a difference; so are a < b, a = b, a - b >= 2 and |a - b| <= 1
  c = 2                        a fixed value
Every variable needs both bounds, but they may follow from those of others.
)";
  }
  if (family.Takes(kRelations)) {
    return R"(relations, which need not be covers:
  socks shoes                  socks is below shoes
  a < b < c                    a chain
  hat                          a lone element
CSV, JSON, an adjacency matrix, DOT, GML, GraphML, DIMACS and digraph6 are read too.
)";
  }
  return R"(a graph:
  a b                          an edge
  c                            a lone vertex
CSV, JSON, an adjacency matrix or list, DOT, GML, GraphML, DIMACS, graph6, sparse6 and planar_code
are read too.
)";
}

Loader::Loader(Request request, Notes& notes)
    : request_(std::move(request)), family_(FindFamily(request_.spec.family)) {
  CheckOptions();
  for (const ModelOption& option : ModelOptionTable()) {
    std::optional<std::string> value = request_.Value(std::string(option.name));
    if (value && option.repeats) value = Expand(*value, notes);
    if (value && option.read) {
      changes_.push_back(option.read(std::string(option.name), *value, family_));
    }
  }
  if (const auto k = request_.Value("--graph")) picked_ = ReadNatural(*k, "--graph");
  if (request_.path) Open(notes);
}

std::optional<std::string> Loader::Expand(const std::string& values, Notes& notes) {
  std::string expanded;
  for (const std::string& value : ValuesIn(values)) {
    if (!value.starts_with('@')) {
      (expanded += kNextValue) += value;
      continue;
    }
    const File file = LoadFile(value.substr(1));
    formats::Source source(file.name, notes);
    const std::string text = formats::DecodeText(file, source);
    formats::Lines lines(text);
    // A label may look like a comment, so there are none.
    for (std::string_view line; lines.Next(line);) {
      line = formats::Trim(line);
      if (line.empty()) continue;
      (expanded += kNextValue) += line;
      places_.try_emplace(std::string(line), file.name, lines.number());
    }
  }
  return expanded.empty() ? std::nullopt : std::optional(expanded.substr(1));
}

std::string Loader::AtValue(const std::string& value, const std::string& message) const {
  const auto place = places_.find(value);
  return place == places_.end() ? message : At(place->second.first, place->second.second, message);
}

void Loader::CheckOptions() const {
  int from_standard_input = request_.path == "-";
  for (const ModelOption& option : ModelOptionTable()) {
    const std::optional<std::string> value = request_.Value(std::string(option.name));
    if (value && !option.AppliesTo(family_)) {
      throw InputError(fmt::format("{} does not apply to {}", option.name, family_.name));
    }
    from_standard_input += option.value == "FILE" && value == "-";
    if (value && option.repeats) from_standard_input += std::ranges::count(ValuesIn(*value), "@-");
  }
  if (from_standard_input > 1) throw InputError("only one file can come from standard input");
  if (request_.Value("--degree") && request_.Value("--degrees")) {
    throw InputError("give --degree or --degrees, not both");
  }
  if (request_.Value("--header") && request_.Value("--no-header")) {
    throw InputError("give --header or --no-header, not both");
  }
}

void Loader::Open(Notes& notes) {
  const ReadOptions options = HowToRead(request_);
  File file = request_.text ? File{*request_.path, *request_.text} : LoadFile(*request_.path);
  if (family_.Takes(kRegion)) {
    format_ = RegionFormatOf(file, options);
    request_.spec.region = ParseRegion(file, options, notes);
  } else if (family_.Takes(kTriangles)) {
    format_ = TriangleFormatOf(file, options);
    request_.spec.triangles = ParseTriangles(file, options, notes);
  } else if (family_.Takes(kInequalities)) {
    format_ = formats::Source(file.name, notes)
                  .Format(options.format.value_or("inequalities"), {"inequalities"});
    InequalityFile read = ParseInequalities(file, notes);
    request_.spec.graph.labels = std::move(read.labels);
    request_.spec.inequalities = std::move(read.inequalities);
  } else {
    const EdgeKind kind = family_.Takes(kRelations)     ? EdgeKind::kRelation
                          : family_.Takes(kEdgeWeights) ? EdgeKind::kWeighted
                                                        : EdgeKind::kPlain;
    graphs_ = GraphFile::Parse(std::move(file), options, kind, notes);
    format_ = graphs_->format();
  }
}

Spec Loader::Load(std::optional<size_t> k, Notes& notes) const {
  if (!k && size() > 1) {
    throw InputError(
        At(graphs_->name(), 0,
           fmt::format("the file holds {} graphs; pick one with --graph K, from 0 to {}", size(),
                       size() - 1)));
  }
  Spec spec = request_.spec;
  if (graphs_) spec.graph = graphs_->Get(picked_.value_or(k.value_or(0)), notes);
  for (const Change& change : changes_) change(spec, notes);
  return spec;
}

}  // namespace birkhoff

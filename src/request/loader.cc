#include "src/request/loader.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "src/base/error.h"
#include "src/formats/regions/region_file.h"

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

Loader::Loader(Request request, Notes& notes)
    : request_(std::move(request)), family_(FindFamily(request_.spec.family)) {
  CheckOptions();
  for (const ModelOption& option : ModelOptionTable()) {
    const std::optional<std::string> value = request_.Value(std::string(option.name));
    if (value && option.read) {
      changes_.push_back(option.read(std::string(option.name), *value, family_));
    }
  }
  if (const auto k = request_.Value("--graph")) picked_ = ReadNatural(*k, "--graph");
  if (request_.path) Open(notes);
}

void Loader::CheckOptions() const {
  int from_standard_input = request_.path == "-";
  for (const ModelOption& option : ModelOptionTable()) {
    const std::optional<std::string> value = request_.Value(std::string(option.name));
    if (value && !option.AppliesTo(family_)) {
      throw InputError(fmt::format("{} does not apply to {}", option.name, family_.name));
    }
    from_standard_input += option.value == "FILE" && value == "-";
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

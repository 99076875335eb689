#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

#include "src/model/model.h"
#include "src/spec/spec.h"

namespace birkhoff {

// What a family reads from its FILE argument.
enum class Input { kNone, kRelations, kGraph, kRegion, kTriangles };

// What `--weights` gives weights to.
enum class Weighted { kNothing, kVertices, kEdges };

// The parts of a Spec that only some families use.
enum Extra : unsigned { kDegrees = 1, kBoundingPaths = 2, kFugacity = 4, kPeriodic = 8 };

// The most heights, cells, triangles, vertices or steps that a model may have, and the most edges.
inline constexpr int64_t kMaxModelSize = int64_t{1} << 24;
inline constexpr int64_t kMaxModelEdges = int64_t{1} << 26;

struct Family {
  std::string_view name;
  std::string_view arguments;  // as in the usage: "A B C", "FILE"
  std::string_view objects;    // a phrase for the help
  Input input;
  Weighted weighted;
  std::unique_ptr<Model> (*build)(Spec);  // for BuildModel, which checks the spec first
  unsigned extras = 0;
};

std::span<const Family> Families();

// Throws InputError, listing the families, if there is none of that name.
const Family& FindFamily(std::string_view name);

// Throws InputError for a malformed spec, or a field or a part of the law that the family does not
// use; and LimitError, before any large allocation, for sizes beyond the documented limits.
std::unique_ptr<Model> BuildModel(Spec spec);

}  // namespace birkhoff

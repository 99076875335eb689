// A family is one record, defined beside its model and listed in table.cc. The checks of a spec,
// the help, the completion, the reference page and the pictures are all made from the records.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "src/model/geometry.h"
#include "src/model/model.h"
#include "src/spec/spec.h"

namespace birkhoff {

// One of the numbers after a family's name.
struct Size {
  enum Type { kNatural, kInteger, kNaturals /* one or more, and then the only size */ };

  std::string_view name;
  Type type = kNatural;
};

// The parts of a Spec that only some families use. Those in kAnyFile are what a FILE may hold.
enum Field : unsigned {
  kRelations = 1 << 0,
  kGraph = 1 << 1,
  kRegion = 1 << 2,
  kTriangles = 1 << 3,
  kVertexWeights = 1 << 4,
  kEdgeWeights = 1 << 5,
  kDegrees = 1 << 6,
  kBoundingPaths = 1 << 7,
  kFugacity = 1 << 8,
  kPeriodic = 1 << 9,
  kInequalities = 1 << 10,
  kShape = 1 << 11,
  kInner = 1 << 12,
  kSymmetry = 1 << 13,
  kSixVertexWeights = 1 << 14,
  kAnyFile = kRelations | kGraph | kRegion | kTriangles | kInequalities,
};

struct Family {
  std::string_view name;
  std::string_view objects;  // a phrase for the help
  std::vector<Size> sizes;   // none if it reads a FILE
  unsigned fields = 0;
  // Both take a spec that CheckSpec has passed. `build` calls CheckLimit before it allocates.
  // `geometry` is quick, and must also serve the outline that saved statistics keep of a spec: its
  // family, sizes and graph.
  std::unique_ptr<Model> (*build)(Spec);
  Geometry (*geometry)(const Spec&);

  // Whether it uses any of these fields. Nothing else decides which options apply.
  bool Takes(unsigned some) const { return (fields & some) != 0; }
  // As in the help: "A B C", "FILE".
  std::string Usage() const;
};

// The `build` of a family whose model is made from the spec alone.
template <class SomeModel>
std::unique_ptr<Model> Build(Spec spec) {
  return std::make_unique<SomeModel>(std::move(spec));
}

std::span<const Family> Families();

// Throws InputError, listing the families, if there is none of that name.
const Family& FindFamily(std::string_view name);

// Throws InputError unless the spec is well formed and holds only what the family uses, and
// LimitError if its input is too large. Puts its fractions in lowest terms.
void CheckSpec(const Family& family, Spec& spec);

// Throws as CheckSpec does, and LimitError, before any large allocation, for sizes beyond the
// documented limits.
std::unique_ptr<Model> BuildModel(Spec spec);

// Of a spec that BuildModel accepts, or its outline. Throws InputError for a wrong family or sizes.
Geometry GeometryOf(const Spec& spec);

}  // namespace birkhoff

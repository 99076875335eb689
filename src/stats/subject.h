#pragma once

#include <optional>
#include <string>
#include <vector>

#include "src/model/model.h"

namespace birkhoff {

// A Tile that outlives its model.
struct NamedTile {
  std::string name, kind;
  std::optional<GridPoint> at;

  friend bool operator==(const NamedTile&, const NamedTile&) = default;
};

// What statistics are about. It is enough to name and draw them without the model's files.
struct Subject {
  Spec outline;     // only what NameOfObjects shows, the conditions, and the unweighted graph
  std::string law;  // for people: "uniform", "q = 9/10"
  std::string fingerprint;
  std::vector<NamedTile> tiles;
  std::vector<GridPoint> points;  // of the heights
};

// Whether the heights are those of labelled variables, rather than of places in the plane.
bool HasVariables(const Spec& spec);

Subject SubjectOf(const Model& model, const Budget& budget);

// 32 hexadecimal digits that depend on every field of the spec and its law. It guards against
// mistakes, not forgery. Saved files hold it, so it must never change for an existing spec.
std::string Fingerprint(const Spec& spec);

// The law that the subject names; nothing if it has tables of weights, which are not saved. Throws
// InputError if its words are no law's.
std::optional<Law> LawOf(const Subject& subject);

// "box 3 3 3, q = 9/10".
std::string Describe(const Subject& subject);

}  // namespace birkhoff

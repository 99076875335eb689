// Any family's objects as heights on the nodes of a network, and as numbers that symmetries
// permute.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "src/base/budget.h"
#include "src/model/model.h"
#include "verifiers/audit/network.h"

namespace birkhoff::audit {

// A valid object, in each form that its model has.
struct Specimen {
  const Object& object;
  const std::vector<int32_t>& tiles;
  const State& state;
  std::optional<int64_t> rank;
};

using Numbers = std::function<std::vector<int32_t>(const Specimen&)>;

struct Relief {
  Network network;
  Numbers heights;  // by node
};

// The sites of the lattice; or else the faces of the plane graph; or else 64 stretches of the
// object's entries. Requires that there are objects.
Relief ReliefOf(const Model& model);

struct Symmetries {
  Numbers values;  // by edge of the plane graph, or else the heights and then the depths by site
  std::vector<std::vector<int32_t>> images;  // by symmetry, the image of each value's place
  // Whether one of them keeps the weights and turns the lattice upside down.
  bool self_dual = false;
};

// Some symmetries of the model's graph or lattice. Requires that there are objects.
Symmetries SymmetriesOf(const Model& model, const Budget& budget);

}  // namespace birkhoff::audit

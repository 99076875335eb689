#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "src/spec/spec.h"

namespace birkhoff {

// "5,3,1". A long list loses its middle.
inline std::string NameOfPartition(const std::vector<int64_t>& parts) {
  constexpr size_t kShown = 10;
  std::string text;
  for (size_t i = 0; i < parts.size(); ++i) {
    if (i < kShown || i + 2 >= parts.size()) {
      text += (i == 0 ? "" : ",") + std::to_string(parts[i]);
    } else if (i == kShown) {
      text += ",...";
    }
  }
  return text.empty() ? "0" : text;
}

// The objects as the command line asks for them, without files or a law: "asm 7 --symmetry vs".
inline std::string NameOfObjects(const Spec& spec) {
  std::string name = spec.family;
  for (const int64_t size : spec.sizes) name += " " + std::to_string(size);
  if (spec.shape) name += " --shape " + NameOfPartition(*spec.shape);
  if (spec.inner) name += " --inner " + NameOfPartition(*spec.inner);
  if (spec.symmetry) name += " --symmetry " + *spec.symmetry;
  return name;
}

}  // namespace birkhoff

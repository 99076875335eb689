// The families' builders, for the registry. Each takes a spec that CheckSpec has passed.
#pragma once

#include <memory>

#include "src/model/model.h"

namespace birkhoff {

std::unique_ptr<Model> BuildAsm(Spec spec);
std::unique_ptr<Model> BuildAztec(Spec spec);
std::unique_ptr<Model> BuildBoolean(Spec spec);
std::unique_ptr<Model> BuildBox(Spec spec);
std::unique_ptr<Model> BuildChains(Spec spec);
std::unique_ptr<Model> BuildDyck(Spec spec);
std::unique_ptr<Model> BuildIndependent(Spec spec);
std::unique_ptr<Model> BuildElements(Spec spec);
std::unique_ptr<Model> BuildLozenges(Spec spec);
std::unique_ptr<Model> BuildMatching(Spec spec);
std::unique_ptr<Model> BuildMotzkin(Spec spec);
std::unique_ptr<Model> BuildPaths(Spec spec);
std::unique_ptr<Model> BuildPermutation(Spec spec);
std::unique_ptr<Model> BuildPoset(Spec spec);
std::unique_ptr<Model> BuildRectangle(Spec spec);
std::unique_ptr<Model> BuildRegion(Spec spec);
std::unique_ptr<Model> BuildTrinomial(Spec spec);

}  // namespace birkhoff

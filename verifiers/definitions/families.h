// The definitions that Define chooses from.
#pragma once

#include <memory>

#include "src/spec/spec.h"
#include "verifiers/definitions/definition.h"

namespace birkhoff::definitions {

std::unique_ptr<Definition> Box(const Spec& spec);
std::unique_ptr<Definition> Asm(const Spec& spec);
std::unique_ptr<Definition> PosetIdeals(const Spec& spec);
std::unique_ptr<Definition> Chains(const Spec& spec);
std::unique_ptr<Definition> Boolean(const Spec& spec);
std::unique_ptr<Definition> LatticeElements(const Spec& spec);
std::unique_ptr<Definition> Aztec(const Spec& spec);
std::unique_ptr<Definition> Rectangle(const Spec& spec);
std::unique_ptr<Definition> RegionTilings(const Spec& spec);
std::unique_ptr<Definition> Lozenges(const Spec& spec);
std::unique_ptr<Definition> Matchings(const Spec& spec);
std::unique_ptr<Definition> Independent(const Spec& spec);
std::unique_ptr<Definition> Paths(const Spec& spec);
std::unique_ptr<Definition> Dyck(const Spec& spec);
std::unique_ptr<Definition> Motzkin(const Spec& spec);
std::unique_ptr<Definition> Trinomial(const Spec& spec);
std::unique_ptr<Definition> Permutations(const Spec& spec);

}  // namespace birkhoff::definitions

#include "src/model/model.h"

#include "src/base/error.h"

namespace birkhoff {
namespace {

[[noreturn]] void Lacks(const Model& model, const std::string& what) {
  throw InputError("this " + model.spec().family + " model has no " + what);
}

}  // namespace

Object Model::FromState(const State&) const { Lacks(*this, "lattice"); }
State Model::ToState(const Object&) const { Lacks(*this, "lattice"); }
Object Model::FromMatching(const Matching&) const { Lacks(*this, "dimers"); }
Matching Model::ToMatching(const Object&) const { Lacks(*this, "dimers"); }
mpq_class Model::Formula(const Budget&) const { Lacks(*this, "closed form"); }
Tile Model::TileAt(int32_t) const { Lacks(*this, "tiles"); }

Object Model::DrawByOwnChain(const Coins&, const mpq_class&, const Budget&) const {
  Lacks(*this, "chain of its own");
}

std::vector<mpz_class> Model::RankFormula(const Budget&) const {
  Lacks(*this, "closed form by rank");
}

std::optional<int64_t> Model::RankOf(const Object& object) const {
  if (lattice() == nullptr) return std::nullopt;
  return Rank(ToState(object));
}

std::optional<int64_t> Model::TopRank() const {
  if (lattice() == nullptr) return std::nullopt;
  return Rank(lattice()->lattice.Top());
}

}  // namespace birkhoff

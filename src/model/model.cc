#include "src/model/model.h"

namespace birkhoff {

Model::Model(Spec spec, Shape shape) : spec_(std::move(spec)), shape_(std::move(shape)) {
  if (shape_.labelled) shape_.labels = spec_.graph.labels;
}

std::optional<int64_t> Model::RankOf(const Object& object) const {
  if (lattice() == nullptr) return std::nullopt;
  return Rank(heights()->ToState(object));
}

std::optional<int64_t> Model::TopRank() const {
  if (lattice() == nullptr) return std::nullopt;
  return Rank(lattice()->lattice.Top());
}

double Model::BytesToBuild() const {
  if (heights() != nullptr) return heights()->LatticeBytes();
  return dimers() != nullptr ? dimers()->GraphBytes() : 0;
}

void Model::RequireRoom(const Budget& budget) const {
  budget.Require(BytesToBuild(), "building the model");
}

void Model::OfferProduct(const std::function<QProduct()>& by_rank) {
  formulas_ = {[by_rank, q = q()](const Budget& budget) { return by_rank().At(q, budget); },
               by_rank};
}

void Model::OfferCount(const std::function<mpq_class(const Budget&)>& count) {
  if (q() == 1) formulas_ = {count};
}

}  // namespace birkhoff

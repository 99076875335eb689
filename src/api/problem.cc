#include "src/api/problem.h"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "src/base/error.h"
#include "src/families/families.h"
#include "src/formats/samples/object_writer.h"
#include "src/formats/text/escape.h"

namespace birkhoff {
namespace {

constexpr std::array<std::string_view, 5> kMethodNames = {"auto", "cftp", "recursive", "kasteleyn",
                                                          "formula"};

void CheckRank(const Model& model, int64_t rank) {
  if (model.WhyEmpty()) return;
  const std::optional<int64_t> top = model.TopRank();
  if (!top) throw InputError("there is no rank to fix: " + model.WhyNoLattice());
  if (rank < 0 || rank > *top) {
    throw InputError(fmt::format("rank {} is out of range: ranks run from 0 to {}", rank, *top));
  }
}

}  // namespace

std::string_view NameOf(Method method) { return kMethodNames[static_cast<size_t>(method)]; }

Method ParseMethod(std::string_view name) {
  for (size_t i = 0; i < kMethodNames.size(); ++i) {
    if (name == kMethodNames[i]) return static_cast<Method>(i);
  }
  throw InputError("unknown method " + Quoted(name) +
                   "; the methods are auto, cftp, recursive, kasteleyn and, for counts, formula");
}

Problem::Problem(Spec spec) : model_(BuildModel(std::move(spec))) {
  if (const std::optional<int64_t> rank = model_->spec().law.rank) CheckRank(*model_, *rank);
}

const Spec& Problem::spec() const { return model_->spec(); }

const Shape& Problem::shape() const { return model_->shape(); }

std::string Problem::ToJson(const Object& object) const {
  std::string json;
  AppendJson(shape(), object, json);
  return json;
}

std::optional<std::string> WhyNot(const Problem& problem, Method method) {
  const Model& model = problem.model();
  const bool fixed_rank = problem.spec().law.rank.has_value();
  switch (method) {
    case Method::kAuto:
      break;
    case Method::kCftp:
      if (model.HasOwnChain()) break;
      [[fallthrough]];
    case Method::kRecursive:
      if (!model.WhyEmpty() && model.lattice() == nullptr) return model.WhyNoLattice();
      break;
    case Method::kKasteleyn:
      if (!model.HasDimers()) return "the objects are not perfect matchings of a planar graph";
      if (fixed_rank) return "a determinant cannot fix the rank";
      break;
    case Method::kFormula:
      if (!(fixed_rank ? model.HasRankFormula() : model.HasFormula())) {
        return "no closed form is known for this model and law";
      }
      break;
  }
  return std::nullopt;
}

}  // namespace birkhoff

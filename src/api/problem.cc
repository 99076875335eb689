#include "src/api/problem.h"

#include <fmt/format.h>

#include <utility>

#include "src/base/error.h"
#include "src/base/floating_point.h"
#include "src/families/family.h"
#include "src/formats/samples/object_writer.h"
#include "src/formats/text/escape.h"
#include "src/methods/table.h"

namespace birkhoff {
namespace {

void CheckRank(const Model& model, int64_t rank) {
  if (model.WhyEmpty()) return;
  const std::optional<int64_t> top = model.TopRank();
  if (!top) throw InputError("there is no rank to fix: " + model.WhyNoLattice());
  if (rank < 0 || rank > *top) {
    throw InputError(fmt::format("rank {} is out of range: ranks run from 0 to {}", rank, *top));
  }
}

}  // namespace

std::string_view NameOf(Method method) {
  return method == Method::kAuto ? "auto" : RecordOf(method).name;
}

Method ParseMethod(std::string_view name) {
  if (name == "auto") return Method::kAuto;
  for (const MethodRecord& record : Methods()) {
    if (record.name == name) return record.method;
  }
  throw InputError(fmt::format("unknown method {}; the methods are auto, {} and, for counts, {}",
                               Quoted(name), ListMethods(SamplingMethods(), ", "),
                               NameOf(CountingMethods()[0])));
}

Problem::Problem(Spec spec) {
  const StandardArithmetic arithmetic;
  model_ = BuildModel(std::move(spec));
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
  return method == Method::kAuto ? std::nullopt : RecordOf(method).why_not(problem.model());
}

}  // namespace birkhoff

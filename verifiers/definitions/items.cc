#include "verifiers/definitions/items.h"

#include <algorithm>
#include <numeric>

#include "src/base/error.h"

namespace birkhoff::definitions {

Items Items::Labelled(std::vector<std::string> labels) {
  std::vector<int32_t> numbers(labels.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  Items items(1, std::move(numbers));
  items.labels_ = std::move(labels);
  return items;
}

std::vector<std::string> Items::BareNames(const Object& object) const {
  std::vector<std::string> names;
  for (size_t i = 0; i < object.size(); i += arity_) {
    names.push_back(labels_.empty() ? Spell(std::span(object).subspan(i, arity_))
                                    : labels_[object[i]]);
  }
  return names;
}

int32_t Items::Find(std::span<const int32_t> tuple) const {
  int32_t low = 0, high = size();
  while (low < high) {
    const int32_t middle = low + (high - low) / 2;
    const std::span<const int32_t> other = Tuple(middle);
    const auto differ = std::mismatch(tuple.begin(), tuple.end(), other.begin());
    if (differ.first == tuple.end()) return middle;
    if (*differ.first < *differ.second) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return -1;
}

Object Items::Encode(const std::vector<int32_t>& items) const {
  Object object;
  object.reserve(items.size() * arity_);
  for (const int32_t item : items)
    object.insert(object.end(), Tuple(item).begin(), Tuple(item).end());
  return object;
}

std::optional<std::string> Items::Decode(const Object& object, std::vector<int32_t>& items) const {
  if (object.size() % arity_ != 0) return "its last item is incomplete";
  items.reserve(object.size() / arity_);
  for (size_t i = 0; i < object.size(); i += arity_) {
    const std::span<const int32_t> tuple = std::span(object).subspan(i, arity_);
    items.push_back(Find(tuple));
    if (items.back() < 0) return Spell(tuple) + " is not part of the model";
  }
  return std::nullopt;
}

std::optional<std::string> Items::DecodeSet(const Object& object,
                                            std::vector<int32_t>& items) const {
  if (auto why = Decode(object, items)) return why;
  for (size_t i = 1; i < items.size(); ++i) {
    if (items[i] == items[i - 1]) return Name(items[i]) + " is listed twice";
    if (items[i] < items[i - 1]) return Name(items[i]) + " is out of order";
  }
  return std::nullopt;
}

std::string Items::Spell(std::span<const int32_t> tuple) const {
  if (arity_ == 1) {
    const bool labelled = tuple[0] >= 0 && tuple[0] < std::ssize(labels_);
    return labelled ? '"' + labels_[tuple[0]] + '"' : std::to_string(tuple[0]);
  }
  std::string text;
  for (const int32_t x : tuple) text += (text.empty() ? "[" : ",") + std::to_string(x);
  return text + "]";
}

mpq_class Product(const std::vector<mpq_class>& weights, const std::vector<int32_t>& chosen) {
  mpq_class product = 1;
  if (weights.empty()) return product;
  for (const int32_t i : chosen) product *= weights[i];
  return product;
}

std::vector<Vertex> LinearExtension(Vertex vertices, const std::vector<Edge>& edges) {
  std::vector<std::vector<Vertex>> above(vertices);
  std::vector<int32_t> waiting(vertices);
  for (const Edge& edge : edges) {
    above[edge.u].push_back(edge.v);
    ++waiting[edge.v];
  }
  std::vector<Vertex> order;
  for (Vertex v = 0; v < vertices; ++v) {
    if (waiting[v] == 0) order.push_back(v);
  }
  for (size_t i = 0; i < order.size(); ++i) {
    for (const Vertex v : above[order[i]]) {
      if (--waiting[v] == 0) order.push_back(v);
    }
  }
  if (std::ssize(order) != vertices) throw InputError("the relations have a cycle");
  return order;
}

}  // namespace birkhoff::definitions

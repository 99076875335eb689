// The things that sets are made of: labels, cells, triangles and points of a product of chains.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "src/graph/graph.h"
#include "src/spec/object.h"

namespace birkhoff::definitions {

// A sorted list of tuples of integers, which numbers them from 0.
class Items {
 public:
  // The items 0..labels.size()-1, which messages call by their labels.
  static Items Labelled(std::vector<std::string> labels);

  // `tuples` lists the items in increasing order, each as `arity` >= 1 integers.
  Items(int arity, std::vector<int32_t> tuples) : arity_(arity), tuples_(std::move(tuples)) {}

  int arity() const { return arity_; }
  int32_t size() const { return static_cast<int32_t>(tuples_.size() / arity_); }
  std::string Name(int32_t item) const { return Spell(Tuple(item)); }

  // Those of the items of a valid object. A label has no quotes here.
  std::vector<std::string> BareNames(const Object& object) const;

  // The number of an item, or -1.
  int32_t Find(std::span<const int32_t> tuple) const;

  Object Encode(const std::vector<int32_t>& items) const;

  // Fills `items` with the numbers of the object's items, or says why it cannot.
  std::optional<std::string> Decode(const Object& object, std::vector<int32_t>& items) const;

  // The same for a set, which lists its items once each, in order.
  std::optional<std::string> DecodeSet(const Object& object, std::vector<int32_t>& items) const;

 private:
  std::span<const int32_t> Tuple(int32_t item) const {
    return std::span(tuples_).subspan(static_cast<size_t>(item) * arity_, arity_);
  }
  std::string Spell(std::span<const int32_t> tuple) const;

  int arity_;
  std::vector<int32_t> tuples_;
  std::vector<std::string> labels_;
};

// The product of the chosen weights; 1 if there are no weights.
mpq_class Product(const std::vector<mpq_class>& weights, const std::vector<int32_t>& chosen);

// The vertices in an order in which each edge's u comes before its v. Throws InputError on a cycle.
std::vector<Vertex> LinearExtension(Vertex vertices, const std::vector<Edge>& edges);

}  // namespace birkhoff::definitions

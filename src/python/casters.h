// Birkhoff's plain data crosses to and from Python as tuples, which pickle. The order of the fields
// here is that of the named tuples in birkhoff/_records.py.
#pragma once

#include <gmpxx.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <string>
#include <tuple>
#include <type_traits>

#include "src/formats/text/number.h"
#include "src/render/picture.h"
#include "src/spec/object.h"
#include "src/spec/spec.h"
#include "src/stats/summary.h"

namespace birkhoff::python {

inline auto Fields(Edge& x) { return std::tie(x.u, x.v); }
inline auto Fields(Triangle& x) { return std::tie(x.n, x.j, x.type); }
inline auto Fields(Region& x) { return std::tie(x.rows, x.cols, x.cells); }
inline auto Fields(PeriodicWeights& x) {
  return std::tie(x.rows, x.cols, x.horizontal, x.vertical);
}
inline auto Fields(Inequalities::Bounds& x) { return std::tie(x.lowest, x.highest); }
inline auto Fields(Inequalities::Difference& x) { return std::tie(x.u, x.v, x.c); }
inline auto Fields(Fact& x) { return std::tie(x.name, x.value); }
inline auto Fields(Estimate& x) { return std::tie(x.value, x.standard_error); }

inline auto Fields(PictureOptions& x) {
  return std::tie(x.width, x.height, x.palette, x.rotate, x.labels);
}

inline auto Fields(Spec& x) {
  return std::tie(x.family, x.sizes, x.graph.labels, x.graph.edges, x.graph.weights, x.degrees,
                  x.region, x.triangles, x.lower, x.upper, x.law.q, x.law.vertex_weights,
                  x.law.fugacity, x.law.periodic, x.law.rank, x.shape, x.inner, x.symmetry,
                  x.require, x.forbid, x.law.six_vertex, x.law.x, x.inequalities.bounds,
                  x.inequalities.differences);
}

inline auto Fields(Summary& x) {
  return std::tie(x.source, x.method, x.tiles, x.heights, x.variances, x.ranks, x.mean_rank,
                  x.rank_variance);
}

template <class T>
concept Record = requires(T record) {
  python::Fields(record);
};

}  // namespace birkhoff::python

namespace pybind11::detail {

template <birkhoff::python::Record T>
struct type_caster<T> {
  PYBIND11_TYPE_CASTER(T, const_name("tuple"));

  bool load(handle source, bool /*convert*/) {
    const auto fields = birkhoff::python::Fields(value);
    if (!isinstance<tuple>(source) || len(source) != std::tuple_size_v<decltype(fields)>) {
      return false;
    }
    auto item = reinterpret_borrow<tuple>(source).begin();
    std::apply(
        [&](auto&... field) { ((field = (*item++).cast<std::decay_t<decltype(field)>>()), ...); },
        fields);
    return true;
  }

  static handle cast(T record, return_value_policy /*policy*/, handle /*parent*/) {
    return std::apply([](auto&... field) { return pybind11::make_tuple(field...).release(); },
                      birkhoff::python::Fields(record));
  }
};

// A number arrives as it prints, so 0.9 is nine tenths, as on the command line. It leaves as an int
// or a Fraction, by way of hexadecimal, since Python refuses to read long decimal numbers.
template <>
struct type_caster<mpq_class> {
  PYBIND11_TYPE_CASTER(mpq_class, const_name("Fraction"));

  bool load(handle source, bool /*convert*/) {
    value = birkhoff::ParseRational(std::string(str(source)));
    return true;
  }

  static handle cast(const mpq_class& number, return_value_policy /*policy*/, handle /*parent*/) {
    const auto whole = [](const mpz_class& n) { return type::of(int_())(n.get_str(16), 16); };
    if (number.get_den() == 1) return whole(number.get_num()).release();
    const object fraction = module_::import("fractions").attr("Fraction");
    return fraction(whole(number.get_num()), whole(number.get_den())).release();
  }
};

}  // namespace pybind11::detail

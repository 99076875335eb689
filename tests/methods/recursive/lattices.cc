#include "tests/methods/recursive/lattices.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "src/random/coins.h"

namespace birkhoff {

std::vector<State> AllStates(const HeightLattice& lattice) {
  std::vector<State> states;
  State state = lattice.Bottom();
  while (true) {
    if (lattice.Contains(state)) states.push_back(state);
    Site v = lattice.sites() - 1;
    for (; v >= 0 && state[v] == lattice.span(v); --v) state[v] = 0;
    if (v < 0) return states;
    ++state[v];
  }
}

HeightLattice ShuffledIdeals(int size, std::vector<Poset::Relation> relations) {
  WordStream words(Coins(1, Purpose::kVerifier, 0));
  std::vector<Poset::Element> name(size);
  std::iota(name.begin(), name.end(), 0);
  for (int i = 1; i < size; ++i) std::swap(name[i], name[words.Below(i + 1)]);
  for (Poset::Relation& relation : relations) {
    relation = {name[relation.first], name[relation.second]};
  }
  return IdealLattice(Poset(size, std::move(relations)));
}

HeightLattice PartsLattice(int rows, int cols, Height largest) {
  const int cells = rows * cols;
  HeightSystem system{Heights(cells, 0), Heights(cells, largest), {}};
  for (Node v = 0; v < cells; ++v) {
    if (v % cols > 0) system.links.push_back({v, v - 1, 0});
    if (v >= cols) system.links.push_back({v, v - cols, 0});
  }
  return *HeightLattice::Normalise(std::move(system));
}

HeightLattice HexagonLattice(int side) {
  const int width = 2 * side + 1;
  HeightSystem system;
  for (Node v = 0; v < width * width; ++v) {
    const int x = v % width, y = v / width;
    system.bottom.push_back(std::max({0, x - side, y - side}));
    system.top.push_back(std::max(system.bottom[v], std::min({x, y, side})));
    if (x == 0 || y == 0 || std::abs(x - y) >= side) continue;
    for (const Node u : {v - 1, v - width, v - width - 1}) {
      system.links.insert(system.links.end(), {{u, v, 0}, {v, u, 1}});
    }
  }
  return *HeightLattice::Normalise(std::move(system));
}

HeightLattice TwoLevels(int size) {
  std::vector<Poset::Relation> relations;
  for (int a = 0; a < size; ++a) {
    for (int b = 0; b < size; ++b) relations.emplace_back(a, size + b);
  }
  return ShuffledIdeals(2 * size, std::move(relations));
}

HeightLattice BooleanLattice(int n) {
  std::vector<Poset::Relation> relations;
  for (int set = 0; set < 1 << n; ++set) {
    for (int i = 0; i < n; ++i) {
      if ((set >> i & 1) == 0) relations.emplace_back(set, set | 1 << i);
    }
  }
  return ShuffledIdeals(1 << n, std::move(relations));
}

}  // namespace birkhoff

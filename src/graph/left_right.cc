#include "src/graph/left_right.h"

#include <algorithm>
#include <utility>

#include "src/base/watch.h"

namespace birkhoff {
namespace {

constexpr Dart kNone = -1;

// Three depth-first searches. The first directs each edge, down the tree or back up it. The second
// decides which back edges must lie on opposite sides of the tree. The third places them.
class LeftRight {
 public:
  LeftRight(Vertex vertices, const std::vector<Edge>& edges)
      : edges_(edges), vertices_(vertices), arcs_(edges.size()) {
    for (Dart d = 0; d < 2 * std::ssize(edges); ++d) vertices_[Tail(d)].out.push_back(d);
  }

  std::optional<std::vector<Dart>> Rotations() {
    Direct();
    SortByNesting();
    if (!Separate()) return std::nullopt;
    ResolveSides();
    SortByNesting();
    return Place();
  }

 private:
  struct TreeVertex {
    std::vector<Dart> out;
    int depth = -1;
    Dart parent = kNone;
  };

  // An edge as the search directs it.
  struct Arc {
    Dart dart = kNone;
    int low = 0, second_low = 0;  // the two least depths that back edges from here on reach
    int nesting = 0;
    Dart lowest_return = kNone;
    size_t conflicts_below = 0;
    Dart relative_to = kNone;
    int side = 1;  // -1 for the side opposite to that of `relative_to`
  };

  // Back edges on one side, chained by `relative_to` from the highest return to the lowest.
  struct Interval {
    Dart low = kNone, high = kNone;

    bool empty() const { return high == kNone; }
  };

  struct Conflict {
    Interval left, right;
  };

  Vertex Tail(Dart d) const { return d % 2 == 0 ? edges_[d / 2].u : edges_[d / 2].v; }
  TreeVertex& From(Dart d) { return vertices_[Tail(d)]; }
  TreeVertex& To(Dart d) { return From(d ^ 1); }
  Arc& Of(Dart d) { return arcs_[d / 2]; }

  // Calls `enter` on each dart out of a vertex, searches below it if it is then a tree edge, and
  // calls `leave`. Skips the darts for which `enter` is false.
  template <class Enter, class Leave>
  void Search(Enter enter, Leave leave) {
    std::vector<size_t> next(vertices_.size());
    for (Vertex root = 0; root < std::ssize(vertices_); ++root) {
      if (vertices_[root].depth > 0) continue;
      vertices_[root].depth = 0;
      for (Vertex v = root; v != root || next[v] < vertices_[v].out.size();) {
        Watch::Tick();
        if (next[v] == vertices_[v].out.size()) {
          leave(vertices_[v].parent);
          v = Tail(vertices_[v].parent);
        } else if (const Dart d = vertices_[v].out[next[v]++]; !enter(d)) {
          continue;
        } else if (To(d).parent == d) {
          v = Tail(d ^ 1);
        } else {
          leave(d);
        }
      }
    }
  }

  void Direct() {
    const auto enter = [&](Dart d) {
      if (Of(d).dart != kNone) return false;
      if (To(d).depth < 0) {
        To(d).depth = From(d).depth + 1;
        To(d).parent = d;
      }
      Of(d) = {d, std::min(From(d).depth, To(d).depth), From(d).depth};
      return true;
    };
    Search(enter, [&](Dart d) {
      Arc& arc = Of(d);
      arc.nesting = 2 * arc.low + (arc.second_low < From(d).depth);
      if (From(d).parent == kNone) return;
      Arc& above = Of(From(d).parent);
      above.second_low = std::min(above.second_low, arc.second_low);
      if (arc.low != above.low) {
        above.second_low = std::min(above.second_low, std::max(arc.low, above.low));
      }
      above.low = std::min(above.low, arc.low);
    });
    for (TreeVertex& v : vertices_) std::erase_if(v.out, [&](Dart d) { return Of(d).dart != d; });
  }

  void SortByNesting() {
    for (TreeVertex& v : vertices_) {
      std::ranges::sort(v.out, {}, [&](Dart d) { return std::pair(Of(d).nesting, d); });
    }
  }

  bool Separate() {
    bool planar = true;
    const auto enter = [&](Dart d) {
      Of(d).conflicts_below = conflicts_.size();
      if (To(d).parent != d) {
        Of(d).lowest_return = d;
        conflicts_.push_back({{}, {d, d}});
      }
      return planar;
    };
    Search(enter, [&](Dart d) {
      if (!planar) return;
      if (To(d).parent == d) DropReturnsToTail(d);
      if (Of(d).low >= From(d).depth) return;
      if (d == From(d).out[0]) {
        Of(From(d).parent).lowest_return = Of(d).lowest_return;
      } else {
        planar = Constrain(d, Of(From(d).parent));
      }
    });
    return planar;
  }

  void Append(Interval& upper, const Interval& lower) {
    if (lower.empty()) return;
    (upper.empty() ? upper.high : Of(upper.low).relative_to) = lower.high;
    upper.low = lower.low;
  }

  // The back edges of d go on one side, and those of earlier darts that return higher on the other.
  bool Constrain(Dart d, const Arc& parent) {
    Conflict merged;
    for (; conflicts_.size() > Of(d).conflicts_below; conflicts_.pop_back()) {
      auto& [left, right] = conflicts_.back();
      if (!left.empty()) std::swap(left, right);
      if (!left.empty()) return false;
      if (Of(right.low).low > parent.low) {
        Append(merged.right, right);
      } else {
        Of(right.low).relative_to = parent.lowest_return;
      }
    }
    const auto clashes = [&](const Interval& i) {
      return !i.empty() && Of(i.high).low > Of(d).low;
    };
    for (; !conflicts_.empty(); conflicts_.pop_back()) {
      auto& [left, right] = conflicts_.back();
      if (!clashes(left) && !clashes(right)) break;
      if (clashes(right)) std::swap(left, right);
      if (clashes(right)) return false;
      Append(merged.right, right);
      Append(merged.left, left);
    }
    if (!merged.left.empty() || !merged.right.empty()) conflicts_.push_back(merged);
    return true;
  }

  void DropReturnsToTail(Dart d) {
    const int depth = From(d).depth;
    const auto ends_here = [&](const Interval& i) { return i.empty() || Of(i.low).low == depth; };
    for (; !conflicts_.empty() && ends_here(conflicts_.back().left) &&
           ends_here(conflicts_.back().right);
         conflicts_.pop_back()) {
      if (!conflicts_.back().left.empty()) Of(conflicts_.back().left.low).side = -1;
    }
    if (conflicts_.empty()) return;
    const auto trim = [&](Interval& own, const Interval& other) {
      while (!own.empty() && Of(own.high).low == depth) own.high = Of(own.high).relative_to;
      if (!own.empty() || own.low == kNone) return;
      Of(own.low).relative_to = other.low;
      Of(std::exchange(own.low, kNone)).side = -1;
    };
    auto& [left, right] = conflicts_.back();
    trim(left, right);
    trim(right, left);
    if (Of(d).low >= depth) return;
    const bool left_is_higher =
        !left.empty() && (right.empty() || Of(left.high).low > Of(right.high).low);
    Of(d).relative_to = left_is_higher ? left.high : right.high;
  }

  void ResolveSides() {
    std::vector<Arc*> chain;
    for (Arc& arc : arcs_) {
      for (Arc* a = &arc; a->relative_to != kNone; a = &Of(a->relative_to)) chain.push_back(a);
      for (; !chain.empty(); chain.pop_back()) {
        chain.back()->side *= Of(std::exchange(chain.back()->relative_to, kNone)).side;
      }
      arc.nesting *= arc.side;
    }
  }

  std::vector<Dart> Place() {
    std::vector<Dart> next(2 * edges_.size()), previous(next.size());
    const auto insert_after = [&](Dart at, Dart d) {
      next[d] = std::exchange(next[at], d);
      previous[d] = std::exchange(previous[next[d]], d);
    };
    const auto first = [](const TreeVertex& v) {
      return v.parent != kNone ? v.parent ^ 1 : v.out.empty() ? kNone : v.out[0];
    };
    for (const TreeVertex& v : vertices_) {
      const Dart start = first(v);
      if (start != kNone) next[start] = previous[start] = start;
      for (const Dart d : v.out) {
        Watch::Tick();
        if (d != start) insert_after(previous[start], d);
      }
    }
    std::vector<Dart> leftmost(vertices_.size()), tree_dart(vertices_.size());
    const auto enter = [&](Dart d) {
      const Vertex head = Tail(d ^ 1);
      if (To(d).parent == d) {
        leftmost[Tail(d)] = tree_dart[Tail(d)] = d;
      } else {
        insert_after(
            Of(d).side > 0 ? tree_dart[head] : previous[std::exchange(leftmost[head], d ^ 1)],
            d ^ 1);
      }
      return true;
    };
    Search(enter, [](Dart) {});

    std::vector<Dart> rotations;
    for (const TreeVertex& v : vertices_) {
      for (Dart d = first(v); d != kNone; d = next[d] == first(v) ? kNone : next[d]) {
        rotations.push_back(d);
      }
    }
    return rotations;
  }

  const std::vector<Edge>& edges_;
  std::vector<TreeVertex> vertices_;
  std::vector<Arc> arcs_;  // by edge
  std::vector<Conflict> conflicts_;
};

}  // namespace

std::optional<std::vector<Dart>> LeftRightRotations(Vertex vertices,
                                                    const std::vector<Edge>& edges) {
  return LeftRight(vertices, edges).Rotations();
}

}  // namespace birkhoff

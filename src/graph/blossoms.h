// Matchings by augmenting paths (Edmonds, 1965).
//
// Boost.Graph's version resets the whole graph for each augmenting path, and recurses along the
// path. This one touches only the vertices that a search reaches, and has no recursion.
#pragma once

#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "src/base/watch.h"
#include "src/graph/plane_graph.h"

namespace birkhoff {

inline constexpr Vertex kSingle = -1;

// A largest matching of a graph, which needs only PlaneGraph's `vertices`, `out` and `head`, and
// must outlive this.
template <typename G>
class Blossoms {
 public:
  explicit Blossoms(const G& graph)
      : graph_(graph),
        mate_(graph.vertices(), kSingle),
        from_(graph.vertices()),
        base_(graph.vertices()),
        label_(graph.vertices(), kUnseen),
        mark_(graph.vertices()) {
    std::iota(base_.begin(), base_.end(), 0);
    for (Vertex root = 0; root < graph_.vertices(); ++root) {
      // No later augmenting path passes through the tree of a search that fails.
      if (mate_[root] == kSingle) Forget(Search(root) ? kUnseen : kSpent);
    }
  }

  // Each vertex's mate, or kSingle.
  const std::vector<Vertex>& mates() const { return mate_; }

  // These three require that the matching is perfect. Pin changes it so that it joins the
  // neighbours u and v, and keeps all pinned pairs. False, with no change, if that is impossible.
  bool Pin(Vertex u, Vertex v) {
    if (pinned(u) || pinned(v)) return false;
    label_[u] = label_[v] = kSpent;
    const Vertex a = mate_[u], b = mate_[v];
    if (a == v) return true;
    mate_[a] = mate_[b] = kSingle;
    const bool found = Search(a);
    Forget(kUnseen);
    if (found) {
      Join(u, v);
    } else {
      Join(u, a);
      Join(v, b);
      label_[u] = label_[v] = kUnseen;
    }
    return found;
  }
  void Unpin(Vertex v) { label_[v] = label_[mate_[v]] = kUnseen; }
  bool pinned(Vertex v) const { return label_[v] == kSpent; }

 private:
  // No search enters a spent vertex.
  enum Label : uint8_t { kUnseen, kEven, kOdd, kSpent };

  void Join(Vertex u, Vertex v) {
    mate_[u] = v;
    mate_[v] = u;
  }

  // Clears the latest search away, and leaves its vertices with this label.
  void Forget(Label label) {
    for (const Vertex v : seen_) {
      label_[v] = label;
      base_[v] = v;
    }
    seen_.clear();
    queue_.clear();
  }

  void Set(Vertex v, Label label) {
    if (std::exchange(label_[v], label) == kUnseen) seen_.push_back(v);
    if (label == kEven) queue_.push_back(v);
  }

  Vertex Base(Vertex v) {
    while (base_[v] != v) v = base_[v] = base_[base_[v]];
    return v;
  }

  bool Search(Vertex root) {
    Set(root, kEven);
    for (size_t i = 0; i < queue_.size(); ++i) {
      Watch::Tick();
      const Vertex u = queue_[i];
      for (const Dart d : graph_.out(u)) {
        const Vertex v = graph_.head(d);
        if (label_[v] == kUnseen) {
          from_[v] = u;
          if (mate_[v] == kSingle) {
            Flip(v);
            return true;
          }
          Set(v, kOdd);
          Set(mate_[v], kEven);
        } else if (label_[v] == kEven && Base(u) != Base(v)) {
          const Vertex base = CommonBase(u, v);
          Shrink(u, v, base);
          Shrink(v, u, base);
        }
      }
    }
    return false;
  }

  void Flip(Vertex v) {
    while (v != kSingle) {
      mate_[v] = from_[v];
      v = std::exchange(mate_[from_[v]], v);
    }
  }

  // Climbs from both sides in turn, so that the cost is that of the new blossom.
  Vertex CommonBase(Vertex u, Vertex v) {
    for (++stamp_;; std::swap(u, v)) {
      if (u == kSingle) continue;
      u = Base(u);
      if (std::exchange(mark_[u], stamp_) == stamp_) return u;
      u = mate_[u] == kSingle ? kSingle : from_[mate_[u]];
    }
  }

  // Turns the path from u to the base round, so that it can be entered across the edge from v.
  void Shrink(Vertex u, Vertex v, Vertex base) {
    for (; Base(u) != base; u = from_[v]) {
      from_[u] = v;
      v = mate_[u];
      if (label_[v] == kOdd) Set(v, kEven);
      if (base_[u] == u) base_[u] = base;
      if (base_[v] == v) base_[v] = base;
    }
  }

  const G& graph_;
  std::vector<Vertex> mate_, from_, base_, seen_, queue_;
  std::vector<Label> label_;
  std::vector<int64_t> mark_;
  int64_t stamp_ = 0;
};

}  // namespace birkhoff

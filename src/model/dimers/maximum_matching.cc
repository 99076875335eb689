#include "src/model/dimers/maximum_matching.h"

#include <cstdint>
#include <numeric>
#include <utility>

namespace birkhoff {
namespace {

class Blossoms {
 public:
  explicit Blossoms(const PlaneGraph& graph)
      : graph_(graph),
        mate_(graph.vertices(), kSingle),
        from_(graph.vertices()),
        base_(graph.vertices()),
        label_(graph.vertices(), kUnseen),
        mark_(graph.vertices()) {
    std::iota(base_.begin(), base_.end(), 0);
  }

  std::vector<Vertex> Run() && {
    for (Vertex root = 0; root < graph_.vertices(); ++root) {
      if (mate_[root] != kSingle) continue;
      // No later augmenting path passes through the tree of a search that fails.
      const Label after = Augment(root) ? kUnseen : kSpent;
      for (const Vertex v : seen_) {
        label_[v] = after;
        base_[v] = v;
      }
      seen_.clear();
      queue_.clear();
    }
    return std::move(mate_);
  }

 private:
  enum Label : uint8_t { kUnseen, kEven, kOdd, kSpent };

  void Set(Vertex v, Label label) {
    if (std::exchange(label_[v], label) == kUnseen) seen_.push_back(v);
    if (label == kEven) queue_.push_back(v);
  }

  Vertex Base(Vertex v) {
    while (base_[v] != v) v = base_[v] = base_[base_[v]];
    return v;
  }

  bool Augment(Vertex root) {
    Set(root, kEven);
    for (size_t i = 0; i < queue_.size(); ++i) {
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

  const PlaneGraph& graph_;
  std::vector<Vertex> mate_, from_, base_, seen_, queue_;
  std::vector<Label> label_;
  std::vector<int64_t> mark_;
  int64_t stamp_ = 0;
};

}  // namespace

std::vector<Vertex> MaximumMatching(const PlaneGraph& graph) { return Blossoms(graph).Run(); }

}  // namespace birkhoff

// What tilings, perfect matchings and d-factors share: an object is a set of edges of a plane
// graph, and if the graph is bipartite the heights lie on its faces.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "src/model/dimers/face_heights.h"
#include "src/model/dimers/obstructions.h"
#include "src/model/lattice_model.h"

namespace birkhoff {

struct Board {
  DimerView dimers;            // with the weights of the edges, but without q
  std::vector<int32_t> items;  // what an object calls each vertex; the vertices are in their order
  std::vector<uint8_t> black;  // by vertex; empty if the graph is not bipartite
};

class DimerModel : public LatticeModel, public AsDimers {
 public:
  std::optional<std::string> WhyEmpty() const override;

  Object FromState(const State& state) const final;
  State ToState(const Object& object) const final;

  const DimerView& view() const final;
  Object FromMatching(const Matching& matching) const final;
  Matching ToMatching(const Object& object) const final;

  int32_t TileCount() const final { return static_cast<int32_t>(graph().edges().size()); }
  std::vector<int32_t> TilesOf(const Object& object) const final { return ToMatching(object); }
  std::optional<LinearForm> TileForm(int32_t edge) const final;

 protected:
  // `vertices` is the plural that messages use.
  DimerModel(Spec spec, Shape shape, std::string vertices);

  // Called once.
  virtual Board BuildBoard() const = 0;
  virtual std::optional<GridLayout> BuildGrid() const { return std::nullopt; }

  const Board& board() const {
    return board_.Get([this] { return BuildBoard(); });
  }
  const PlaneGraph& graph() const { return board().dimers.graph; }
  bool bipartite() const { return std::ssize(board().black) == graph().vertices(); }
  FactorProblem problem() const {
    return {graph(), board().black, dimers() ? kOnes : spec().degrees};
  }

  std::span<const int32_t> ItemOf(Vertex v) const { return {&board().items[v * arity_], arity_}; }
  // A label, or the JSON value of an item.
  std::string NameOf(Vertex v) const;
  std::string NameOfEdge(int32_t edge) const;

 private:
  // The edges in the order in which an object lists them.
  struct Pairs {
    std::vector<int32_t> items;  // those of both ends of each
    std::vector<int32_t> edge_at, place_of;
  };
  // An edge is present at_bottom + x[left] - x[right] times, where x[kFrozen] stands for 0.
  struct Switch {
    Site left, right;
    int32_t at_bottom;
  };
  struct Switches {
    std::vector<Switch> by_place;
    size_t present = 0;  // in any state
  };
  static inline const std::vector<int32_t> kOnes;

  std::optional<LatticeView> BuildLattice() const final;
  void Weigh(LatticeView& view) const;
  DimerView BuildRankedDimers() const;

  const std::optional<std::vector<int32_t>>& flow() const;
  Crossing Across(int32_t edge) const { return CrossingOf(problem(), *flow(), edge); }
  const Pairs& pairs() const;
  const Switches& switches() const;
  Switch SwitchOf(const HeightLattice& lattice, int32_t edge) const;
  template <int kWidth>
  Object Read(const State& state) const;

  std::string vertices_;
  size_t arity_;
  Lazy<Board> board_;
  Lazy<std::optional<std::vector<int32_t>>> flow_;
  Lazy<Pairs> pairs_;
  Lazy<Switches> switches_;
  Lazy<DimerView> ranked_dimers_;
  Lazy<std::optional<std::string>> why_empty_;
};

}  // namespace birkhoff

#include "src/methods/recursive/expansion.h"

#include <algorithm>
#include <cstring>
#include <limits>
#include <map>
#include <utility>

#include "src/base/error.h"

namespace birkhoff::recursive {
namespace {

constexpr size_t kVector = Keys::kVector;

// Generous sizes for a plan with its scratch space, and for a layer's own allocations.
constexpr size_t kPlanBytesPerSite = 64;
constexpr size_t kBytesPerLayer = sizeof(Layer) + 48;

template <class T>
T Load(const void* array, size_t index) {
  T value;
  std::memcpy(&value, static_cast<const uint8_t*>(array) + index * sizeof(T), sizeof(T));
  return value;
}

template <class Cell>
void ApplyTerms(const std::vector<Term>& terms, const uint8_t* key, Cell* values) {
  for (const Term& term : terms) {
    const auto limit = static_cast<Cell>(Load<Cell>(key, term.from) + term.slack);
    values[term.to] = std::min(values[term.to], limit);
  }
}

// A transition laid out for vector arithmetic.
template <class Cell>
class KeyMap {
 public:
  KeyMap(const HeightLattice& lattice, const Transition& transition, size_t stride)
      : transition_(transition), cells_(stride / sizeof(Cell)), rows_(kRows * cells_) {
    for (size_t i = 0; i < transition.bounds.size(); ++i) {
      Row(kSpans)[i] = static_cast<Cell>(lattice.span(SiteOf(transition.bounds[i])));
      Row(kReach)[i] = static_cast<Cell>(transition.reach[i]);
      Row(kIsLower)[i] = IsLower(transition.bounds[i]) ? std::numeric_limits<Cell>::max() : 0;
    }
  }

  // Does the part of the work that does not depend on the height.
  void Inherit(const uint8_t* key) {
    Cell* inherited = Row(kInherited);
    std::copy_n(Row(kSpans), cells_, inherited);
    for (const Run& run : transition_.runs) {
      std::memcpy(inherited + run.to, key + run.from * sizeof(Cell), run.length * sizeof(Cell));
    }
    ApplyTerms(transition_.terms, key, inherited);
  }

  // Writes the new key for a site decided at `height`, which is `depth` below its top.
  void Decide(Cell height, Cell depth, uint8_t* new_key) {
    typedef Cell Lanes __attribute__((vector_size(kVector)));
    for (size_t i = 0; i < cells_ * sizeof(Cell) / kVector; ++i) {
      Lanes lower, reach, inherited;
      std::memcpy(&lower, Row(kIsLower) + i * kLanes, kVector);
      std::memcpy(&reach, Row(kReach) + i * kLanes, kVector);
      std::memcpy(&inherited, Row(kInherited) + i * kLanes, kVector);
      const Lanes limit = reach + ((lower & depth) | (~lower & height));
      const Lanes least = limit < inherited ? limit : inherited;
      std::memcpy(new_key + i * kVector, &least, kVector);
    }
  }

 private:
  enum RowName { kSpans, kReach, kIsLower, kInherited, kRows };
  static constexpr size_t kLanes = kVector / sizeof(Cell);

  Cell* Row(RowName name) { return rows_.data() + name * cells_; }

  const Transition& transition_;
  size_t cells_;
  std::vector<Cell> rows_;
};

}  // namespace

Expansion::Expansion(const HeightLattice& lattice, const Order& order, Tightener& tightener,
                     Meter& meter)
    : lattice_(lattice),
      tightener_(tightener),
      meter_(meter),
      narrow_(std::ranges::all_of(lattice.Top(), [](Height span) { return span < 128; })),
      pending_(1) {
  Take(lattice.sites(), kPlanBytesPerSite);
  plan_ = MakePlan(lattice, order, meter, tightener.partners());
  narrow_ ? Open<uint8_t>() : Open<uint32_t>();
}

void Expansion::Advance() { narrow_ ? Expand<uint8_t>() : Expand<uint32_t>(); }

Diagram Expansion::TakeDiagram() {
  held_ = 0;
  return {std::move(plan_.steps), std::move(layers_), std::move(recalls_)};
}

// Finds the interval of heights in each subproblem of the next step.
template <class Cell>
void Expansion::Open() {
  const Keys& keys = pending_.back();
  const Height span = plan_.steps[next()].span;
  const std::vector<Term> terms = tightener_.Range(plan_, next(), keys.bounds);
  Take(size_t{keys.count} + 1, sizeof(Layer::Fan));
  open_ = Layer();
  open_.fans.reserve(size_t{keys.count} + 1);
  next_branches_ = 0;
  for (uint32_t i = 0; i < keys.count; ++i) {
    std::array<Cell, 2> range = {static_cast<Cell>(span), static_cast<Cell>(span)};
    ApplyTerms(terms, keys.At(i), range.data());
    const auto highest = static_cast<Height>(range[0]);
    const Height lowest = span - static_cast<Height>(range[1]);
    open_.fans.push_back({static_cast<uint32_t>(next_branches_), lowest});
    next_branches_ += std::max(0, highest - lowest + 1);
    meter_.Work(1 + terms.size());
  }
  open_.fans.push_back({static_cast<uint32_t>(next_branches_), 0});
}

template <class Cell>
void Expansion::Expand() {
  if (next_branches_ >= std::numeric_limits<uint32_t>::max()) {
    meter_.Foresee(next_branches_, sizeof(uint32_t));
    throw LimitError("one step of the recursion would have more than 2^32 branches");
  }
  Take(1, kBytesPerLayer);
  const Keys keys = std::move(pending_.back());
  pending_.pop_back();
  if (!tightener_.partners().empty()) recalls_.push_back(RecallFrom<Cell>(keys));
  std::array<Transition, 2> transitions = tightener_.Transitions(plan_, next(), keys.bounds);
  for (const int part : {1, 0}) {
    if (plan_.steps[next()].parts[part] == kNoStep) continue;
    pending_.push_back(Follow<Cell>(keys, std::move(transitions[part]), open_.targets[part]));
  }
  Release(keys.reserved);
  layers_.push_back(std::move(open_));
  if (!finished()) Open<Cell>();
}

template <class Cell>
Recall Expansion::RecallFrom(const Keys& keys) {
  Recall recall;
  std::vector<size_t> cells;
  if (const Site v = plan_.steps[next()].site; v != kNoSite) {
    for (const Neighbour& n : tightener_.partners().Of(v)) {
      if (plan_.step_of[n.site] > next()) continue;
      recall.partners.push_back(n.site);
      cells.push_back(std::ranges::find(keys.bounds, UpperBound(n.site)) - keys.bounds.begin());
    }
  }
  Take(keys.count, sizeof(uint32_t));
  recall.context_of.reserve(keys.count);
  std::map<std::vector<Height>, uint32_t> numbers;
  std::vector<Height> heights(cells.size());
  for (uint32_t i = 0; i < keys.count; ++i) {
    for (size_t j = 0; j < cells.size(); ++j) heights[j] = Load<Cell>(keys.At(i), cells[j]);
    const auto [entry, is_new] = numbers.try_emplace(heights, numbers.size());
    if (is_new) {
      Take(1, kBytesPerLayer + heights.size() * sizeof(Height));
      recall.contexts.push_back(heights);
    }
    recall.context_of.push_back(entry->second);
    meter_.Work(1 + cells.size());
  }
  return recall;
}

// Follows every branch of the open layer into one part, and returns that part's keys.
template <class Cell>
Keys Expansion::Follow(const Keys& keys, Transition transition, std::vector<uint32_t>& targets) {
  if (transition.bounds.empty()) return {};  // a whole component: every target is 0
  const uint32_t branches = open_.branches();
  const Height span = plan_.steps[next()].span;
  const size_t stride = (transition.bounds.size() * sizeof(Cell) + kVector - 1) / kVector * kVector;
  Take(branches, sizeof(uint32_t) + stride);
  const size_t scratch = Take(1, KeyIndex::ScratchBytes(branches, stride));

  KeyMap<Cell> map(lattice_, transition, stride);
  KeyIndex index(branches, stride, targets);
  for (uint32_t i = 0; i < keys.count; ++i) {
    map.Inherit(keys.At(i));
    for (uint32_t branch = open_.fans[i].first; branch < open_.fans[i + 1].first; ++branch) {
      const Height height = open_.HeightOf(i, branch);
      map.Decide(static_cast<Cell>(height), static_cast<Cell>(span - height), index.Next());
      meter_.Work(stride / sizeof(uint64_t));
    }
  }
  Keys new_keys = index.Finish();
  new_keys.bounds = std::move(transition.bounds);
  Release(scratch);
  return new_keys;
}

size_t Expansion::Take(size_t count, size_t size) {
  const size_t bytes = meter_.Take(count, size);
  held_ += bytes;
  return bytes;
}

void Expansion::Release(size_t bytes) {
  meter_.Release(bytes);
  held_ -= bytes;
}

}  // namespace birkhoff::recursive

// The statistics of a whole object that an audit compares. They depend on the model alone, never on
// the samples. docs/auditing.md lists them.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "src/base/budget.h"
#include "src/model/model.h"
#include "verifiers/audit/relief.h"
#include "verifiers/definitions/definition.h"

namespace birkhoff::audit {

// An object's value of each statistic.
using Profile = std::vector<int64_t>;

struct Statistic {
  enum class Role {
    kMain,    // has every test
    kMinor,   // only its mean and spread are compared
    kSketch,  // the same, and its group is a point that lies near those of similar objects
  };

  std::string name;
  std::string group;  // each group has an equal share of a test's level
  Role role = Role::kMain;
  bool finest = false;  // the height of one of the smallest blocks, which make up the slow modes
};

inline constexpr int kSketchSize = 64;

// Immutable, and safe to share between threads. The model and the definition must outlive it.
class Battery {
 public:
  Battery(const Model& model, const Definition& definition, const Budget& budget);

  const std::vector<Statistic>& statistics() const { return statistics_; }
  // The few statistics whose serial correlations are tested: those that chains change most slowly.
  const std::vector<size_t>& series() const { return series_; }
  // Whether a symmetry shows that the ranks k and top - k are equally likely, if none is fixed.
  bool self_dual() const { return self_dual_; }

  Profile Measure(const Specimen& specimen) const;

 private:
  // Adds to the values of some consecutive statistics, which start at 0.
  using Gauge = std::function<void(const Specimen&, const std::vector<int32_t>& heights, int64_t*)>;

  // The statistics that are named next are this gauge's.
  void Begin(Gauge gauge);
  void Name(std::string name, const std::string& group, bool series = false,
            Statistic::Role role = Statistic::Role::kMain);
  void NameSketch(const std::string& group);

  // In battery.cc.
  void AddFeatures(const Definition& definition);
  void AddBlocks(const Network& network);
  void AddComponents(const Network& network);
  void AddHoles(const Network& network);
  void AddSites(const LatticeView& view);
  // In battery_patterns.cc.
  void AddKinds(const Model& model);
  void AddEdges(const DimerView& view);
  void AddFaces(const PlaneGraph& graph);
  void AddEchoes(int32_t tiles);
  void AddSketch();
  void AddImages(Symmetries symmetries);
  void AddImages(const Definition& definition, size_t entries);

  Numbers heights_;
  std::vector<std::pair<size_t, Gauge>> gauges_;  // each with its first statistic
  std::vector<Statistic> statistics_;
  std::vector<size_t> series_;
  bool self_dual_ = false;
};

}  // namespace birkhoff::audit

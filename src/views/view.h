// Other ways to see an object: its heights, its paths or its particles.
//
//   const Problem box({.family = "box", .sizes = {2, 2, 2}});
//   Viewer(box, View::kParticles).RowsOf({2, 1, 1, 0});  // {{1}, {2, 0}, {2, 1, 0}, {2, 2, 0, 0}}
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "src/api/problem.h"
#include "src/base/budget.h"
#include "src/render/picture.h"
#include "src/spec/object.h"

namespace birkhoff {

// docs/views.md defines each for each family.
enum class View { kHeights, kPaths, kParticles };

// "heights", "paths" or "particles". ParseView throws InputError.
std::string_view NameOf(View view);
View ParseView(std::string_view name);

// The rows of a grid of heights; or a row for each path, with the two coordinates of each of its
// points in turn; or the rows of a pattern. All the objects of a problem have equally many.
using Rows = std::vector<std::vector<int32_t>>;

// Stands where a grid of heights has no point.
inline constexpr int32_t kNoHeight = INT32_MIN;

// Immutable, cheap to copy, and safe to share between threads. An object must be a valid one.
class Viewer {
 public:
  // Throws InputError if the objects have no such view, and LimitError if it needs too much memory.
  Viewer(Problem problem, View view, const Budget& budget = {});

  View view() const;

  Rows RowsOf(const Object& object) const;

  // No path of any object has more points. 0 for the other views.
  int64_t longest_path() const;

  // As the functions of picture.h. Heights are a heat map; paths and particles lie on the object.
  void CheckRenderable(PictureFormat format, const PictureOptions& options = {}) const;
  std::string Render(const Object& object, PictureFormat format, const Budget& budget = {},
                     const PictureOptions& options = {}) const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

}  // namespace birkhoff

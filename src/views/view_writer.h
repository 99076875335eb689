// Views as text and as arrays. Every function appends to `out`, as those for objects do.
#pragma once

#include <string>

#include "src/formats/samples/npy.h"
#include "src/spec/sampling.h"
#include "src/views/view.h"

namespace birkhoff {

// {"index":0,"rank":13,"paths":[[[1,0],[1,2]]]} and a newline. A missing height is null.
void AppendJsonLine(const Viewer& viewer, const Sample& sample, std::string& out);

// A line for each row, and then a blank line. A missing height is a dot, and a point is (1,0).
void AppendText(const Viewer& viewer, const Object& object, std::string& out);

// Doubles, with NaN for a missing height and after the end of a short row. Returns their layout,
// which is the same for all the objects of a problem.
NpyItem AppendNpyEntries(const Viewer& viewer, const Rows& rows, const Budget& budget,
                         std::string& out);

}  // namespace birkhoff

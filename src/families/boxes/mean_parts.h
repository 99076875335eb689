// The mean parts of a random plane partition in a box, under the law q^volume.
//
// A part is the place of the m-th top face on a diagonal of the hexagon, so its mean is no sum of
// the tiles' probabilities. But those faces are a determinantal process, the q-Hahn ensemble, and
// the probabilities are the diagonal of its kernel. Two polynomials give the rest of the kernel,
// and its leading minors give the law of the number of faces before each place.
#pragma once

#include <gmpxx.h>

#include <functional>
#include <optional>
#include <vector>

#include "src/model/observables.h"

namespace birkhoff {

// In reading order, from the probability of the top face at each point. The work for a diagonal is
// quadratic in its length, so there is nothing if c is over 2000. There is nothing either if the
// probabilities are not those of this law, as far as a check shows.
std::optional<std::vector<double>> MeanParts(int a, int b, int c, const mpq_class& q,
                                             const std::function<double(GridPoint)>& chance_of_top);

}  // namespace birkhoff

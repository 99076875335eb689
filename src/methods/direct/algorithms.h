// What each family offers. None of these does more than plan; a law's table must outlive the
// algorithm and its sampler.
#pragma once

#include <cstdint>
#include <vector>

#include "src/methods/direct/algorithm.h"
#include "src/methods/direct/piles.h"
#include "src/spec/spec.h"

namespace birkhoff::direct {

DirectAlgorithm ForAztec(int32_t n, const Law& law);
DirectAlgorithm ForRectangle(int32_t rows, int32_t cols, const Law& law);
DirectAlgorithm ForBox(Box box, const Law& law);
DirectAlgorithm ForSelfComplementaryBox(Box box);  // uniform
DirectAlgorithm ForTableaux(std::vector<int32_t> shape, int32_t largest, const Law& law);
DirectAlgorithm ForPaths(int64_t east, int64_t north, const Law& law);
DirectAlgorithm ForDyck(int64_t n, const Law& law);
DirectAlgorithm ForMotzkin(int64_t n, const Law& law);
DirectAlgorithm ForTrinomial(int64_t n, int64_t end, const Law& law);
DirectAlgorithm ForPermutation(int32_t n, const Law& law);

// The algorithm with each object passed through `convert`, which makes up to `entries` integers.
DirectAlgorithm Converted(DirectAlgorithm algorithm, double entries,
                          const std::function<Object(const Object&)>& convert);

}  // namespace birkhoff::direct

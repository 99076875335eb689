#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace birkhoff::audit {

// The first principal components of some columns of one length, as columns: at most `most`, the
// widest first, and none that is constant. Of heights, they are the modes that a chain is slowest
// to mix, whatever the region and the weights.
std::vector<std::vector<double>> PrincipalComponents(
    const std::vector<std::span<const double>>& columns, size_t most);

}  // namespace birkhoff::audit

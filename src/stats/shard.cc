#include "src/stats/shard.h"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "src/base/error.h"

namespace birkhoff {

IndexRange PartOf(IndexRange whole, Shard shard) {
  if (shard.index >= shard.count) {
    throw InputError(fmt::format("there is no shard {}/{}: in I/N, I runs from 0 to N - 1",
                                 shard.index, shard.count));
  }
  if (whole.count > std::numeric_limits<uint64_t>::max() - whole.first) {
    throw InputError(fmt::format("{} samples from index {} would overflow the sample indices",
                                 whole.count, whole.first));
  }
  const uint64_t length = whole.count / shard.count, longer = whole.count % shard.count;
  return {whole.first + shard.index * length + std::min(shard.index, longer),
          length + (shard.index < longer ? 1 : 0)};
}

}  // namespace birkhoff

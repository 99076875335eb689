// Runs the fuzz target on its seeds and on every prefix of them, so that it works between fuzzings.
#include <glob.h>
#include <gtest/gtest.h>

#include <cstdint>
#include <span>

#include "src/formats/text/file.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size);

namespace birkhoff {
namespace {

TEST(FuzzTarget, SurvivesEveryPrefixOfItsSeeds) {
  glob_t seeds;
  ASSERT_EQ(glob("tools/fuzz/seeds/*", 0, nullptr, &seeds), 0);
  for (const char* path : std::span(seeds.gl_pathv, seeds.gl_pathc)) {
    const std::string bytes = LoadFile(path).bytes;
    for (size_t size = 0; size <= bytes.size(); ++size) {
      EXPECT_EQ(LLVMFuzzerTestOneInput(reinterpret_cast<const uint8_t*>(bytes.data()), size), 0);
    }
  }
  globfree(&seeds);
}

}  // namespace
}  // namespace birkhoff

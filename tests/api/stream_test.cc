// Pins the map from seeds to samples. If a change has to alter a line here, raise kStreamVersion.
#include <gtest/gtest.h>

#include <string>

#include "src/api/sampler.h"
#include "src/random/coins.h"

namespace birkhoff {
namespace {

// The method used, and the FNV-1a hash of the JSON of samples 511 and 512 under seed 1.
std::string Pin(Spec spec, Method method, Law law = {}) {
  spec.law = std::move(law);
  const Problem problem(std::move(spec));
  const Sampler sampler(problem, {.seed = 1, .method = method});
  uint32_t hash = 2166136261;
  sampler.Draw(511, 2, [&](const Sample& sample) {
    for (const char c : problem.ToJson(sample.object)) hash = (hash ^ c) * 16777619;
  });
  return std::string(NameOf(sampler.method())) + " " + std::to_string(hash);
}

TEST(Stream, IsVersionTwo) {
  using enum Method;
  const mpq_class q(9, 10);
  Spec holed{.family = "region", .region = {19, 19, std::vector<uint8_t>(361, Region::kFree)}};
  holed.region.cells[180] = 0;
  EXPECT_EQ(kStreamVersion, 2);
  EXPECT_EQ(Pin({"box", {32, 32, 32}}, kAuto), "cftp 3788875501");
  EXPECT_EQ(Pin({"asm", {30}}, kAuto), "cftp 3797672547");
  EXPECT_EQ(Pin({"aztec", {20}}, kAuto, {.q = q}), "cftp 377037177");
  EXPECT_EQ(Pin(holed, kCftp), "cftp 498965127");
  EXPECT_EQ(Pin({"boolean", {7}}, kAuto), "cftp 4133574212");
  EXPECT_EQ(Pin({"box", {3, 3, 3}}, kAuto), "recursive 1920791231");
  EXPECT_EQ(Pin({"dyck", {100}}, kAuto), "recursive 610996551");
  EXPECT_EQ(Pin({"motzkin", {12}}, kCftp), "cftp 3930436407");
  EXPECT_EQ(Pin({"permutation", {12}}, kAuto, {.q = q}), "cftp 2950375625");
  EXPECT_EQ(Pin({"box", {10, 10, 10}}, kCftp, {.rank = 200}), "cftp 1852269922");
  EXPECT_EQ(Pin({"asm", {7}}, kRecursive, {.q = q}), "recursive 616922323");
  EXPECT_EQ(Pin({"box", {4, 4, 4}}, kRecursive, {.rank = 20}), "recursive 3465834449");
  EXPECT_EQ(Pin({"aztec", {12}}, kKasteleyn), "kasteleyn 3908045559");
  EXPECT_EQ(Pin(holed, kKasteleyn), "kasteleyn 3497475747");
}

}  // namespace
}  // namespace birkhoff

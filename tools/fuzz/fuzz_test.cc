// Gives each reader changed copies of its seeds. An input that makes the reader say something new
// becomes a seed too. That guides the search without libFuzzer's instrumentation, which GCC lacks,
// so the fuzzer shares its build with the other sanitized tests.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <set>

#include "src/api/problem.h"
#include "src/base/error.h"
#include "src/formats/text/strings.h"
#include "src/stats/saved.h"
#include "tests/support/scale.h"
#include "tools/fuzz/mutation.h"
#include "tools/fuzz/readers.h"

namespace birkhoff::fuzz {
namespace {

constexpr size_t kMaxBytes = 4000;
constexpr size_t kMaxSeeds = 3000;

// The words of a message, without the numbers and the quotations that vary.
std::string Gist(std::string_view message) {
  std::string gist;
  for (bool quoted = false; const char c : message) {
    quoted ^= c == '\'';
    if (!quoted && formats::IsLetter(c)) gist += c;
  }
  return gist.substr(0, 40);
}

void Fuzz(void (*read)(const File&, std::mt19937&, Notes&), std::vector<File> seeds) {
  const char* chosen = std::getenv("BIRKHOFF_FUZZ_SEED");
  const int seed = chosen == nullptr ? 1 : std::atoi(chosen), runs = Scaled(1000);
  const std::string path = testing::TempDir() + "birkhoff-fuzz-" + std::to_string(seed);
  std::cout << "seed " << seed << "; the last input is in " << path << std::endl;
  std::ofstream last(path, std::ios::binary);  // opening it for each run would wait for the disk
  std::mt19937 random(seed);
  const size_t given = seeds.size();
  std::set<std::string> gists;
  int accepted = 0;
  for (int run = 0; run < runs; ++run) {
    const auto any = [&] { return seeds[random() % (random() % 2 == 0 ? given : seeds.size())]; };
    File file = any();
    if (random() % 2 == 0) file.name = "input";  // without an ending to go by
    do {
      Mutate(file.bytes, any().bytes, random);
    } while (random() % 2 == 0);
    file.bytes.resize(std::min(file.bytes.size(), kMaxBytes));
    last.seekp(0) << file.bytes << std::flush;
    std::filesystem::resize_file(path, file.bytes.size());

    Notes said;
    try {
      read(file, random, said);
      ++accepted;
    } catch (const Error& refusal) {
      said.emplace_back(refusal.what());
    } catch (const std::exception& fault) {
      FAIL() << fault.what() << " for " << file.name << ": " << testing::PrintToString(file.bytes);
    }
    std::string gist;
    for (const std::string& message : said) {
      ASSERT_TRUE(formats::IsUtf8(message)) << testing::PrintToString(file.bytes) << message;
      gist += Gist(message.substr(message.find(' ') + 1));
    }
    if (seeds.size() < kMaxSeeds && gists.insert(gist).second) seeds.push_back(std::move(file));
  }
  std::filesystem::remove(path);
  std::cout << runs << " runs, " << accepted << " accepted, " << gists.size() << " outcomes\n";
  EXPECT_GT(accepted, runs / 100) << "too few inputs get past the first check";
}

std::vector<File> SeedsIn(const std::string& folder) {
  const std::set<std::filesystem::path> paths(
      std::filesystem::directory_iterator("tools/fuzz/seeds/" + folder), {});
  std::vector<File> seeds;
  for (const std::filesystem::path& path : paths) seeds.push_back(LoadFile(path));
  return seeds;
}

TEST(Fuzz, Graphs) { Fuzz(ReadGraphs, SeedsIn("graphs")); }
TEST(Fuzz, Regions) { Fuzz(ReadRegion, SeedsIn("regions")); }
TEST(Fuzz, Triangles) { Fuzz(ReadTriangles, SeedsIn("triangles")); }
TEST(Fuzz, Inequalities) { Fuzz(ReadInequalities, SeedsIn("inequalities")); }
TEST(Fuzz, Weights) { Fuzz(ReadWeights, SeedsIn("weights")); }
TEST(Fuzz, Samples) { Fuzz(ReadSamples, SeedsIn("samples")); }
TEST(Fuzz, Arrays) { Fuzz(ReadSamples, SeedsIn("arrays")); }
TEST(Fuzz, Gzip) { Fuzz(ReadPacked, SeedsIn("samples")); }

TEST(Fuzz, SavedStatistics) {
  const Graph path{{"a", "b", "c", "d"}, {{0, 1}, {1, 2}, {2, 3}}};
  std::vector<File> seeds;
  for (const Spec& spec :
       std::vector<Spec>{{"box", {1, 1, 2}},
                         {"aztec", {1}},
                         {"asm", {2}},
                         {"dyck", {2}},
                         {"permutation", {2}},
                         {.family = "poset", .graph = path},
                         {.family = "heights",
                         .graph = {{"a", "b"}},
                         .inequalities = {{{-1, 1}, {0, 2}}, {{0, 1, -1}}}},
                         {.family = "matching", .graph = path},
                         {.family = "region", .region = {1, 2, {Region::kFree, Region::kFree}}}}) {
    const Statistics saved = Gather(Problem(spec), {1, Method::kCftp}, {.count = 3}, {}, {});
    seeds.push_back({"saved.json", ToJson(saved)});
  }
  Fuzz(ReadSavedStatistics, seeds);
}

}  // namespace
}  // namespace birkhoff::fuzz

#include "src/stats/saved.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cctype>
#include <cmath>
#include <cstring>
#include <set>

#include "src/base/error.h"
#include "src/stats/report.h"

namespace birkhoff {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

const Spec kPoset = {.family = "poset", .graph = {{"=a,\"", "b", "c"}, {{0, 1}, {0, 2}}}};

Statistics Read(const std::string& json) { return ReadStatistics(Stream(File{"x.json", json})); }

std::string Saved(const Spec& spec, Shard shard, SamplerOptions options = {},
                  IndexRange whole = {5, 100}) {
  return ToJson(Gather(Problem(spec), options, whole, shard));
}

std::string Merged(const std::vector<std::string>& files) {
  Merger merger;
  for (const std::string& file : files) merger.Add("x.json", Read(file));
  return ToJson(std::move(merger).Finish());
}

std::string Replaced(std::string text, const std::string& old, const std::string& with) {
  return text.replace(text.find(old), old.size(), with);
}

void ExpectRefusal(const std::vector<std::string>& files, const std::string& why) {
  EXPECT_THAT([&] { Merged(files); }, ThrowsMessage<InputError>(HasSubstr(why)));
}

TEST(PartOf, DividesARangeIntoConsecutiveParts) {
  for (const IndexRange whole : {IndexRange{7, 0}, {7, 3}, {7, 100}, {1, UINT64_MAX - 1}}) {
    for (uint64_t shards = 1; shards < 9; ++shards) {
      uint64_t next = whole.first;
      for (uint64_t i = 0; i < shards; ++i) {
        const IndexRange part = PartOf(whole, {i, shards});
        EXPECT_EQ(part.first, next);
        EXPECT_LE(part.count - whole.count / shards, 1);
        next += part.count;
      }
      EXPECT_EQ(next, whole.first + whole.count);
    }
  }
  EXPECT_THROW(PartOf({2, UINT64_MAX - 1}, {}), InputError);
  EXPECT_THROW(PartOf({0, 9}, {3, 3}), InputError);
}

TEST(Merger, GivesTheBytesOfTheSingleRun) {
  for (const Spec& spec :
       {Spec{"aztec", {4}}, Spec{"trinomial", {6, -2}}, Spec{"permutation", {4}}, kPoset}) {
    for (const uint64_t samples : {2, 1000}) {
      const IndexRange whole = {5, samples};
      const std::string single = ToJson(Gather(Problem(spec), {}, whole, {}, {.threads = 1}));
      EXPECT_EQ(ToJson(Gather(Problem(spec), {}, whole, {}, {.threads = 4})), single);
      EXPECT_EQ(Merged({Saved(spec, {2, 3}, {}, whole), Saved(spec, {0, 3}, {}, whole),
                        Saved(spec, {1, 3}, {}, whole)}),
                single);
    }
  }
}

TEST(Merger, RefusesWhatIsNotOneWholeRun) {
  const Spec box{"box", {2, 2, 2}};
  const SamplerOptions cftp{.method = Method::kCftp};
  const std::string first = Saved(box, {0, 2}, cftp), second = Saved(box, {1, 2}, cftp);
  ExpectRefusal({first}, "missing shard 1/2");
  ExpectRefusal({Saved(box, {1, 1000000000000})}, "and 999999999979 more");
  ExpectRefusal({first, second, second}, "shard 1/2 is repeated");
  ExpectRefusal({first, second.substr(0, second.size() - 3)}, "incomplete");
  ExpectRefusal({first, Replaced(second, "\"samples\": 50", "\"samples\": 49")}, "incomplete");
  ExpectRefusal({first, Saved(box, {1, 2}, {1, Method::kCftp})}, "its seed is 1, not 0");
  ExpectRefusal({first, Saved(box, {1, 2}, {0, Method::kRecursive})}, "its method");
  ExpectRefusal({first, Saved(box, {1, 2}, cftp, {6, 100})}, "its first index");
  ExpectRefusal({first, Saved(box, {1, 2}, cftp, {5, 101})}, "its number of samples");
  ExpectRefusal({first, Saved(box, {1, 3}, cftp)}, "its number of shards");
  ExpectRefusal({first, Replaced(second, "stream_version\": ", "stream_version\": 9")},
                "its stream version");
  ExpectRefusal(
      {first, Saved({.family = "box", .sizes = {2, 2, 2}, .law = {.q = 2}}, {1, 2}, cftp)},
      "q = 2");
  Spec other = kPoset;
  other.graph.edges[1] = {1, 2};
  ExpectRefusal({Saved(kPoset, {0, 2}), Saved(other, {1, 2})}, "other files");
}

TEST(ReadStatistics, RefusesOtherAndDamagedFiles) {
  const Problem box({"box", {1, 1, 1}});
  const std::string good = Saved(box.spec(), {});
  ExpectRefusal({"[]"}, "x.json: it is not the JSON");
  ExpectRefusal({std::string(100000, '[') + std::string(100000, ']')}, "not the JSON");
  ExpectRefusal({ToJson(SubjectOf(box.model(), {}), ExactSummary(box))}, "exact values");
  ExpectRefusal({Replaced(good, "\"version\": 1", "\"version\": 2")}, "version 2");
  ExpectRefusal({Replaced(good, "\"seed\": 0", "\"seed\": -1")}, "'seed'");
  ExpectRefusal({Replaced(good, "\"count\": [", "\"count\": [1,")}, "right length");
  ExpectRefusal({Replaced(good, "\"count\": [", "\"count\": [999")}, "exceeds");
  ExpectRefusal({Replaced(good, "\"sum1\": [\"", "\"sum1\": [\"999")}, "negative");
  ExpectRefusal({Replaced(good, "\"sum4\": [\"", "\"sum4\": [\"" + std::string(40, '9'))},
                "128 bits");
  ExpectRefusal({Replaced(good, "\"ranks\"", "\"other\"")}, "'ranks' is missing");
  ExpectRefusal({Replaced(good, "\"law\"", "\"other\"")}, "'law' is missing");
}

std::vector<Spec> SpecsOfEveryKind() {
  const Graph square = {{"a", "b", "c", "d"}, {{0, 1}, {1, 2}, {2, 3}, {0, 3}}};
  const Graph path = {{"a", "b", "c"}, {{0, 1}, {1, 2}}};
  Graph weighted = square;
  weighted.weights = {1, 2, 3, 4};
  constexpr uint8_t kAny = Region::kFree, kUpright = Region::kPresent | Region::kUp | Region::kDown;
  return {
      {"box", {2, 1, 2}},
      {"box", {0, 2, 2}},
      {.family = "box", .sizes = {2, 2, 2}, .law = {.rank = 3}},
      {.family = "box", .sizes = {2, 2, 1}, .inner = std::vector<int64_t>{1}},
      {.family = "box", .sizes = {1, 2, 3}, .symmetry = "scpp"},
      {.family = "tableaux", .sizes = {3}, .shape = std::vector<int64_t>{2, 1}},
      {.family = "asm", .sizes = {3}, .symmetry = "ds"},
      {.family = "asm", .sizes = {3}, .law = {.q = mpq_class(2, 3)}},
      {.family = "asm", .sizes = {3}, .law = {.six_vertex = {{1, mpq_class(1, 2), 2}}, .x = 3}},
      {.family = "aztec", .sizes = {2}, .law = {.periodic = PeriodicWeights{1, 1, {1}, {2}}}},
      {"rectangle", {2, 3}},
      {.family = "region",
       .region = {3, 4, {0, 0, 0, 0, 0, kAny, kAny, kUpright, 0, kAny, kAny, kAny}}},
      {.family = "lozenges",
       .triangles = {{-1, -1, 2}, {-1, 0, 1}, {-1, 0, 2}, {0, -1, 1}, {0, -1, 2}, {0, 0, 1}}},
      {.family = "matching", .graph = weighted},
      {.family = "matching", .graph = path, .degrees = {1, 2, 1}},
      {.family = "independent", .graph = square, .law = {.q = 3, .fugacity = 2}},
      {.family = "lattice", .graph = square},
      kPoset,
      {"chains", {2, 2}},
      {"boolean", {2}},
      {.family = "paths", .sizes = {2, 2}, .upper = "NENE"},
      {"dyck", {2}},
      {"motzkin", {3}},
      {"trinomial", {3, -1}},
      {"permutation", {3}},
  };
}

TEST(ReadStatistics, OpensWhatAnyModelSaves) {
  for (const Spec& spec : SpecsOfEveryKind()) {
    for (const uint64_t shard : {0, 1, 2}) {
      const std::string saved = Saved(spec, {shard, 3}, {}, {0, shard == 0 ? 100U : 2U});
      EXPECT_EQ(ToJson(Read(saved)), saved);
    }
  }
}

// The first digit of each number after `model` and `run`, one at a time.
TEST(ReadStatistics, RefusesAChangeToAnyNumberOfTheTables) {
  for (const Spec& spec : SpecsOfEveryKind()) {
    const std::string good = Saved(spec, {});
    for (size_t i = good.find("\"samples\""); i < good.size(); ++i) {
      if (std::isdigit(good[i]) == 0 || std::strchr("[,\" -", good[i - 1]) == nullptr) continue;
      std::string bad = good;
      bad[i] = good[i] == '1' ? '2' : '1';
      EXPECT_THROW(Read(bad), InputError) << spec.family << ": " << bad.substr(i - 30, 40);
    }
  }
}

TEST(ReadStatistics, RefusesAFileThatLacksAnyKey) {
  for (const Spec& spec : {Spec{"box", {1, 1, 2}}, kPoset}) {
    const std::string good = Saved(spec, {});
    for (size_t end = 0; (end = good.find("\":", end + 1)) != std::string::npos;) {
      EXPECT_THROW(Read(std::string(good).insert(end, "x")), InputError) << good.substr(0, end);
    }
  }
}

TEST(ReadStatistics, RefusesAModelThatIsNotItsOwn) {
  const std::string box = Saved({"box", {1, 1, 2}}, {}, {.method = Method::kCftp});
  ExpectRefusal({Replaced(box, "[1,1,2]", "[]")}, "takes the sizes");
  ExpectRefusal({Replaced(box, "[1,1,2]", "[1,2,1]")}, "fingerprint");
  ExpectRefusal({Replaced(box, "[1,1,2]", "[1,1,99999999999]")}, "damaged");
  ExpectRefusal({Replaced(box, "\"box\"", "\"crate\"")}, "no model 'crate'");
  ExpectRefusal({Replaced(box, "uniform", "q = 2")}, "fingerprint");
  ExpectRefusal({Replaced(box, "uniform", "q = 1/0")}, "no law");
  ExpectRefusal({Replaced(box, "uniform", "weighted")}, "no law");
  ExpectRefusal({Replaced(box, "cftp", "formula")}, "no method");
  ExpectRefusal({Replaced(box, "\"kind\": [\"top", "\"kind\": [\"row")}, "not those of");
  ExpectRefusal({Replaced(Saved(kPoset, {}), "[0,2]", "[0,3]")}, "damaged");
  const Spec domino{.family = "region", .region = {1, 2, {Region::kFree, Region::kFree}}};
  ExpectRefusal({Replaced(Saved(domino, {}), "\"row\": [0", "\"row\": [2000000000")}, "its name");

  // Here the estimates follow the changed totals.
  Statistics statistics = Read(box);
  ++statistics.tally.tiles[0];
  ExpectRefusal({ToJson(statistics)}, "the counts of the tiles");
  statistics.tally.tiles.pop_back();
  statistics.subject.tiles.pop_back();
  ExpectRefusal({ToJson(statistics)}, "not those of");
}

TEST(Merger, KeepsTheStreamVersionOfItsShards) {
  for (const int64_t version : {1, 2, 3}) {
    const auto saved = [&](Shard shard) {
      Statistics statistics = Read(Saved(kPoset, shard));
      statistics.run.stream_version = version;
      return ToJson(statistics);
    };
    EXPECT_EQ(Merged({saved({0, 2}), saved({1, 2})}), saved({}));
  }
}

// Never regenerate this file: it stands for the ones that users have stored.
TEST(ReadStatistics, OpensVersionOne) {
  const Statistics saved = ReadStatistics(Stream("tests/stats/version_1.json"));
  const Spec spec{.family = "box", .sizes = {1, 2, 2}, .law = {.q = mpq_class(1, 2)}};
  EXPECT_EQ(saved.subject.fingerprint, Fingerprint(spec));
  EXPECT_EQ(Describe(saved.subject), "box 1 2 2, q = 1/2");
  EXPECT_EQ(saved.run.seed, 7);
  EXPECT_EQ(saved.run.stream_version, 1);
  EXPECT_EQ(saved.run.whole, (IndexRange{10, 100}));
  // The rank of a plane partition is the sum of its parts.
  const Summary summary = Summarise(saved);
  EXPECT_DOUBLE_EQ(summary.mean_rank.value,
                   summary.heights.at(0).value + summary.heights.at(1).value);
}

TEST(Fingerprint, DependsOnEveryField) {
  const std::vector<Spec> specs = {
      {},
      {.family = "a"},
      {.sizes = {1, 2}},
      {.sizes = {2, 1}},
      {.graph = {{"a", "b"}}},
      {.graph = {{"ab", ""}}},
      {.graph = {.edges = {{0, 1}}}},
      {.graph = {.edges = {{1, 0}}}},
      {.graph = {.weights = {1}}},
      {.degrees = {1}},
      {.region = {1, 0}},
      {.region = {0, 1}},
      {.region = {.cells = {1}}},
      {.triangles = {{0, 0, 1}}},
      {.triangles = {{0, 0, 2}}},
      {.lower = ""},
      {.upper = ""},
      {.law = {.q = 1}},
      {.law = {.q = mpq_class(1, 2)}},
      {.law = {.vertex_weights = {1}}},
      {.law = {.fugacity = 1}},
      {.law = {.x = 1}},
      {.law = {.six_vertex = {{1, 2, 3}}}},
      {.law = {.six_vertex = {{2, 1, 3}}}},
      {.law = {.periodic = PeriodicWeights{1, 1, {1}, {2}}}},
      {.law = {.periodic = PeriodicWeights{1, 1, {2}, {1}}}},
      {.law = {.rank = 1}},
  };
  std::set<std::string> fingerprints;
  for (const Spec& spec : specs) fingerprints.insert(Fingerprint(spec));
  EXPECT_EQ(fingerprints.size(), specs.size());
}

// The five ideals are {}, {a}, {a, b}, {a, c} and {a, b, c}.
TEST(Report, CsvKeepsLabelsAsText) {
  const Problem poset(kPoset);
  const Subject subject = SubjectOf(poset.model(), {});
  EXPECT_EQ(ToCsv(subject, ExactSummary(poset), Table::kTiles),
            "tile,probability,standard_error\n\"'=a,\"\"\",0.8,0\nb,0.4,0\nc,0.4,0\n");
  EXPECT_EQ(ToCsv(subject, ExactRanks(poset), Table::kRanks),
            "rank,probability,standard_error\n0,0.2,0\n1,0.2,0\n2,0.4,0\n3,0.2,0\n");
}

// Two of the three tilings of a 2 x 3 rectangle have a vertical domino at each end, and so on.
TEST(Report, NpyHasAGridForEachKind) {
  const Problem strip({"rectangle", {2, 3}});
  const std::string npy = ToNpy(SubjectOf(strip.model(), {}), ExactSummary(strip), Table::kTiles);
  EXPECT_THAT(npy.substr(0, 128), HasSubstr("'shape': (2, 2, 2, 3, )"));
  double data[2][2][2][3];
  ASSERT_EQ(npy.size(), 10 + npy[8] + sizeof data);
  ASSERT_EQ((10 + npy[8]) % 64, 0);
  std::memcpy(data, &npy[10 + npy[8]], sizeof data);
  EXPECT_DOUBLE_EQ(data[0][0][1][1], 1.0 / 3);
  EXPECT_DOUBLE_EQ(data[0][1][0][2], 2.0 / 3);
  EXPECT_TRUE(std::isnan(data[0][1][1][0]));
  EXPECT_EQ(data[1][1][0][2], 0);
}

TEST(Report, SaysWhatAMethodCannotGive) {
  const Problem box({.family = "box", .sizes = {2, 2, 2}, .require = {"top [1,1]"}});
  const Summary summary = ExactSummary(box, Method::kKasteleyn);
  EXPECT_THAT([&] { ToCsv(SubjectOf(box.model(), {}), summary, Table::kHeights); },
              ThrowsMessage<InputError>(HasSubstr("try --method recursive")));
}

}  // namespace
}  // namespace birkhoff

#include "src/request/loader.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <fstream>

#include "src/base/error.h"

namespace birkhoff {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

std::string Write(const std::string& name, const std::string& bytes) {
  const std::string path = testing::TempDir() + name;
  std::ofstream(path) << bytes;
  return path;
}

Spec Load(const Request& request) {
  Notes notes;
  return Loader(request, notes).Load(std::nullopt, notes);
}

template <class Kind = InputError>
void ExpectRefused(const Request& request, const std::string& cause) {
  EXPECT_THAT([&] { Load(request); }, ThrowsMessage<Kind>(HasSubstr(cause)));
}

TEST(Loader, JoinsTheFilesOfOneModel) {
  Request request{{"matching"}, Write("two.g6", "A?\nA_\n")};
  ExpectRefused(request, "--graph K, from 0 to 1");
  request.options = {{"--graph", "1"}, {"--weights", Write("weights", "0 1 5\n")}, {"--q", "0.9"}};
  const Spec spec = Load(request);
  EXPECT_EQ(spec.graph.edges, (std::vector<Edge>{{0, 1}}));
  EXPECT_EQ(spec.graph.weights, std::vector<mpq_class>{5});
  EXPECT_EQ(spec.law.q, mpq_class(9, 10));
  request.path = request.options["--weights"];
  request.options.erase("--graph");
  ExpectRefused(request, "weights already");
  ExpectRefused({{"matching"}, "-", {}, {{"--degrees", "-"}}}, "only one file");
}

TEST(Loader, PassesOnHowToReadTheFile) {
  const Spec spec = Load({{"poset"}, "f", "p q\nr s\n", {{"--header", ""}, {"--reverse", ""}}});
  EXPECT_EQ(spec.graph.labels, (std::vector<std::string>{"r", "s"}));
  EXPECT_EQ(spec.graph.edges, (std::vector<Edge>{{1, 0}}));
  ExpectRefused({{"poset"}, "f", "a b", {{"--header", ""}, {"--no-header", ""}}}, "not both");
  ExpectRefused({{"region"}, "f", "P1 1 1 1", {{"--cell-size", "0"}}}, "at least 1");
}

TEST(Loader, RefusesEveryOptionThatAFamilyDoesNotTake) {
  int refused = 0;
  for (const Family& family : Families()) {
    for (const ModelOption& option : ModelOptionTable()) {
      if (option.AppliesTo(family)) continue;
      const std::string name(family.name), flag(option.name);
      ExpectRefused({.spec = {name}, .options = {{flag, "1"}}},
                    flag + " does not apply to " + name);
      ++refused;
    }
  }
  EXPECT_GT(refused, 100);
}

TEST(Loader, NamesAFileThatCannotBeLoaded) {
  ExpectRefused({{"region"}, testing::TempDir() + "absent"}, "absent: No such file");
  ExpectRefused({{"region"}, testing::TempDir()}, "directory");
  const std::string huge = Write("huge", "");
  ASSERT_EQ(truncate(huge.c_str(), kMaxFileBytes + 1), 0);
  ExpectRefused<LimitError>({{"region"}, huge}, "larger than the limit");
}

}  // namespace
}  // namespace birkhoff

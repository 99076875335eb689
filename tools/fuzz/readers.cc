#include "tools/fuzz/readers.h"

#include <algorithm>
#include <set>
#include <stdexcept>

#include "src/api/problem.h"
#include "src/formats/graphs/graph_file.h"
#include "src/formats/graphs/inequality_file.h"
#include "src/formats/regions/region_file.h"
#include "src/formats/samples/object_writer.h"
#include "src/formats/samples/sample_reader.h"
#include "src/formats/text/gzip.h"
#include "src/formats/text/strings.h"
#include "src/formats/weights/weight_file.h"
#include "src/stats/report.h"
#include "src/stats/saved.h"

namespace birkhoff::fuzz {
namespace {

const Graph kPath{{"a", "b", "1", "x-y \"z\""}, {{0, 1}, {1, 2}, {2, 3}}};

void Require(bool kept, const char* promise) {
  if (!kept) throw std::logic_error(std::string("a broken promise: ") + promise);
}

void RequirePositive(const std::vector<mpq_class>& weights) {
  for (const mpq_class& weight : weights) Require(weight > 0, "positive weights");
}

ReadOptions AnyOptions(const std::vector<std::string_view>& formats, std::mt19937& random) {
  ReadOptions options;
  if (random() % 6 == 0) options.format = formats[random() % formats.size()];
  if (random() % 8 == 0) options.header = random() % 2 == 0;
  return options;
}

void CheckGraph(const Graph& graph, EdgeKind kind) {
  std::set<Edge> seen;
  for (Edge edge : graph.edges) {
    if (kind != EdgeKind::kRelation && edge.u > edge.v) std::swap(edge.u, edge.v);
    Require(edge.u != edge.v && std::min(edge.u, edge.v) >= 0 &&
                std::max(edge.u, edge.v) < graph.vertices() && seen.insert(edge).second,
            "no loops or repeats");
  }
  Require(graph.weights.empty() || graph.weights.size() == graph.edges.size(),
          "a weight for each edge");
  RequirePositive(graph.weights);
  if (graph.vertices() > 1000) return;  // numbered by the reader, and slow to check
  Require(std::set(graph.labels.begin(), graph.labels.end()).size() == graph.labels.size(),
          "distinct labels");
  for (const std::string& label : graph.labels) Require(formats::IsUtf8(label), "labels in UTF-8");
}

}  // namespace

void ReadGraphs(const File& file, std::mt19937& random, Notes& notes) {
  const auto kind = static_cast<EdgeKind>(random() % 3);
  const GraphFile graphs = GraphFile::Parse(file, AnyOptions(GraphFormats(), random), kind, notes);
  for (size_t k = 0; k < graphs.size(); ++k) CheckGraph(graphs.Get(k, notes), kind);
}

void ReadRegion(const File& file, std::mt19937& random, Notes& notes) {
  ReadOptions options = AnyOptions(RegionFormats(), random);
  if (random() % 10 == 0) options.cell = random() % 2 == 0 ? "." : "1■";
  if (random() % 10 == 0) options.cell_size = 1 + random() % 3;
  const Region region = ParseRegion(file, options, notes);
  Require(region.cells.size() == static_cast<size_t>(region.rows) * region.cols, "whole rows");
}

void ReadTriangles(const File& file, std::mt19937&, Notes& notes) {
  const std::vector<Triangle> triangles = ParseTriangles(file, {}, notes);
  Require(std::ranges::adjacent_find(triangles, std::greater_equal()) == triangles.end(),
          "sorted and distinct triangles");
}

// The model must take what is read, or refuse it with one of our errors.
void ReadInequalities(const File& file, std::mt19937&, Notes& notes) {
  InequalityFile read = ParseInequalities(file, notes);
  Spec spec{.family = "heights", .inequalities = std::move(read.inequalities)};
  spec.graph.labels = std::move(read.labels);
  CheckGraph(spec.graph, EdgeKind::kPlain);
  Require(spec.inequalities.bounds.size() == spec.graph.labels.size(), "bounds for each variable");
  const Problem problem(std::move(spec));
}

void ReadWeights(const File& file, std::mt19937& random, Notes& notes) {
  switch (random() % 4) {
    case 0:
      return RequirePositive(ParseVertexWeights(file, kPath, notes));
    case 1:
      return RequirePositive(ParseEdgeWeights(file, kPath, notes));
    case 2:
      return RequirePositive(ParsePeriodicWeights(file, notes).vertical);
    default:
      return Require(std::ranges::min(ParseDegrees(file, kPath, notes)) >= 0, "natural degrees");
  }
}

// Whatever is read must come back from both of our formats.
void ReadSamples(const File& file, std::mt19937& random, Notes& notes) {
  using Kind = Shape::Kind;
  static const Shape shapes[] = {
      {.kind = Kind::kMatrix, .rows = 2, .cols = 2},
      {.kind = Kind::kMatrix, .rows = 2},
      {.kind = Kind::kSequence},
      {.kind = Kind::kSequence, .labelled = true, .labels = {"a", "value"}},
      {.kind = Kind::kSet, .labelled = true, .labels = kPath.labels},
      {.kind = Kind::kPairs, .labelled = true, .labels = kPath.labels},
      {.kind = Kind::kPairs, .arity = 2},
      {.kind = Kind::kWord, .alphabet = "DFU"},
      {.kind = Kind::kItem, .labelled = true, .labels = kPath.labels}};
  const Shape& shape = shapes[random() % std::size(shapes)];
  SampleReader reader(shape, Stream(file));
  for (SavedSample sample, again; reader.Next(sample);) {
    if (!sample.fault.empty()) {
      notes.push_back(sample.fault);
      continue;
    }
    std::string text;
    AppendText(shape, sample.object, text);
    AppendJsonLine(shape, 0, sample.rank, sample.object, text);
    SampleReader second(shape, Stream(File{"written", text}));
    for (int form = 0; form < 2; ++form) {
      Require(second.Next(again) && again.fault.empty() && again.object == sample.object,
              "samples that can be written and read again");
    }
  }
}

// The file is packed, and then damaged. It must be refused, or come out as it was.
void ReadPacked(const File& file, std::mt19937& random, Notes&) {
  std::string packed = Gzip(file.bytes, /*stored=*/random() % 4 == 0), unpacked;
  const size_t at = kGzipMark.size() + random() % packed.size();
  if (at < packed.size() && random() % 2 == 0) packed[at] = static_cast<char>(random());
  if (at < packed.size() && random() % 4 == 0) packed.resize(at);
  Stream stream(File{file.name, packed + Gzip("more")}, /*may_be_packed=*/true);
  for (bool more = true; more;) more = stream.Read(1 + random() % 100, unpacked);
  Require(unpacked == file.bytes + "more", "the bytes that were packed");
}

// As `merge` does. What it writes must open again.
void ReadSavedStatistics(const File& file, std::mt19937& random, Notes&) {
  Merger merger;
  merger.Add(file.name, ReadStatistics(Stream(file)));
  const Statistics merged = std::move(merger).Finish();
  const std::string json = ToJson(merged);
  Require(ToJson(ReadStatistics(Stream(File{"written", json}))) == json, "the same statistics");
  const auto table = static_cast<Table>(random() % 4);
  const char* const formats[] = {"text", "csv", "npy", "svg"};
  WriteTable(merged.subject, Summarise(merged), table, formats[random() % 4]);
}

}  // namespace birkhoff::fuzz

// A libFuzzer target that gives one input to every reader. A reader must refuse it with one of our
// errors, or return something that keeps the promises of its header.
#include <algorithm>
#include <cstdlib>
#include <set>

#include "src/base/error.h"
#include "src/formats/graphs/graph_file.h"
#include "src/formats/regions/region_file.h"
#include "src/formats/samples/object_writer.h"
#include "src/formats/samples/sample_reader.h"
#include "src/formats/text/strings.h"
#include "src/formats/weights/weight_file.h"

namespace birkhoff {
namespace {

void Require(bool promise) {
  if (!promise) std::abort();
}

void RequirePositive(const std::vector<mpq_class>& weights) {
  for (const mpq_class& weight : weights) Require(weight > 0);
}

template <typename Read>
void Try(Read read) {
  try {
    Notes notes;
    read(notes);
    for (const std::string& note : notes) Require(formats::IsUtf8(note));
  } catch (const Error& refusal) {
    Require(formats::IsUtf8(refusal.what()));
  }
}

void CheckGraph(const Graph& graph, EdgeKind kind) {
  std::set<Edge> seen;
  for (Edge edge : graph.edges) {
    if (kind != EdgeKind::kRelation && edge.u > edge.v) std::swap(edge.u, edge.v);
    Require(edge.u != edge.v && std::min(edge.u, edge.v) >= 0 &&
            std::max(edge.u, edge.v) < graph.vertices() && seen.insert(edge).second);
  }
  Require(graph.weights.empty() || graph.weights.size() == graph.edges.size());
  RequirePositive(graph.weights);
  if (graph.vertices() > 1000) return;  // numbered by the reader, and slow to check
  Require(std::set(graph.labels.begin(), graph.labels.end()).size() == graph.labels.size());
  for (const std::string& label : graph.labels) Require(formats::IsUtf8(label));
}

// Whatever is read must come back from both of our formats.
void CheckSamples(const Shape& shape, const File& file) {
  SampleReader reader(shape, Stream(file));
  for (SavedSample sample, again; reader.Next(sample);) {
    if (!sample.fault.empty()) continue;
    std::string text;
    AppendText(shape, sample.object, text);
    AppendJsonLine(shape, 0, sample.rank, sample.object, text);
    SampleReader second(shape, Stream(File{"written", text}));
    for (int form = 0; form < 2; ++form) {
      Require(second.Next(again) && again.fault.empty() && again.object == sample.object);
    }
  }
}

void ReadEveryWay(const File& file) {
  for (const EdgeKind kind : {EdgeKind::kRelation, EdgeKind::kWeighted}) {
    Try([&](Notes& notes) {
      const GraphFile graphs = GraphFile::Parse(file, {}, kind, notes);
      for (size_t k = 0; k < graphs.size(); ++k) CheckGraph(graphs.Get(k, notes), kind);
    });
  }
  Try([&](Notes& notes) {
    const Region region = ParseRegion(file, {}, notes);
    Require(region.cells.size() == static_cast<size_t>(region.rows) * region.cols);
  });
  Try([&](Notes& notes) { ParseTriangles(file, notes); });

  const Graph path{{"a", "b", "1", "x-y \"z\""}, {{0, 1}, {1, 2}, {2, 3}}};
  Try([&](Notes& notes) { RequirePositive(ParseVertexWeights(file, path, notes)); });
  Try([&](Notes& notes) { RequirePositive(ParseEdgeWeights(file, path, notes)); });
  Try([&](Notes& notes) { RequirePositive(ParsePeriodicWeights(file, notes).vertical); });

  using Kind = Shape::Kind;
  const Shape shapes[] = {{.kind = Kind::kMatrix, .rows = 2, .cols = 2},
                          {.kind = Kind::kSequence},
                          {.kind = Kind::kSet, .labelled = true, .labels = path.labels},
                          {.kind = Kind::kPairs, .labelled = true, .labels = path.labels},
                          {.kind = Kind::kPairs, .arity = 2},
                          {.kind = Kind::kWord, .alphabet = "DFU"},
                          {.kind = Kind::kItem, .labelled = true, .labels = path.labels}};
  // Most lines are faults for most shapes, and faults are slow, so each input tries one shape.
  Try([&](Notes&) { CheckSamples(shapes[file.bytes.size() % std::size(shapes)], file); });
}

}  // namespace
}  // namespace birkhoff

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  birkhoff::ReadEveryWay({"input", std::string(data, data + size)});
  return 0;
}

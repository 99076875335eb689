// Readers' results as short strings, so that a test is one line.
#pragma once

#include <gtest/gtest.h>

#include <optional>
#include <string>
#include <string_view>

#include "src/base/error.h"
#include "src/formats/graphs/graph_file.h"

namespace birkhoff {

// What `read` returns, then " # " and each note; or "refused: ", or "limit: ", and the message.
template <typename Read>
std::string Outcome(Read read) {
  try {
    Notes notes;
    std::string outcome = read(notes);
    for (const std::string& note : notes) outcome += " # " + note;
    return outcome;
  } catch (const InputError& error) {
    return std::string("refused: ") + error.what();
  } catch (const LimitError& error) {
    return std::string("limit: ") + error.what();
  }
}

// Whether the outcome is `result` with a note that contains `note`, or with none if that is empty.
inline testing::AssertionResult Gives(const std::string& outcome, const std::string& result,
                                      const std::string& note = "") {
  const bool noted =
      outcome.starts_with(result + " # ") && outcome.find(note, result.size()) != std::string::npos;
  return testing::AssertionResult(note.empty() ? outcome == result : noted) << outcome;
}

inline testing::AssertionResult Refuses(const std::string& outcome, const std::string& cause,
                                        const std::string& how = "refused: ") {
  return testing::AssertionResult(outcome.starts_with(how) &&
                                  outcome.find(cause) != std::string::npos)
         << outcome;
}

// "a|b|c: a>b=2 b>c=1": the labels, then each edge from u to v, with its weight.
inline std::string Show(const Graph& graph) {
  std::string text;
  for (const std::string& label : graph.labels) text += (text.empty() ? "" : "|") + label;
  text += ":";
  for (size_t e = 0; e < graph.edges.size(); ++e) {
    text += " " + graph.labels[graph.edges[e].u] + ">" + graph.labels[graph.edges[e].v];
    if (!graph.weights.empty()) text += "=" + graph.weights[e].get_str();
  }
  return text;
}

inline std::string ReadGraphs(const File& file, EdgeKind kind, const ReadOptions& options = {}) {
  return Outcome([&](Notes& notes) {
    const GraphFile graphs = GraphFile::Parse(file, options, kind, notes);
    std::string text;
    for (size_t k = 0; k < graphs.size(); ++k)
      text += (k > 0 ? " / " : "") + Show(graphs.Get(k, notes));
    return text;
  });
}

inline std::string AsPoset(const std::string& bytes, const ReadOptions& options = {}) {
  return ReadGraphs({"f", bytes}, EdgeKind::kRelation, options);
}

inline std::string AsGraph(const std::string& bytes, const ReadOptions& options = {}) {
  return ReadGraphs({"f", bytes}, EdgeKind::kWeighted, options);
}

inline std::string Repeat(std::string_view text, int times) {
  std::string out;
  while (times-- > 0) out += text;
  return out;
}

}  // namespace birkhoff

#include <fmt/format.h>

#include "src/base/error.h"
#include "src/cli/command.h"
#include "src/cli/context.h"
#include "src/cli/output.h"
#include "src/model/model.h"
#include "src/render/limits.h"
#include "src/request/samples.h"

namespace birkhoff::cli {
namespace {

PictureFormat ReadPictureFormat(const Arguments& arguments) {
  const std::string ending = EndingOf(arguments.Text("--output").value_or(""));
  return ParsePictureFormat(arguments.Text("--format")
                                .value_or(ending.empty()   ? "svg"
                                          : ending == "gv" ? "dot"
                                                           : ending));
}

// A sample that was saved without an index goes by its place in the file, from 0.
SavedSample Find(SampleReader& reader, std::optional<uint64_t> index, const Budget& budget) {
  SavedSample sample;
  for (uint64_t place = 0; reader.Next(sample); ++place) {
    budget.Check();
    if (!index || *index == sample.index.value_or(place) || !sample.fault.empty()) return sample;
  }
  throw InputError(
      At(reader.name(), 0,
         index ? fmt::format("no sample has the index {}", *index) : "there is no sample"));
}

Status Run(const Arguments& arguments) {
  const std::string path = ReadSamplesPath(arguments);
  const PictureFormat format = ReadPictureFormat(arguments);
  const Problem problem = ReadProblem(arguments);
  const Budget budget = ReadBudget(arguments);
  CheckRenderable(problem.spec(), format);
  Output output(arguments.Text("--output"));
  if (format == PictureFormat::kPng && output.is_terminal()) {
    throw InputError("a PNG cannot be shown on a terminal; add -o FILE.png");
  }

  SampleReader reader(problem.shape(), path);
  const SavedSample sample = Find(reader, arguments.Natural("--index"), budget);
  for (const std::string& note : reader.notes()) Note(note);
  std::optional<std::string> why = WhyInvalid(problem, sample);
  const std::optional<int64_t> rank = problem.spec().law.rank;
  if (!why && rank && problem.model().RankOf(sample.object) != rank) {
    why = fmt::format("not an object of this model: its rank is not {}", *rank);
  }
  if (why) throw InputError(At(reader.name(), sample.line, *why));
  output.Write(Render(problem.spec(), sample.object, format, budget));
  output.Finish();
  return Status::kSuccess;
}

}  // namespace

Command RenderCommand() {
  return {
      "render",
      "draw a picture of a saved sample",
      "MODEL",
      {{"--samples", "FILE", "the saved samples, as jsonl or text"},
       {"--index", "I",
        "draw the sample with this index, or in this place from 0 (default: the first)"},
       {"--format", "F", "svg (the default), png or dot"},
       {"-o,--output", "FILE", "write here, in the format that the ending names"}},
      {{"render aztec 10 --samples diamonds.jsonl --index 7 -o seventh.svg", "one of many samples"},
       {"render boolean 3 --samples ideals.txt --index 9 -o ideal.dot",
        "a Hasse diagram for Graphviz"}},
      Run,
  };
}

}  // namespace birkhoff::cli

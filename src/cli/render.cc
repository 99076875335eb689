#include <fmt/core.h>

#include "src/base/error.h"
#include "src/cli/command.h"
#include "src/cli/context.h"
#include "src/cli/output.h"
#include "src/formats/samples/sample_reader.h"
#include "src/formats/text/escape.h"
#include "src/model/model.h"
#include "src/render/picture.h"
#include "verifiers/definitions/definition.h"

namespace birkhoff::cli {
namespace {

PictureFormat ReadPictureFormat(const Arguments& arguments) {
  const std::string ending = EndingOf(arguments.Text("--output").value_or(""));
  const std::string name = arguments.Text("--format")
                               .value_or(ending.empty()   ? "svg"
                                         : ending == "gv" ? "dot"
                                                          : ending);
  if (const std::optional<PictureFormat> format = PictureFormatNamed(name)) return *format;
  throw InputError(fmt::format("a picture is svg, png or dot, not {}", Quoted(name)));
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

std::optional<std::string> WhyInvalid(const Problem& problem, const SavedSample& sample) {
  if (!sample.fault.empty()) return sample.fault;
  if (auto why = Define(problem.spec())->WhyInvalid(sample.object)) return why;
  const std::optional<int64_t> rank = problem.spec().law.rank;
  if (rank && problem.model().RankOf(sample.object) != rank)
    return fmt::format("its rank is not {}", *rank);
  return std::nullopt;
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
  if (const std::optional<std::string> why = WhyInvalid(problem, sample)) {
    throw InputError(At(reader.name(), sample.line, "not an object of this model: " + *why));
  }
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

#include <fmt/format.h>

#include "src/base/error.h"
#include "src/cli/command.h"
#include "src/cli/context.h"
#include "src/cli/output.h"
#include "src/cli/sample_stream.h"
#include "src/request/samples.h"

namespace birkhoff::cli {
namespace {

Status Run(const Arguments& arguments) {
  const std::string path = ReadSamplesPath(arguments);
  const std::string format = ReadFormat(arguments, arguments.Text("--output"), "svg");
  const std::optional<uint64_t> index = arguments.Natural("--index");
  const Problem problem = ReadProblem(arguments);
  const Budget budget = ReadBudget(arguments);
  Output output(arguments.Text("--output"));
  const SampleFormat formatted(arguments, format, problem, output, budget);
  SampleStream stream(output, formatted);

  SampleReader reader(problem.shape(), path);
  ValidSamples samples(problem, reader, budget);
  const bool just_one = index || formatted.is_picture(), ranked = format == "jsonl";
  uint64_t found = 0;
  try {
    for (Sample sample; !(just_one && found > 0) && samples.Next(sample, ranked, index); ++found) {
      stream.Add(formatted({&sample, 1}));
    }
  } catch (const Error&) {
    stream.Close();
    throw;
  }
  for (const std::string& note : reader.notes()) Note(note);
  if (found == 0) {
    throw InputError(
        At(reader.name(), 0,
           index ? fmt::format("no sample has the index {}", *index) : "there is no sample"));
  }
  stream.Finish();
  return Status::kSuccess;
}

}  // namespace

Command RenderCommand() {
  return {
      "render",
      "draw a saved sample, or convert saved samples",
      "MODEL",
      Join({{{"--samples", "FILE", "the saved samples, as jsonl, text or npy"},
             {"--index", "I",
              "only the sample with this index, or in this place from 0 (a picture's default: the "
              "first)"},
             ViewOption(),
             {"--format", "F", "svg (the default), png, pdf, ppm or dot; or text, jsonl or npy"},
             {"-o,--output", "FILE", "write here, in the format that the ending names"}},
            PictureOptionList()}),
      {{"render aztec 10 --samples diamonds.jsonl --index 7 -o seventh.svg", "one of many samples"},
       {"render aztec 10 --samples diamonds.jsonl --view heights -o heights.npy",
        "the heights of them all"},
       {"render boolean 3 --samples ideals.txt --index 9 -o ideal.dot",
        "a Hasse diagram for Graphviz"}},
      Run,
  };
}

}  // namespace birkhoff::cli

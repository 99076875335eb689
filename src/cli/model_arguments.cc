// The MODEL part of a command line.
#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "src/base/error.h"
#include "src/cli/context.h"
#include "src/families/families.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/number.h"
#include "src/request/spec_files.h"

namespace birkhoff::cli {
namespace {

int64_t ReadInteger(const std::string& text, std::string_view what) {
  if (const std::optional<int64_t> number = ToInteger(text)) return *number;
  if (!text.empty() && text.find_first_not_of("0123456789") == std::string::npos) {
    throw LimitError(fmt::format("{}: {} is far beyond the limit", what, Quoted(text)));
  }
  throw InputError(fmt::format("{}: {} is not a whole number", what, Quoted(text)));
}

std::optional<mpq_class> ReadWeight(const Arguments& arguments, const std::string& name) {
  const std::optional<std::string> text = arguments.Text(name);
  if (!text) return std::nullopt;
  std::optional<mpq_class> weight = ToRational(*text);
  if (!weight || *weight <= 0) {
    throw InputError(fmt::format("{} needs a positive number, such as 0.9, 9/10 or 1e-3, not {}",
                                 name, Quoted(*text)));
  }
  return weight;
}

Content ContentOf(Input input) {
  switch (input) {
    case Input::kRelations:
      return Content::kRelations;
    case Input::kGraph:
      return Content::kGraph;
    case Input::kRegion:
      return Content::kRegion;
    case Input::kTriangles:
      return Content::kTriangles;
    case Input::kNone:
      break;
  }
  return Content::kNothing;
}

void RefuseUnusedOptions(const Arguments& arguments, const Family& family) {
  const auto allow = [&](const char* option, bool allowed) {
    if (allowed || !arguments.Has(option)) return;
    throw InputError(fmt::format("{} does not apply to {}", option, family.name));
  };
  allow("--input-format", family.input != Input::kNone);
  allow("--graph", family.input == Input::kRelations || family.input == Input::kGraph);
  allow("--weights", family.weighted != Weighted::kNothing);
  allow("--degree", family.weighted == Weighted::kEdges);
  allow("--degrees", family.weighted == Weighted::kEdges);
  if (arguments.Has("--degree") && arguments.Has("--degrees")) {
    throw InputError("give --degree or --degrees, not both");
  }
}

// Everything that does not come from a file.
Spec ReadSpec(const Arguments& arguments, const Family& family) {
  Spec spec{.family = std::string(family.name),
            .lower = arguments.Text("--lower"),
            .upper = arguments.Text("--upper")};
  const std::string usage = fmt::format("{} {}", family.name, family.arguments);
  if (family.input == Input::kNone) {
    for (size_t i = 1; i < arguments.operands.size(); ++i) {
      spec.sizes.push_back(ReadInteger(arguments.operands[i], usage));
    }
  } else if (arguments.operands.size() != 2) {
    throw InputError(fmt::format("{} needs one file, or - for standard input", family.name));
  }
  spec.law.q = ReadWeight(arguments, "--q");
  spec.law.fugacity = ReadWeight(arguments, "--fugacity");
  if (const auto rank = arguments.Text("--rank")) spec.law.rank = ReadInteger(*rank, "--rank");
  return spec;
}

// Shows the notes even if the reading fails: they may be what explains the failure.
struct ShownNotes {
  ~ShownNotes() { std::ranges::for_each(notes, Note); }

  Notes notes;
};

ProblemFile Open(const Arguments& arguments, bool many) {
  if (arguments.operands.empty()) throw InputError("a MODEL is missing, such as: box 3 3 3");
  const Family& family = FindFamily(arguments.operands[0]);
  RefuseUnusedOptions(arguments, family);
  const Spec common = ReadSpec(arguments, family);
  const std::optional<uint64_t> picked = arguments.Natural("--graph");
  const std::optional<uint64_t> degree = arguments.Natural("--degree");
  if (degree > uint64_t{INT32_MAX}) throw LimitError("--degree is far beyond any vertex's degree");

  const std::string file = family.input == Input::kNone ? "" : arguments.operands[1];
  ShownNotes shown;
  const auto files =
      std::make_shared<SpecFiles>(SpecPaths{.content = ContentOf(family.input),
                                            .input = file,
                                            .input_format = arguments.Text("--input-format"),
                                            .weights = arguments.Text("--weights"),
                                            .weights_on_edges = family.weighted == Weighted::kEdges,
                                            .degrees = arguments.Text("--degrees"),
                                            .periodic = arguments.Text("--periodic")},
                                  shown.notes);
  const size_t size = picked || !many ? 1 : files->size();
  return {size, files->format(), [=](size_t k) {
            Spec spec = common;
            {
              ShownNotes more;
              files->Fill(size > 1 ? k : picked, spec, more.notes);
            }
            if (degree) spec.degrees.assign(spec.graph.vertices(), static_cast<int32_t>(*degree));
            try {
              return Problem(std::move(spec));
            } catch (const InputError& error) {
              if (file.empty() || file == "-") throw;
              throw InputError(file + ": " + error.what());
            }
          }};
}

}  // namespace

Problem ReadProblem(const Arguments& arguments) { return Open(arguments, false).read(0); }

ProblemFile ReadProblems(const Arguments& arguments) { return Open(arguments, true); }

std::vector<Option> ModelOptions() {
  return {
      {"--input-format", "NAME", "the format of FILE, if its content and ending do not settle it"},
      {"--graph", "K", "which graph of a file of many, counting from 0"},
      {"--degree", "D", "matching: subgraphs in which every vertex has degree D"},
      {"--degrees", "FILE", "matching: a degree for each vertex"},
      {"--lower", "WORD", "paths: the lowest path, in E and N"},
      {"--upper", "WORD", "paths: the highest path"},
      {"--q", "Q", "weigh each object by Q^rank; Q is exact: 0.9, 9/10 or 1e-3"},
      {"--weights", "FILE", "a weight for each element, vertex or edge"},
      {"--fugacity", "X", "independent: one weight for every vertex"},
      {"--periodic", "FILE", "dominoes: tables of weights, repeated over the grid"},
      {"--rank", "K", "only the objects of rank K, uniformly"},
  };
}

}  // namespace birkhoff::cli

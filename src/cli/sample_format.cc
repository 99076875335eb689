#include "src/cli/sample_format.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "src/base/error.h"
#include "src/formats/samples/object_writer.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/file.h"
#include "src/formats/text/number.h"
#include "src/views/view_writer.h"

namespace birkhoff::cli {
namespace {

bool IsFormat(const std::string& name) {
  return name == "text" || name == "jsonl" || name == "npy" || PictureFormatNamed(name);
}

// "800", "800x600" or "x600".
void ReadSize(const std::string& text, PictureOptions& options) {
  const auto pixels = [&](std::string_view digits) {
    const int64_t number = ToWhole(digits).value_or(0);
    if (number > 0) return static_cast<int>(std::min<int64_t>(number, INT32_MAX));
    throw InputError("--size needs a width in pixels, WIDTHxHEIGHT or xHEIGHT, not " +
                     Quoted(text));
  };
  const size_t times = text.find('x');
  if (times != 0) options.width = pixels(text.substr(0, times));
  if (times != std::string::npos) options.height = pixels(text.substr(times + 1));
}

}  // namespace

std::string ReadFormat(const Arguments& arguments, const std::optional<std::string>& path,
                       const std::string& usual) {
  const std::string choices = "text, jsonl, npy, svg, png, pdf, ppm or dot";
  if (const std::optional<std::string> format = arguments.Text("--format")) {
    if (IsFormat(*format)) return *format;
    throw InputError("--format needs " + choices + ", not " + Quoted(*format));
  }
  const std::string ending = EndingOf(path.value_or(""));
  if (ending.empty()) return usual;
  if (ending == "txt" || ending == "out" || ending == "dat") return "text";
  if (ending == "ndjson") return "jsonl";
  if (ending == "gv") return "dot";
  if (IsFormat(ending)) return ending;
  throw InputError("the ending of " + Quoted(*path) + " names no format; add --format " + choices);
}

Option ViewOption() {
  return {"--view", "V", "heights, paths or particles, in place of the object"};
}

std::vector<Option> PictureOptionList() {
  return {{"--size", "W", "a picture's width in pixels; or WxH, or xH for its height"},
          {"--palette", "P", "grey, colourblind, or colours such as 2f6db5,cf3f36,f2c14e"},
          {"--rotate", "DEGREES", "turn a picture counterclockwise"},
          {"--no-labels", "", "a picture without labels or a caption"}};
}

PictureOptions ReadPictureOptions(const Arguments& arguments, const std::string& format) {
  for (const Option& option : PictureOptionList()) {
    if (PictureFormatNamed(format) || !arguments.Has(option.names)) continue;
    throw InputError(fmt::format("{} is for pictures, and the format is {}", option.names, format));
  }
  PictureOptions options{.palette = arguments.Text("--palette").value_or(""),
                         .labels = !arguments.Has("--no-labels")};
  if (const std::optional<std::string> size = arguments.Text("--size")) ReadSize(*size, options);
  if (const std::optional<std::string> text = arguments.Text("--rotate")) {
    const std::optional<mpq_class> degrees = ToRational(*text);
    if (!degrees || abs(*degrees) > 360) {
      throw InputError("--rotate needs degrees from -360 to 360, not " + Quoted(*text));
    }
    options.rotate = degrees->get_d();
  }
  return options;
}

void CheckTerminal(const std::string& format, const Output& output) {
  const bool binary = format == "npy" || format == "png" || format == "pdf" || format == "ppm";
  if (!binary || !output.is_terminal()) return;
  throw InputError(fmt::format("{0} cannot be shown on a terminal; add -o FILE.{0}", format));
}

SampleFormat::SampleFormat(const Arguments& arguments, std::string format, const Problem& problem,
                           const Output& output, const Budget& budget)
    : format_(std::move(format)),
      problem_(problem),
      budget_(budget),
      picture_(PictureFormatNamed(format_)),
      options_(ReadPictureOptions(arguments, format_)) {
  if (const std::optional<std::string> view = arguments.Text("--view")) {
    viewer_.emplace(problem, ParseView(*view), budget);
    if (picture_) viewer_->CheckRenderable(*picture_, options_);
  } else if (picture_) {
    CheckRenderable(problem.spec(), *picture_, options_);
  } else if (is_array() && !NpyItemOf(problem.shape(), 0)) {
    throw InputError("the objects of " + problem.spec().family +
                     " are no arrays of integers; save them as jsonl");
  }
  CheckTerminal(format_, output);
}

// Without an object, only the layout of an empty array.
NpyItem SampleFormat::AppendArray(const Object* object, std::string& out) const {
  if (viewer_)
    return AppendNpyEntries(*viewer_, object ? viewer_->RowsOf(*object) : Rows(), budget_, out);
  if (object != nullptr) AppendNpyEntries(*object, out);
  return *NpyItemOf(problem_.shape(), object ? object->size() : 0);
}

Formatted SampleFormat::operator()(std::span<const Sample> samples) const {
  Formatted result{.samples = samples.size()};
  std::string& out = result.bytes;
  const bool jsonl = format_ == "jsonl", array = is_array();
  if (array && samples.empty()) result.array = AppendArray(nullptr, out);
  for (const Sample& sample : samples) {
    const Object& object = sample.object;
    if (picture_) {
      out = viewer_ ? viewer_->Render(object, *picture_, budget_, options_)
                    : Render(problem_.spec(), object, *picture_, budget_, options_);
    } else if (array) {
      result.array = AppendArray(&object, out);
    } else if (viewer_) {
      jsonl ? AppendJsonLine(*viewer_, sample, out) : AppendText(*viewer_, object, out);
    } else if (jsonl) {
      AppendJsonLine(problem_.shape(), sample.index, sample.rank, object, out);
    } else {
      AppendText(problem_.shape(), object, out);
    }
  }
  return result;
}

}  // namespace birkhoff::cli

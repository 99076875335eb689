// How `sample`, `list` and `render` write a sample: the format, the view and the look of a picture.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "src/api/problem.h"
#include "src/base/budget.h"
#include "src/cli/arguments.h"
#include "src/cli/command.h"
#include "src/cli/output.h"
#include "src/formats/samples/npy.h"
#include "src/render/picture.h"
#include "src/views/view.h"

namespace birkhoff::cli {

// --format, or else the format that the ending of `path` names, or else `usual`: text, jsonl, npy
// or that of a picture.
std::string ReadFormat(const Arguments& arguments, const std::optional<std::string>& path,
                       const std::string& usual = "text");

Option ViewOption();

// --size, --palette, --rotate and --no-labels. Reading refuses them unless `format` is a picture's.
std::vector<Option> PictureOptionList();
PictureOptions ReadPictureOptions(const Arguments& arguments, const std::string& format);

// Throws InputError if the format is not text and the output is a terminal.
void CheckTerminal(const std::string& format, const Output& output);

// Some samples as they go into a file.
struct Formatted {
  std::string bytes;
  uint64_t samples = 0;
  std::optional<NpyItem> array;  // the layout of one, if the file is an array
};

class SampleFormat {
 public:
  // Throws now if the objects cannot be written so. The problem and the budget must outlive it.
  SampleFormat(const Arguments& arguments, std::string format, const Problem& problem,
               const Output& output, const Budget& budget);

  bool is_picture() const { return picture_.has_value(); }
  bool is_array() const { return format_ == "npy"; }

  // From any thread. A picture is of one sample.
  Formatted operator()(std::span<const Sample> samples) const;

 private:
  NpyItem AppendArray(const Object* object, std::string& out) const;

  const std::string format_;
  const Problem& problem_;
  const Budget& budget_;
  const std::optional<PictureFormat> picture_;
  const PictureOptions options_;
  std::optional<Viewer> viewer_;
};

}  // namespace birkhoff::cli

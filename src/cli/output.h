#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace birkhoff::cli {

// Fills any of the descriptors 0, 1 and 2 that is closed with one that cannot be used. Otherwise an
// output file would get that number, and the notes with it.
void ReserveStandardDescriptors();

// From now on, no Output may be one of these files, by whatever path. "-" is standard input.
void ProtectInputs(const std::vector<std::string>& paths);

// The one of `formats` that the ending of the path names; the first, if it names none of
// Birkhoff's. Throws InputError if it names another.
std::string FormatOfEnding(const std::optional<std::string>& path,
                           const std::vector<std::string>& formats);

// Where the samples from `first` on go, when a run to `path` was stopped. The name has no format's
// ending, so that a pattern for whole files cannot match it; but it is packed if `path` is.
std::string PathOfRest(const std::string& path, uint64_t first);

// Standard output, or a file that takes its name only when it is whole.
//
// A regular file is written as FILE.partial and renamed by Finish, so a failed run never damages
// an older FILE. A device or a pipe is written directly. A symbolic link is followed, and stays.
//
// If the name ends in .gz, each Write is a whole member of a gzip file, so that the file is valid
// wherever a run stops.
class Output {
 public:
  // No path, or "-", means standard output. Throws InputError if the file cannot be created, or
  // is an input.
  explicit Output(const std::optional<std::string>& path);
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  // Removes the partial file if nothing was written to it.
  ~Output();

  // Writes all of `text`. If the disk is full, cuts the file back to the end of the last
  // whole Write and throws LimitError.
  void Write(std::string_view text);

  // Writes the first bytes. Called again, with as many, it replaces them if there is a partial
  // file.
  void WriteHead(std::string_view head);

  void Finish();

  bool is_terminal() const;
  bool packed() const { return packed_; }

  // Where the text is until Finish; empty unless the output is a regular file.
  const std::string& partial_path() const { return partial_path_; }

 private:
  void WriteBytes(std::string_view bytes);
  bool DropOldText() const;
  void TakeBack(size_t bytes) const;

  int descriptor_ = 1;
  std::string path_, partial_path_;
  bool packed_ = false, started_ = false;
};

}  // namespace birkhoff::cli

// The one place where bytes become text: UTF-8 without a byte-order mark, with \n ending each line.
// Takes UTF-8, UTF-16, UTF-32 and Windows-1252, with any line ends. Binary data throws InputError.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "src/formats/text/file.h"
#include "src/formats/text/source.h"

namespace birkhoff::formats {

class TextStream {
 public:
  TextStream(Stream stream, Source& source);

  // Replaces `text` by some more whole lines. False at the end of the file.
  bool Read(std::string& text);

 private:
  enum class Encoding { kAscii, kUtf8, kWindows1252 };

  void DetectEncoding();
  bool Fill();
  void Decode(std::string& text);

  Stream stream_;
  Source& source_;
  std::string bytes_;                     // read, and not yet converted from UTF-16 or UTF-32
  std::string pending_;                   // converted, and not yet given out
  std::shared_ptr<void> wide_;            // the converter, if the file needs one
  Encoding encoding_ = Encoding::kAscii;  // of the lines so far
  int64_t lines_ = 0;
};

// The whole of a file. One that is empty or blank throws InputError.
std::string DecodeText(const File& file, Source& source);

}  // namespace birkhoff::formats

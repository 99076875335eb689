// The line of progress on standard error, if that is a terminal. A thread of its own draws it from
// the first second, so its clock runs on through work that reports nothing.
#pragma once

#include <cstdint>
#include <string>
#include <thread>

namespace birkhoff::cli {

// There is a line while this lives. At most one may live at a time.
class ProgressLine {
 public:
  ProgressLine();
  ~ProgressLine();

  static bool Exists();
  // What the line says from now on.
  static void Show(const std::string& activity);
  // The line counts 0 of this many samples until an activity has a count of its own.
  static void ExpectSamples(uint64_t samples);

  // Lives during a write. It keeps the line off a terminal that is written to, and off that of a
  // reader who has stopped reading, which may be a pager.
  class Writing {
   public:
    explicit Writing(int descriptor);
    Writing(const Writing&) = delete;
    ~Writing();

   private:
    int* writers_ = nullptr;
  };

 private:
  std::thread painter_;
};

}  // namespace birkhoff::cli

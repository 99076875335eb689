#include "src/cli/progress_line.h"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <csignal>
#include <mutex>
#include <string_view>
#include <system_error>
#include <tuple>
#include <utility>

namespace birkhoff::cli {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::chrono::seconds kSecond(1);
constexpr std::chrono::milliseconds kTick(200);

std::atomic<bool> exists = false;
std::mutex mutex;  // guards the rest, and the terminal
std::condition_variable ended;
std::string activity = "reading the input";
std::string no_samples_yet;
bool on_screen = false;
int terminal_writers = 0, pipe_writers = 0;
Clock::time_point last_write;

void Put(std::string_view text) { std::ignore = write(STDERR_FILENO, text.data(), text.size()); }

void Erase() {
  if (std::exchange(on_screen, false)) Put("\033[K");
}

// The cursor goes back to the margin, so that whatever else reaches the terminal starts there.
void Paint(Clock::duration elapsed) {
  winsize window{};
  const bool sized = ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0;
  const std::string line = fmt::format("{} s: {}{}", elapsed / kSecond, no_samples_yet, activity);
  Put(fmt::format("\r{}\033[K\r", line.substr(0, sized ? window.ws_col - 1 : 79)));
  on_screen = true;
}

void KeepPainting(Clock::time_point start) {
  std::unique_lock lock(mutex);
  for (auto due = start + kSecond; !ended.wait_until(lock, due, [] { return !exists; });) {
    const auto now = Clock::now();
    due = now + kTick;
    if (terminal_writers > 0 || (pipe_writers > 0 && now - last_write > kSecond / 2)) {
      Erase();
    } else {
      Paint(now - start);
    }
  }
  Erase();
}

}  // namespace

ProgressLine::ProgressLine() {
  if (isatty(STDERR_FILENO) == 0) return;
  // The painter takes no signals: Ctrl-C has to reach a thread that is waiting for input.
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  exists = true;
  try {
    painter_ = std::thread(KeepPainting, Clock::now());
  } catch (const std::system_error&) {
    exists = false;
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
}

ProgressLine::~ProgressLine() {
  if (!exists) return;
  {
    const std::scoped_lock lock(mutex);
    exists = false;
  }
  ended.notify_one();
  painter_.join();
}

bool ProgressLine::Exists() { return exists; }

void ProgressLine::Show(const std::string& new_activity) {
  const std::scoped_lock lock(mutex);
  activity = new_activity;
  if (activity.find(" samples") != std::string::npos) no_samples_yet.clear();
}

void ProgressLine::ExpectSamples(uint64_t samples) {
  const std::scoped_lock lock(mutex);
  no_samples_yet = fmt::format("0 of {} samples, ", samples);
}

ProgressLine::Writing::Writing(int descriptor) {
  struct stat file {};
  if (!exists || fstat(descriptor, &file) != 0) return;
  const bool terminal = isatty(descriptor) != 0;
  if (!terminal && !S_ISFIFO(file.st_mode)) return;
  const std::scoped_lock lock(mutex);
  writers_ = terminal ? &terminal_writers : &pipe_writers;
  ++*writers_;
  last_write = Clock::now();
  if (terminal) Erase();
}

ProgressLine::Writing::~Writing() {
  if (writers_ == nullptr) return;
  const std::scoped_lock lock(mutex);
  --*writers_;
}

}  // namespace birkhoff::cli

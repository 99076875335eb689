#include "src/cli/interrupts.h"

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <csignal>
#include <string_view>

#include "src/base/error.h"
#include "src/cli/command.h"

namespace birkhoff::cli {
namespace {

constexpr unsigned kGraceSeconds = 3;

std::atomic<bool> interrupted = false;

void GiveUp(int) {
  const std::string_view message =
      interrupted ? "birkhoff: interrupted; any output so far is incomplete\n"
                  : "birkhoff: the time limit was reached; any output so far is incomplete\n";
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, message.data(), message.size());
  _exit(static_cast<int>(Status::kLimit));
}

}  // namespace

void CatchInterrupts() {
  std::signal(SIGALRM, GiveUp);
  struct sigaction action {};
  action.sa_handler = [](int) {
    interrupted = true;
    alarm(kGraceSeconds);
  };
  action.sa_flags = SA_RESETHAND;
  for (const int number : {SIGINT, SIGTERM}) sigaction(number, &action, nullptr);
}

bool Interrupted() { return interrupted.load(std::memory_order_relaxed); }

void StopIfInterrupted() {
  if (Interrupted()) throw Stopped("interrupted");
}

void EnforceDeadline(double seconds) {
  std::signal(SIGALRM, GiveUp);
  alarm(static_cast<unsigned>(std::ceil(std::min(seconds, 2e9))) + kGraceSeconds);
}

}  // namespace birkhoff::cli

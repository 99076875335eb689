#include "src/base/watch.h"

#include <utility>

namespace birkhoff {
namespace {

thread_local const Budget* watched = nullptr;

}  // namespace

Watch::Watch(const Budget& budget) : outer_(std::exchange(watched, &budget)) {}

Watch::~Watch() { watched = outer_; }

void Watch::Check() {
  if (watched != nullptr) watched->Check();
}

}  // namespace birkhoff

// The sweep of a grid whose sites have four links. Includes itself once for each instruction set.
#include "src/methods/cftp/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "src/methods/cftp/square_kernel.cc"
#include <hwy/foreach_target.h>
// The order of these matters.
#include <hwy/highway.h>

#include "src/methods/cftp/grid_kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace birkhoff::HWY_NAMESPACE {

void SquareKernel(const GridTask& task, const Pass& pass) {
  if (task.plan.alike == 2) return GridKernelFor<4, 2>(task, pass);
  task.plan.alike == 3 ? GridKernelFor<4, 3>(task, pass) : GridKernelFor<4, 4>(task, pass);
}

}  // namespace birkhoff::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace birkhoff {

HWY_EXPORT(SquareKernel);

void SweepSquareGrid(const GridTask& task, const Pass& pass) {
  HWY_DYNAMIC_DISPATCH(SquareKernel)(task, pass);
}

}  // namespace birkhoff
#endif

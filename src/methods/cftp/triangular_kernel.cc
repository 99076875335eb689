// The sweep of a grid whose sites have six links. Includes itself once for each instruction set.
#include "src/methods/cftp/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "src/methods/cftp/triangular_kernel.cc"
#include <hwy/foreach_target.h>
// The order of these matters.
#include <hwy/highway.h>

#include "src/methods/cftp/grid_kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace birkhoff::HWY_NAMESPACE {

void TriangularKernel(const GridTask& task, const Pass& pass) {
  task.plan.alike == 3 ? GridKernelFor<6, 3>(task, pass) : GridKernelFor<6, 6>(task, pass);
}

}  // namespace birkhoff::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace birkhoff {

HWY_EXPORT(TriangularKernel);

void SweepTriangularGrid(const GridTask& task, const Pass& pass) {
  HWY_DYNAMIC_DISPATCH(TriangularKernel)(task, pass);
}

}  // namespace birkhoff
#endif

// The calls that are not POSIX. Each has a fall-back for systems other than Linux.
#pragma once

#include <sys/resource.h>

#include <cstddef>

namespace birkhoff {

// The cores that the scheduler and the control groups allow this process. At least 1.
int UsableCores();

// The bytes that the machine, the resource limits and the control groups allow this process.
size_t UsableMemory();

// The most memory that a process held, in bytes.
double PeakMemory(const rusage& usage);

// Has the system kill this process when its parent ends.
void EndWithParent();

// Has the allocator keep buffers of a few megabytes that are freed, for the next to use.
void KeepFreedBuffers();

}  // namespace birkhoff

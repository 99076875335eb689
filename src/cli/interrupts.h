// How a run is stopped. Computations poll their Budget and stop cleanly. Whatever cannot poll, such
// as reading a file, building a large model or writing to a full pipe, is cut short a little later.
#pragma once

namespace birkhoff::cli {

// From now on the first SIGINT or SIGTERM asks for a stop; a second ends the process at once.
void CatchInterrupts();
bool Interrupted();

// Throws Stopped if so. Call it after reading: Ctrl-C may have cut the input short at its source.
void StopIfInterrupted();

// Ends the process with status 3 if it is still running a few seconds after `seconds` from now.
void EnforceDeadline(double seconds);

}  // namespace birkhoff::cli

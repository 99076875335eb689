#pragma once

namespace birkhoff {

// `rounds` times BIRKHOFF_TEST_SCALE (default 1), the one variable that makes every test longer.
int Scaled(int rounds);

}  // namespace birkhoff

#pragma once

#include <span>
#include <string>
#include <vector>

#include "src/methods/method.h"

namespace birkhoff {

std::span<const MethodRecord> Methods();

// Requires a method other than kAuto.
const MethodRecord& RecordOf(Method method);

// The methods that sample, in the table's order.
std::vector<Method> SamplingMethods();

// The methods that count. Those that do nothing else come first.
std::vector<Method> CountingMethods();

// "cftp, recursive or kasteleyn".
std::string ListMethods(const std::vector<Method>& methods, const std::string& last = " or ");

}  // namespace birkhoff

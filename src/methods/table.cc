#include "src/methods/table.h"

#include <algorithm>

#include "src/base/error.h"

// The function that returns each method's record. Where methods tie, the earlier is preferred.
#define BIRKHOFF_METHODS(ROW) \
  ROW(CftpMethod)             \
  ROW(RecursiveMethod)        \
  ROW(KasteleynMethod)        \
  ROW(DirectMethod)           \
  ROW(FormulaMethod)

namespace birkhoff {

#define DECLARE(record) MethodRecord record();
BIRKHOFF_METHODS(DECLARE)

std::span<const MethodRecord> Methods() {
#define CALL(record) record(),
  static const MethodRecord records[] = {BIRKHOFF_METHODS(CALL)};
  return records;
}

const MethodRecord& RecordOf(Method method) {
  const auto record = std::ranges::find(Methods(), method, &MethodRecord::method);
  if (record != Methods().end()) return *record;
  throw InputError("there is no method number " + std::to_string(static_cast<int>(method)));
}

std::vector<Method> SamplingMethods() {
  std::vector<Method> methods;
  for (const MethodRecord& record : Methods()) {
    if (record.open != nullptr) methods.push_back(record.method);
  }
  return methods;
}

std::vector<Method> CountingMethods() {
  std::vector<Method> methods;
  for (const MethodRecord& record : Methods()) {
    if (record.count == nullptr) continue;
    methods.insert(record.open == nullptr ? methods.begin() : methods.end(), record.method);
  }
  return methods;
}

std::string ListMethods(const std::vector<Method>& methods, const std::string& last) {
  std::string list;
  for (size_t i = 0; i < methods.size(); ++i) {
    list += i == 0 ? "" : i + 1 == methods.size() ? last : ", ";
    list += RecordOf(methods[i]).name;
  }
  return list;
}

}  // namespace birkhoff

#include "src/views/view_writer.h"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

namespace birkhoff {
namespace {

void AppendInteger(int32_t number, std::string& out) {
  const fmt::format_int digits(number);
  out.append(digits.data(), digits.size());
}

void AppendPoint(const int32_t* point, std::string_view brackets, std::string& out) {
  out += brackets[0];
  AppendInteger(point[0], out);
  out += ',';
  AppendInteger(point[1], out);
  out += brackets[1];
}

}  // namespace

void AppendJsonLine(const Viewer& viewer, const Sample& sample, std::string& out) {
  out += fmt::format(R"({{"index":{},)", sample.index);
  if (sample.rank) out += fmt::format(R"("rank":{},)", *sample.rank);
  out += fmt::format(R"("{}":[)", NameOf(viewer.view()));
  const bool points = viewer.view() == View::kPaths;
  for (const std::vector<int32_t>& row : viewer.RowsOf(sample.object)) {
    out += out.back() == '[' ? "[" : ",[";
    for (size_t i = 0; i < row.size(); i += points ? 2 : 1) {
      if (i > 0) out += ',';
      if (points) {
        AppendPoint(&row[i], "[]", out);
      } else if (row[i] == kNoHeight) {
        out += "null";
      } else {
        AppendInteger(row[i], out);
      }
    }
    out += ']';
  }
  out += "]}\n";
}

void AppendText(const Viewer& viewer, const Object& object, std::string& out) {
  const Rows rows = viewer.RowsOf(object);
  if (rows.empty()) out += "[]\n";  // a blank line would not show that there is an object
  const bool points = viewer.view() == View::kPaths;
  size_t width = 1;
  for (const std::vector<int32_t>& row : rows) {
    for (size_t i = 0; i < row.size() && !points; ++i) {
      if (row[i] != kNoHeight) width = std::max(width, fmt::format_int(row[i]).size());
    }
  }
  for (const std::vector<int32_t>& row : rows) {
    for (size_t i = 0; i < row.size(); i += points ? 2 : 1) {
      if (i > 0) out += ' ';
      if (points) {
        AppendPoint(&row[i], "()", out);
      } else {
        const std::string entry = row[i] == kNoHeight ? "." : std::to_string(row[i]);
        out.append(width - entry.size(), ' ') += entry;
      }
    }
    out += '\n';
  }
  out += '\n';
}

NpyItem AppendNpyEntries(const Viewer& viewer, const Rows& rows, const Budget& budget,
                         std::string& out) {
  uint64_t width = 2 * viewer.longest_path();
  for (const std::vector<int32_t>& row : rows) width = std::max<uint64_t>(width, row.size());
  budget.Require(2.0 * sizeof(double) * rows.size() * width, "the array");
  std::vector<double> entries;
  for (const std::vector<int32_t>& row : rows) {
    entries.assign(width, std::numeric_limits<double>::quiet_NaN());
    for (size_t i = 0; i < row.size(); ++i) {
      if (row[i] != kNoHeight) entries[i] = row[i];
    }
    AppendNpyEntries(entries, out);
  }
  if (viewer.view() == View::kPaths) return {"<f8", {rows.size(), width / 2, 2}};
  return {"<f8", {rows.size(), width}};
}

}  // namespace birkhoff

#pragma once

#include <fmt/format.h>
#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "src/formats/text/notes.h"

namespace birkhoff::formats {

// Speaks to the user about one file. Line 0 stands for the file as a whole.
class Source {
 public:
  Source(std::string name, Notes& notes) : name_(std::move(name)), notes_(notes) {}

  const std::string& name() const { return name_; }

  // Throws InputError.
  template <typename... Args>
  [[noreturn]] void Fail(int64_t line, fmt::format_string<Args...> format, Args&&... args) const {
    Throw(line, format, fmt::make_format_args(args...));
  }

  // Throws LimitError if `count` exceeds `limit`.
  void Limit(int64_t line, int64_t count, int64_t limit, std::string_view what) const {
    if (count > limit) ThrowLimit(line, limit, what);
  }

  // A remark of each kind is made once, however many lines deserve it.
  template <typename... Args>
  void Note(int64_t line, fmt::format_string<Args...> format, Args&&... args) {
    Remark(line, format, fmt::make_format_args(args...));
  }

  // A remark on the whole file that is already in words.
  void Say(std::string_view remark);

  // A positive number, which may have a decimal comma. `owner` are the labels that it belongs to.
  mpq_class Weight(int64_t line, std::string_view text,
                   const std::vector<std::string_view>& owner = {});

  // Spreadsheets separate by semicolons in the countries where 1.250 means 1250.
  void SawSemicolons() { semicolons_ = true; }

  // A whole number from `least` to `most`, which may be written like 2.0.
  int64_t Whole(int64_t line, std::string_view text, int64_t least, int64_t most,
                std::string_view what) const;

  // The entry of `formats` that equals `name`.
  std::string_view Format(std::string_view name,
                          const std::vector<std::string_view>& formats) const;

 private:
  [[noreturn]] void Throw(int64_t line, fmt::string_view format, fmt::format_args args) const;
  [[noreturn]] void ThrowLimit(int64_t line, int64_t limit, std::string_view what) const;
  void Remark(int64_t line, fmt::string_view format, fmt::format_args args);

  std::string name_;
  Notes& notes_;
  std::vector<fmt::string_view> remarked_;
  bool semicolons_ = false, decimal_comma_ = false;
  std::string doubtful_point_;  // the first weight like 1.250
};

// Whether the text is a number, with a decimal point or comma.
bool IsNumber(std::string_view text);

// The whole number in an entry of a matrix, however it is printed: 1, 1.0, 1,0, 1e+00 or TRUE.
std::optional<int64_t> ToEntry(std::string_view text);

// 'a' or 'a' 'b'.
std::string QuotedLabels(const std::vector<std::string_view>& labels);

}  // namespace birkhoff::formats

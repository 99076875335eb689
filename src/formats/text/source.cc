#include "src/formats/text/source.h"

#include <algorithm>

#include "src/base/error.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/file.h"
#include "src/formats/text/number.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

std::optional<mpq_class> ToNumber(std::string_view text) {
  std::string pointed(text);
  std::replace(pointed.begin(), pointed.end(), ',', '.');
  return ToRational(pointed);
}

// Whether `mark` stands where a separator of thousands would, as in 1,250.
bool MayGroupThousands(std::string_view text, char mark) {
  const size_t at = text.find(mark);
  return at >= 1 && at <= 3 && text.size() == at + 4 && text[0] != '0';
}

}  // namespace

mpq_class Source::Weight(int64_t line, std::string_view text,
                         const std::vector<std::string_view>& owner) {
  std::optional<mpq_class> weight = ToNumber(text);
  if (!weight || *weight <= 0) {
    Fail(line, "the weight {}{}{} is not {}", Quoted(text), owner.empty() ? "" : " of ",
         QuotedLabels(owner), weight ? "positive" : "a number such as 2, 0.9, 9/10 or 1e-3");
  }
  if (MayGroupThousands(text, ',')) {
    Fail(line, "the comma in {} may mark decimals or thousands; use a point or leave it out",
         Quoted(text));
  }
  if (MayGroupThousands(text, '.') && doubtful_point_.empty()) doubtful_point_ = text;
  if (text.find(',') != std::string_view::npos) {
    decimal_comma_ = true;
    Note(line, "the comma in {} is read as a decimal point", Quoted(text));
  }
  if (decimal_comma_ && !doubtful_point_.empty()) {
    Fail(line, "the file has decimal commas, so the point in {} may mark thousands",
         Quoted(doubtful_point_));
  }
  if (semicolons_ && !doubtful_point_.empty()) {
    Note(line, "the point in {} is read as a decimal point", Quoted(doubtful_point_));
  }
  return *std::move(weight);
}

int64_t Source::Whole(int64_t line, std::string_view text, int64_t least, int64_t most,
                      std::string_view what) const {
  const std::optional<int64_t> value = ToWhole(text);
  if (!value || *value < least || *value > most) {
    Fail(line, "{} is {}, not a whole number from {} to {}", what, Quoted(text), least, most);
  }
  return *value;
}

std::string_view Source::Format(std::string_view name,
                                const std::vector<std::string_view>& formats) const {
  const auto found = std::find(formats.begin(), formats.end(), name);
  if (found == formats.end()) {
    Fail(0, "the input format {} is not one of {}", Quoted(name), QuotedLabels(formats));
  }
  return *found;
}

void Source::Throw(int64_t line, fmt::string_view format, fmt::format_args args) const {
  throw InputError(At(name_, line, fmt::vformat(format, args)));
}

void Source::ThrowLimit(int64_t line, int64_t limit, std::string_view what) const {
  throw LimitError(At(name_, line, fmt::format("more than the limit of {} {}", limit, what)));
}

void Source::Remark(int64_t line, fmt::string_view format, fmt::format_args args) {
  if (std::find(remarked_.begin(), remarked_.end(), format) != remarked_.end()) return;
  remarked_.push_back(format);
  notes_.push_back(At(name_, line, fmt::vformat(format, args)));
}

void Source::Say(std::string_view remark) { notes_.push_back(At(name_, 0, remark)); }

bool IsNumber(std::string_view text) {
  return !text.empty() && !IsLetter(text[0]) && (ToInteger(text) || ToNumber(text));
}

std::optional<int64_t> ToEntry(std::string_view text) {
  if (text.size() == 1 && IsDigit(text[0])) return text[0] - '0';
  if (IsOneOf(text, {"true", "True", "TRUE"})) return 1;
  if (IsOneOf(text, {"false", "False", "FALSE"})) return 0;
  if (text.empty() || IsLetter(text[0])) return std::nullopt;
  std::string pointed(text);
  std::replace(pointed.begin(), pointed.end(), ',', '.');
  return ToWhole(pointed);
}

std::string QuotedLabels(const std::vector<std::string_view>& labels) {
  std::string text;
  for (const std::string_view label : labels) text += (text.empty() ? "" : " ") + Quoted(label);
  return text;
}

}  // namespace birkhoff::formats

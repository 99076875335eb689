// The one rule for an input that can be read in more than one way: list the plausible readings,
// take the best, and if another would give a different model, say which was taken and name the
// option that settles it.
//
//   Readings<Region> readings;
//   readings.Add(Fit::kUsual, "one cell a pixel", "--cell-size 1", by_pixels);
//   readings.Add(Fit::kPossible, "cells of 10 pixels", "--cell-size 10", by_blocks);
//   readings.Choose(source, same);
//
// notes "read as one cell a pixel; for cells of 10 pixels, use --cell-size 10".
#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "src/base/error.h"
#include "src/formats/text/source.h"

namespace birkhoff::formats {

// How well a reading suits an input.
enum class Fit {
  kNone,      // nobody would mean it
  kPossible,  // somebody might
  kUsual,     // what such an input means unless something shows otherwise
  kEvident,   // something shows it
};

// The fit of a reading that an option asks for (true), rules out (false) or leaves open.
inline Fit Settled(std::optional<bool> asked, Fit otherwise) {
  return !asked ? otherwise : *asked ? Fit::kEvident : Fit::kNone;
}

template <typename Model>
class Readings {
 public:
  using Read = std::function<Model(Source&)>;
  using Same = std::function<bool(const Model&, const Model&)>;

  // `what` follows "read as" and "for". `read` throws if the input cannot be read in this way.
  // Of two readings that fit equally, the earlier is the better.
  void Add(Fit fit, std::string what, std::string option, Read read) {
    if (fit == Fit::kNone) return;
    readings_.push_back({fit, std::move(what), std::move(option), std::move(read)});
  }

  bool empty() const { return readings_.empty(); }

  // There must be a reading. If the best one fails, so does this: a slip in a file must not turn it
  // into a file of another kind. The error then names the readings that would succeed.
  Model Choose(Source& source, const Same& same) const {
    const Reading& best =
        *std::max_element(readings_.begin(), readings_.end(),
                          [](const auto& a, const auto& b) { return a.fit < b.fit; });
    std::optional<Model> model;
    try {
      model = best.read(source);
    } catch (const InputError& error) {
      throw InputError(error.what() + Rivals(best, source, [](const Model&) { return false; }));
    }
    const std::string rivals =
        Rivals(best, source, [&](const Model& other) { return same(*model, other); });
    if (!rivals.empty()) source.Say("read as " + best.what + rivals);
    return *std::move(model);
  }

 private:
  struct Reading {
    Fit fit;
    std::string what, option;
    Read read;
  };

  template <typename Agrees>
  std::string Rivals(const Reading& best, const Source& source, Agrees agrees) const {
    std::string advice;
    for (const Reading& other : readings_) {
      if (&other == &best) continue;
      Notes unheard;
      Source trial(source.name(), unheard);
      try {
        if (!agrees(other.read(trial))) advice += "; for " + other.what + ", use " + other.option;
      } catch (const Error&) {
        continue;  // it was not a reading after all
      }
    }
    return advice;
  }

  std::vector<Reading> readings_;
};

}  // namespace birkhoff::formats

#include "src/render/colour_bar.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace birkhoff::render {
namespace {

// The shade of the top of the bar. It is even, so that zero has a shade of its own.
constexpr int kTop = ColourBar::kShades - 2;

// Lightness rises steadily along the first, so that it survives printing in grey.
constexpr std::array<Colour, 5> kSequential = {0x1b1b4d, 0x2c5c94, 0x2f9e97, 0x9ccf6a, 0xfdf0a6};
constexpr std::array<Colour, 5> kDiverging = {0x1d4f91, 0x7fb0d8, 0xf2f2f0, 0xeb9a7c, 0xa81d27};

// 1, 2 or 5 times a power of ten, for at most six steps.
double TickStep(double length) {
  const double power = std::pow(10, std::floor(std::log10(length / 6)));
  for (const double step : {power, 2 * power, 5 * power}) {
    if (length / step <= 6) return step;
  }
  return 10 * power;
}

}  // namespace

ColourBar::ColourBar(HeatScale scale, std::span<const double> values, std::vector<Colour> ramp)
    : scale_(std::move(scale)),
      ramp_(std::move(ramp)),
      low_(std::numeric_limits<double>::infinity()),
      high_(-low_) {
  const std::array<Colour, 5>& usual = scale_.diverging ? kDiverging : kSequential;
  if (ramp_.empty()) ramp_.assign(usual.begin(), usual.end());
  for (const double value : values) {
    if (!std::isfinite(value)) continue;
    low_ = std::min(low_, value);
    high_ = std::max(high_, value);
  }
  if (low_ > high_) low_ = high_ = 0;
  if (scale_.limit) low_ = 0, high_ = *scale_.limit;
  if (scale_.diverging) high_ = std::max(-low_, high_), low_ = -high_;
  if (high_ - low_ <= 1e-12 * std::abs(high_)) {
    const double slack = std::max(1.0, 1e-6 * std::abs(high_));
    low_ -= slack;
    high_ += slack;
  }
}

int ColourBar::ShadeOf(double value) const {
  if (std::isnan(value)) return kShades - 1;
  return std::lround(kTop * std::clamp((value - low_) / (high_ - low_), 0.0, 1.0));
}

Colour ColourBar::ColourOf(int shade) const {
  if (shade > kTop) return kFaint;
  const int steps = std::ssize(ramp_) - 1, stop = std::min(steps * shade / kTop, steps - 1);
  return Blend(ramp_[stop], ramp_[stop + 1], 1.0 * steps * shade / kTop - stop);
}

void ColourBar::AppendTo(Scene& scene) const {
  constexpr double kShadeWidth = 3, kLength = kShadeWidth * (kTop + 1), kThickness = 14;
  scene.Widen(std::max(kLength + 60, 8.0 * CountCharacters(scale_.title)));
  const double left = std::floor((scene.width - kLength) / 2), top = scene.height + 26;
  const double bottom = top + kThickness;
  scene.height = bottom + 30;
  if (!scale_.title.empty())
    scene.labels.push_back({{scene.width / 2, top - 9}, scale_.title, 14, true});
  for (int shade = 0; shade <= kTop; ++shade) {
    const double x = left + shade * kShadeWidth;
    scene.AddLayer({.fill = ColourOf(shade), .crisp = true})
        .AddRectangle({x, top}, {x + kShadeWidth, bottom});
  }
  Layer& lines = scene.AddLayer({.stroke = kInk, .width = 0.8});
  lines.AddPath(
      {{left, top}, {left + kLength, top}, {left + kLength, bottom}, {left, bottom}, {left, top}});
  const double step = TickStep(high_ - low_);
  for (double tick = std::ceil(low_ / step); tick <= high_ / step + 1e-9; ++tick) {
    const double value = tick == 0 ? 0 : tick * step;  // never -0
    const double x = left + kShadeWidth * (0.5 + kTop * (value - low_) / (high_ - low_));
    lines.AddPath({{x, bottom}, {x, bottom + 4}});
    scene.labels.push_back({{x, bottom + 18}, fmt::format("{:.8g}", value), 12, true});
  }
}

}  // namespace birkhoff::render

#include <cairo/cairo.h>
#include <fmt/format.h>

#include <memory>
#include <new>
#include <numbers>

#include "src/base/error.h"
#include "src/render/scene.h"

namespace birkhoff::render {
namespace {

// Cairo's scan conversion is slower than linear in the length of a path.
constexpr size_t kPointsInABatch = 1024;

void Require(cairo_status_t status) {
  if (status == CAIRO_STATUS_SUCCESS) return;
  throw LimitError(fmt::format("cannot draw the PNG picture: {}", cairo_status_to_string(status)));
}

void SetColour(cairo_t* cairo, Colour colour) {
  cairo_set_source_rgb(cairo, (colour >> 16) / 255.0, (colour >> 8 & 255) / 255.0,
                       (colour & 255) / 255.0);
}

void PaintPath(cairo_t* cairo, const Style& style) {
  if (style.fill) {
    SetColour(cairo, *style.fill);
    cairo_fill_preserve(cairo);
  }
  if (style.stroke) {
    SetColour(cairo, *style.stroke);
    cairo_stroke_preserve(cairo);
  }
  cairo_new_path(cairo);
}

void PaintLayer(cairo_t* cairo, const Layer& layer, const Budget& budget) {
  cairo_set_antialias(cairo, layer.style.crisp ? CAIRO_ANTIALIAS_NONE : CAIRO_ANTIALIAS_DEFAULT);
  cairo_set_line_width(cairo, layer.style.width);
  for (size_t i = 0; i < layer.paths();) {
    budget.Check();
    for (size_t points = 0; i < layer.paths() && points < kPointsInABatch; ++i) {
      cairo_new_sub_path(cairo);
      for (const Point& point : layer.path(i)) cairo_line_to(cairo, point.x, point.y);
      if (layer.style.fill) cairo_close_path(cairo);
      points += layer.path(i).size();
    }
    PaintPath(cairo, layer.style);
  }
  for (const Disc& disc : layer.discs) {
    budget.Check();
    cairo_arc(cairo, disc.centre.x, disc.centre.y, disc.radius, 0, 2 * std::numbers::pi);
    PaintPath(cairo, layer.style);
  }
}

// Cairo gives up on a whole picture for one character that it dislikes, such as U+FFFF.
bool CanShow(cairo_t* cairo, const std::string& text) {
  cairo_glyph_t* glyphs = nullptr;
  int count = 0;
  const cairo_status_t status =
      cairo_scaled_font_text_to_glyphs(cairo_get_scaled_font(cairo), 0, 0, text.c_str(), -1,
                                       &glyphs, &count, nullptr, nullptr, nullptr);
  cairo_glyph_free(glyphs);
  return status == CAIRO_STATUS_SUCCESS;
}

void PaintLabel(cairo_t* cairo, const Label& label) {
  cairo_set_font_size(cairo, label.size);
  const char* text = CanShow(cairo, label.text) ? label.text.c_str() : "\uFFFD";
  cairo_text_extents_t extents;
  cairo_text_extents(cairo, text, &extents);
  SetColour(cairo, label.colour);
  cairo_move_to(cairo, label.at.x - (label.centred ? extents.x_advance / 2 : 0), label.at.y);
  cairo_show_text(cairo, text);
}

cairo_status_t AppendBytes(void* out, const unsigned char* bytes, unsigned length) {
  try {
    static_cast<std::string*>(out)->append(reinterpret_cast<const char*>(bytes), length);
    return CAIRO_STATUS_SUCCESS;
  } catch (const std::bad_alloc&) {  // must not cross C code
    return CAIRO_STATUS_NO_MEMORY;
  }
}

}  // namespace

std::string ToPng(const Scene& scene, const Budget& budget) {
  budget.Require(4 * scene.width * scene.height, "the picture");
  const std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)> surface(
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, scene.width, scene.height),
      cairo_surface_destroy);
  const std::unique_ptr<cairo_t, decltype(&cairo_destroy)> owner(cairo_create(surface.get()),
                                                                 cairo_destroy);
  cairo_t* cairo = owner.get();
  SetColour(cairo, kPaper);
  cairo_paint(cairo);
  cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
  for (const Layer& layer : scene.layers) PaintLayer(cairo, layer, budget);

  if (!scene.labels.empty()) {
    // The desktop's settings may ask for coloured fringes, which suit one screen only.
    cairo_font_options_t* options = cairo_font_options_create();
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_set_font_options(cairo, options);
    cairo_font_options_destroy(options);
    cairo_select_font_face(cairo, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
  }
  for (const Label& label : scene.labels) PaintLabel(cairo, label);
  Require(cairo_status(cairo));

  std::string bytes;
  Require(cairo_surface_write_to_png_stream(surface.get(), AppendBytes, &bytes));
  return bytes;
}

}  // namespace birkhoff::render

// The back ends that Cairo serves: pixels, and PDF.
#include <cairo/cairo-pdf.h>
#include <cairo/cairo.h>
#include <fmt/format.h>

#include <algorithm>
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
  throw LimitError(fmt::format("cannot draw the picture: {}", cairo_status_to_string(status)));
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
  const Style& style = layer.style;
  cairo_set_antialias(cairo, style.crisp ? CAIRO_ANTIALIAS_NONE : CAIRO_ANTIALIAS_DEFAULT);
  cairo_set_line_width(cairo, style.width);
  for (size_t i = 0; i < layer.paths();) {
    budget.Check();
    for (size_t points = 0; i < layer.paths() && points < kPointsInABatch; ++i) {
      cairo_new_sub_path(cairo);
      for (const Point& point : layer.path(i)) cairo_line_to(cairo, point.x, point.y);
      if (style.fill) cairo_close_path(cairo);
      points += layer.path(i).size();
    }
    PaintPath(cairo, style);
  }
  for (const Disc& disc : layer.discs) {
    budget.Check();
    cairo_arc(cairo, disc.centre.x, disc.centre.y, disc.radius, 0, 2 * std::numbers::pi);
    PaintPath(cairo, style);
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

using Surface = std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)>;
using Context = std::unique_ptr<cairo_t, decltype(&cairo_destroy)>;

void PaintScene(const Surface& surface, const Scene& scene, double zoom, const Budget& budget) {
  const Context owner(cairo_create(surface.get()), cairo_destroy);
  cairo_t* cairo = owner.get();
  cairo_scale(cairo, zoom, zoom);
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
}

Surface BlankImage(int width, int height) {
  return {cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height), cairo_surface_destroy};
}

// Crisp shapes that do not meet the pixels alike would make moire, so they are drawn finer and
// then averaged.
Surface Rasterise(const Scene& scene, const Budget& budget) {
  const int width = scene.pixels_across(), height = scene.pixels_down();
  const bool ragged = !scene.meets_pixels && std::ranges::any_of(scene.layers, [](const Layer& l) {
    return l.style.crisp;
  });
  const int finer = ragged ? std::clamp(4096 / std::max(width, height), 1, 4) : 1;
  budget.Require(4.0 * (finer * finer + 1) * width * height, "the picture");
  Surface fine = BlankImage(finer * width, finer * height);
  PaintScene(fine, scene, finer * scene.zoom, budget);
  if (finer == 1) return fine;

  Surface image = BlankImage(width, height);
  const Context cairo(cairo_create(image.get()), cairo_destroy);
  cairo_scale(cairo.get(), 1.0 / finer, 1.0 / finer);
  cairo_set_source_surface(cairo.get(), fine.get(), 0, 0);
  cairo_pattern_set_extend(cairo_get_source(cairo.get()), CAIRO_EXTEND_PAD);
  cairo_paint(cairo.get());
  Require(cairo_status(cairo.get()));
  return image;
}

}  // namespace

std::string ToPng(const Scene& scene, const Budget& budget) {
  std::string bytes;
  Require(cairo_surface_write_to_png_stream(Rasterise(scene, budget).get(), AppendBytes, &bytes));
  return bytes;
}

std::string ToPpm(const Scene& scene, const Budget& budget) {
  const Surface image = Rasterise(scene, budget);
  cairo_surface_flush(image.get());
  const int width = scene.pixels_across(), height = scene.pixels_down();
  std::string bytes = fmt::format("P6\n{} {}\n255\n", width, height);
  bytes.reserve(bytes.size() + size_t{3} * width * height);
  const unsigned char* row = cairo_image_surface_get_data(image.get());
  for (int y = 0; y < height; ++y, row += cairo_image_surface_get_stride(image.get())) {
    for (const Colour pixel : std::span(reinterpret_cast<const Colour*>(row), width)) {
      for (const int shift : {16, 8, 0}) bytes += static_cast<char>(pixel >> shift);
    }
  }
  return bytes;
}

std::string ToPdf(const Scene& scene, const Budget& budget) {
  std::string bytes;
  const Surface page(cairo_pdf_surface_create_for_stream(AppendBytes, &bytes, scene.pixels_across(),
                                                         scene.pixels_down()),
                     cairo_surface_destroy);
  // pdfTeX warns of later versions; and with today's date no two files would be the same.
  cairo_pdf_surface_restrict_to_version(page.get(), CAIRO_PDF_VERSION_1_4);
  cairo_pdf_surface_set_metadata(page.get(), CAIRO_PDF_METADATA_CREATE_DATE,
                                 "1970-01-01T00:00:00Z");
  PaintScene(page, scene, scene.zoom, budget);
  cairo_surface_finish(page.get());
  Require(cairo_surface_status(page.get()));
  return bytes;
}

}  // namespace birkhoff::render

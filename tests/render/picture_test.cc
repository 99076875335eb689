#include "src/render/picture.h"

#include <cairo/cairo.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstring>
#include <pugixml.hpp>
#include <set>

#include "src/base/error.h"
#include "src/families/family.h"
#include "src/render/plots.h"
#include "src/render/tilings.h"
#include "verifiers/definitions/definition.h"

// Fontconfig keeps its tables until the process ends.
extern "C" const char* __lsan_default_suppressions() { return "leak:libfontconfig"; }

namespace birkhoff::render {
namespace {

using ::testing::HasSubstr;

struct Image {
  int width, height;
  std::vector<Colour> pixels;

  Colour at(Point p) const { return pixels.at(int(p.y) * width + int(p.x)); }
};

Image Decode(std::string_view png) {
  cairo_surface_t* surface = cairo_image_surface_create_from_png_stream(
      [](void* closure, unsigned char* out, unsigned length) {
        auto& rest = *static_cast<std::string_view*>(closure);
        if (length > rest.size()) return CAIRO_STATUS_READ_ERROR;
        std::memcpy(out, rest.data(), length);
        rest.remove_prefix(length);
        return CAIRO_STATUS_SUCCESS;
      },
      &png);
  EXPECT_EQ(cairo_surface_status(surface), CAIRO_STATUS_SUCCESS);
  Image image{cairo_image_surface_get_width(surface), cairo_image_surface_get_height(surface)};
  const auto* data = reinterpret_cast<const uint32_t*>(cairo_image_surface_get_data(surface));
  image.pixels.assign(data, data + image.width * image.height);
  for (Colour& pixel : image.pixels) pixel &= 0xffffff;
  cairo_surface_destroy(surface);
  return image;
}

// How many of the scene's convex shapes hold the point.
int Depth(const Scene& scene, Point p) {
  int depth = 0;
  for (const Layer& layer : scene.layers) {
    for (size_t i = 0; i < layer.paths(); ++i) {
      const std::span<const Point> path = layer.path(i);
      size_t left_turns = 0;
      for (size_t k = 0; k < path.size(); ++k) {
        const Point a = path[k], b = path[(k + 1) % path.size()];
        left_turns += (b.x - a.x) * (p.y - a.y) > (b.y - a.y) * (p.x - a.x);
      }
      depth += left_turns % path.size() == 0;
    }
  }
  return depth;
}

Point CentreOf(const Triangle& triangle) {
  return LatticePoint(triangle.n + triangle.type / 3.0, triangle.j + triangle.type / 3.0);
}

// The hexagon of side 2, with its centre at (0, 0), less the six triangles there.
Spec Ring() {
  Spec spec{.family = "lozenges"};
  for (int i = 0; i < 32; ++i) {
    const Triangle triangle{i / 8 - 2, i / 2 % 4 - 2, i % 2 + 1};
    const Point centre = CentreOf(triangle);
    const double distance = std::hypot(centre.x, centre.y);
    if (distance > 0.6 && distance < 1.6) spec.triangles.push_back(triangle);
  }
  return spec;
}

const Graph kSquare = {{"a", "b", "c", "d"}, {{0, 1}, {0, 2}, {1, 3}, {2, 3}}};

TEST(Picture, EveryObjectOfEveryFamilyHasItsOwn) {
  const Spec specs[] = {
      {.family = "box", .sizes = {2, 1, 3}},
      {.family = "asm", .sizes = {3}},
      {.family = "aztec", .sizes = {2}},
      {.family = "rectangle", .sizes = {2, 3}},
      {.family = "region", .region = {3, 3, {31, 31, 31, 31, 0, 31, 31, 31, 31}}},
      Ring(),
      {.family = "poset", .graph = kSquare},
      {.family = "lattice", .graph = kSquare},
      {.family = "matching", .graph = kSquare},
      {.family = "independent", .graph = kSquare},
      {.family = "chains", .sizes = {2, 1, 3}},
      {.family = "boolean", .sizes = {2}},
      {.family = "paths", .sizes = {2, 2}, .upper = "NENE"},
      {.family = "dyck", .sizes = {3}},
      {.family = "motzkin", .sizes = {3}},
      {.family = "trinomial", .sizes = {3, -1}},
      {.family = "permutation", .sizes = {3}},
  };
  for (const Spec& spec : specs) {
    SCOPED_TRACE(spec.family);
    const std::vector<Object> objects = BruteForce(*Define(spec));
    ASSERT_GT(objects.size(), 1);
    std::set<std::string> pictures;
    for (const Object& object : objects) pictures.insert(Render(spec, object, PictureFormat::kSvg));
    EXPECT_EQ(pictures.size(), objects.size());

    pugi::xml_document svg;
    ASSERT_TRUE(svg.load_string(pictures.begin()->c_str()));
    const Image first = Decode(Render(spec, objects.front(), PictureFormat::kPng));
    EXPECT_EQ(first.width, svg.child("svg").attribute("width").as_int());
    EXPECT_NE(first.pixels, Decode(Render(spec, objects.back(), PictureFormat::kPng)).pixels);
  }
}

TEST(Picture, EmptyObjectsHaveOne) {
  const Spec specs[] = {
      {"box", {0, 0, 0}},
      {"box", {0, 3, 4}},
      {"asm", {0}},
      {"aztec", {0}},
      {"rectangle", {0, 5}},
      {"dyck", {0}},
      {"permutation", {0}},
      {"poset"},
      {"matching"},
      {"lozenges"},
      {"chains", {0, 3}},
      {"paths", {0, 0}},
      {"region"},
      {"independent"},
  };
  for (const Spec& spec : specs) {
    EXPECT_GT(Decode(Render(spec, {}, PictureFormat::kPng)).width, 0) << spec.family;
    EXPECT_THAT(Render(spec, {}, PictureFormat::kSvg), Not(HasSubstr("nan"))) << spec.family;
  }
}

template <class Kind>
Kind Of(const Spec& spec) {
  return std::get<Kind>(GeometryOf(spec));
}

TEST(Tilings, TheFacesOfAPileCoverTheHexagonOnce) {
  const Spec box{"box", {2, 3, 2}};
  const Frame frame = FrameForLozenges(BoundsOf(Of<geometry::Cubes>(box)));
  for (const Object& object : BruteForce(*Define(box))) {
    const Scene scene = Draw(Of<geometry::Cubes>(box), object);
    int covered = 0;
    for (int i = 0; i < 200; ++i) {
      const int depth = Depth(scene, frame(CentreOf({i / 20 - 5, i / 2 % 10 - 5, i % 2 + 1})));
      ASSERT_LE(depth, 1);
      covered += depth;
    }
    ASSERT_EQ(covered, 2 * (2 * 3 + 3 * 2 + 2 * 2));
  }
}

TEST(Tilings, LozengesCoverTheirTrianglesAndLeaveTheHole) {
  const Spec ring = Ring();
  const Frame frame = FrameForLozenges(BoundsOf(Of<geometry::Triangles>(ring)));
  for (const Object& object : BruteForce(*Define(ring))) {
    const Scene scene = Draw(Of<geometry::Triangles>(ring), object);
    for (const Triangle& triangle : ring.triangles) {
      EXPECT_EQ(Depth(scene, frame(CentreOf(triangle))), 1);
    }
    EXPECT_EQ(Depth(scene, frame(CentreOf({0, 0, 1}))), 0);
  }
}

TEST(Tilings, SmallTilesHaveNeitherOutlinesNorSeams) {
  const Spec box{"box", {3, 3, 250}};
  const Image image = Decode(Render(box, {200, 99, 9, 98, 50, 3, 7, 2, 0}, PictureFormat::kPng));
  EXPECT_EQ(std::set<Colour>(image.pixels.begin(), image.pixels.end()).size(), 4);
  const Frame frame = FrameForLozenges(BoundsOf(Of<geometry::Cubes>(box)));
  for (double z = 0; z < 247; z += 0.1) {
    for (double y = -2.5; y < 2.5; y += 0.1) ASSERT_NE(image.at(frame(Isometric(0, y, z))), kPaper);
  }
}

TEST(Tilings, DominoesComeInFourColours) {
  const Spec strip{"rectangle", {2, 4}};
  const Object tiling = {0, 0, 1, 0, 0, 1, 0, 2, 0, 3, 1, 3, 1, 1, 1, 2};
  const Image image = Decode(Render(strip, tiling, PictureFormat::kPng));
  const Frame frame = FrameForCells(BoundsOf(Of<geometry::Squares>(strip)));
  EXPECT_EQ(image.at(frame({0.5, 1})), kRed);
  EXPECT_EQ(image.at(frame({3.5, 1})), kYellow);
  EXPECT_EQ(image.at(frame({2, 0.5})), kGreen);
  EXPECT_EQ(image.at(frame({2, 1.5})), kBlue);
}

TEST(Plots, AMatrixShowsItsSigns) {
  const Image image =
      Decode(Render({"asm", {3}}, {0, 1, 0, 1, -1, 1, 0, 1, 0}, PictureFormat::kPng));
  const Frame frame = FrameForCells({{0, 0}, {3, 3}});
  EXPECT_EQ(image.at(frame({1.35, 0.35})), kBlue);
  EXPECT_EQ(image.at(frame({1.35, 1.35})), kRed);
  EXPECT_EQ(image.at(frame({0.35, 0.35})), kWash);
}

TEST(Picture, LabelsStayText) {
  const Spec spec{.family = "poset",
                  .graph = {{"<script>&\"", "\u03b1\u03b2", std::string("\uffff\0", 4)}, {{0, 1}}}};
  pugi::xml_document svg;
  ASSERT_TRUE(svg.load_string(Render(spec, {0}, PictureFormat::kSvg).c_str()));
  EXPECT_STREQ(svg.child("svg").child("text").text().get(), "<script>&\"");
  EXPECT_STREQ(svg.child("svg").child("text").next_sibling().text().get(), "\u03b1\u03b2");
  EXPECT_GT(Decode(Render(spec, {0}, PictureFormat::kPng)).width, 0);
  EXPECT_THAT(Render(spec, {0}, PictureFormat::kDot), HasSubstr(R"(\"", style=filled)"));
}

TEST(Picture, DotMarksTheObject) {
  const std::string ideal =
      Render({.family = "poset", .graph = kSquare}, {0, 2}, PictureFormat::kDot);
  EXPECT_THAT(ideal,
              AllOf(HasSubstr("rankdir=BT"), HasSubstr("0 -> 1;"), HasSubstr("0 -> 2 [color"),
                    HasSubstr(R"([label="b"];)"), HasSubstr(R"([label="c", style=filled)")));
  const std::string matching =
      Render({.family = "matching", .graph = kSquare}, {0, 1, 2, 3}, PictureFormat::kDot);
  EXPECT_THAT(matching, AllOf(HasSubstr("0 -- 1 [color"), HasSubstr("0 -- 2;")));
}

TEST(CheckRenderable, RefusesBeforeThereIsASample) {
  EXPECT_THROW(CheckRenderable({"box", {2, 2, 2}}, PictureFormat::kDot), InputError);
  EXPECT_THROW(CheckRenderable({"box", {1000, 1000, 1000}}, PictureFormat::kSvg), LimitError);
  EXPECT_NO_THROW(CheckRenderable({"box", {1000, 1000, 1000}}, PictureFormat::kPng));
  EXPECT_THROW(CheckRenderable({"box", {1, 1, 100000000}}, PictureFormat::kPng), LimitError);
  EXPECT_THROW(CheckRenderable({"rectangle", {2, 100000}}, PictureFormat::kPng), LimitError);
  EXPECT_THROW(CheckRenderable({"boolean", {20}}, PictureFormat::kDot), LimitError);
}

}  // namespace
}  // namespace birkhoff::render

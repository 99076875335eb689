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
#include "src/render/tableau.h"
#include "src/render/tilings.h"
#include "src/views/view.h"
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

Spec Tableaux(int64_t n, std::vector<int64_t> shape, std::vector<int64_t> inner = {}) {
  return {.family = "tableaux", .sizes = {n}, .shape = std::move(shape), .inner = std::move(inner)};
}

TEST(Picture, EveryObjectOfEveryFamilyHasItsOwn) {
  const Spec specs[] = {
      Tableaux(2, {3, 2}, {1}),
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
      Tableaux(0, {}),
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
      const Point centre = CentreOf({i / 20 - 5, i / 2 % 10 - 5, i % 2 + 1});
      const int depth = Depth(scene, frame({centre.y, centre.x}));  // a box has upright sides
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

Image Pixels(const Spec& spec, const Object& object, const PictureOptions& options = {}) {
  return Decode(Render(spec, object, PictureFormat::kPng, {}, options));
}

// All the dominoes of an Aztec diamond lie one way: across, or else upright.
Object Bricks(int n, bool across) {
  std::set<std::array<int, 4>> dominoes;
  for (int line = 0; line < 2 * n; ++line) {
    const int start = line < n ? n - 1 - line : line - n;
    for (int at = start; at < 2 * n - start; at += 2) {
      dominoes.insert(across ? std::array{line, at, line, at + 1}
                             : std::array{at, line, at + 1, line});
    }
  }
  Object tiling;
  for (const auto& domino : dominoes) tiling.insert(tiling.end(), domino.begin(), domino.end());
  return tiling;
}

TEST(Tilings, EachCornerOfADiamondHasOneColourAtEveryOrder) {
  for (const int n : {2, 3}) {
    const Spec diamond{"aztec", {n}};
    const Frame frame = FrameForCells(BoundsOf(Of<geometry::Squares>(diamond)));
    const Image across = Pixels(diamond, Bricks(n, true)),
                upright = Pixels(diamond, Bricks(n, false));
    const double middle = n, far = 2 * n - 0.5;
    EXPECT_EQ(across.at(frame({middle, 0.5})), kBlue);
    EXPECT_EQ(across.at(frame({middle, far})), kGreen);
    EXPECT_EQ(upright.at(frame({0.5, middle})), kRed);
    EXPECT_EQ(upright.at(frame({far, middle})), kYellow);
  }
}

TEST(Tilings, TheHeavierOfTwoLikeDominoesIsThePaler) {
  Spec strip{"rectangle", {1, 4}};
  strip.law.periodic = PeriodicWeights{1, 4, {5, 1, 1, 1}, {1, 1, 1, 1}};
  const Image image = Pixels(strip, {0, 0, 0, 1, 0, 2, 0, 3});
  const Frame frame = FrameForCells(BoundsOf(Of<geometry::Squares>(strip)));
  EXPECT_GT(image.at(frame({1, 0.5})) & 255, kBlue & 255);
  EXPECT_LT(image.at(frame({3, 0.5})) & 255, kBlue & 255);
}

TEST(Tilings, TrianglesLieWhereTheManualSays) {
  EXPECT_NEAR(LatticePoint(3, 2).x, 3 + 2 / 2.0, 1e-9);
  EXPECT_NEAR(-LatticePoint(3, 2).y, 2 * std::sqrt(3) / 2, 0.002);
}

const Spec kStrip{"rectangle", {2, 4}};
const Object kFourKinds = {0, 0, 1, 0, 0, 1, 0, 2, 0, 3, 1, 3, 1, 1, 1, 2};

TEST(Tilings, DominoesComeInFourColours) {
  const Image image = Pixels(kStrip, kFourKinds);
  const Frame frame = FrameForCells(BoundsOf(Of<geometry::Squares>(kStrip)));
  EXPECT_EQ(image.at(frame({0.5, 1})), kRed);
  EXPECT_EQ(image.at(frame({3.5, 1})), kYellow);
  EXPECT_EQ(image.at(frame({2, 0.5})), kGreen);
  EXPECT_EQ(image.at(frame({2, 1.5})), kBlue);
}

TEST(Figure, TurnsCounterclockwise) {
  const Image level = Pixels(kStrip, kFourKinds),
              turned = Pixels(kStrip, kFourKinds, {.rotate = 90});
  ASSERT_EQ(turned.width, level.height);
  ASSERT_EQ(turned.height, level.width);
  for (double x = 36; x < level.width; x += 48) {
    for (const double y : {36, 84}) EXPECT_EQ(turned.at({y, level.width - x}), level.at({x, y}));
  }
}

TEST(Figure, HasTheSizeThatWasAsked) {
  const auto size = [](const PictureOptions& options) {
    const Image image = Pixels(kStrip, kFourKinds, options);
    return std::pair(image.width, image.height);
  };
  ASSERT_EQ(size({}), std::pair(216, 120));
  EXPECT_EQ(size({.width = 108}), std::pair(108, 60));
  EXPECT_EQ(size({.height = 240}), std::pair(432, 240));
  EXPECT_EQ(size({.width = 301, .height = 77, .rotate = 30}), std::pair(301, 77));
  const std::string pdf = Render(kStrip, kFourKinds, PictureFormat::kPdf, {}, {.width = 108});
  EXPECT_THAT(pdf, AllOf(testing::StartsWith("%PDF-1.4"), HasSubstr("/MediaBox [ 0 0 108 60 ]")));
}

TEST(Figure, TakesItsColoursFromThePalette) {
  const Image image = Pixels(kStrip, kFourKinds, {.palette = "#010203, 040506,789,#ABCDEF"});
  EXPECT_EQ(image.at({108, 36}), 0x040506);  // its left cell is unlike the first
  EXPECT_EQ(image.at({108, 84}), 0x010203);
  EXPECT_EQ(image.at({36, 60}), 0x778899);
  EXPECT_EQ(image.at({180, 60}), 0xabcdef);
}

TEST(Figure, RefusesOptionsThatItCannotObey) {
  const PictureOptions wrong[] = {
      {.width = 3},       {.height = 1 << 20}, {.palette = "f00,0f0,00f"},
      {.palette = "red"}, {.palette = ","},    {.rotate = NAN}};
  for (const PictureOptions& options : wrong) {
    EXPECT_THROW(CheckRenderable(kStrip, PictureFormat::kPng, options), InputError);
  }
  EXPECT_THROW(CheckRenderable({"boolean", {2}}, PictureFormat::kDot, {.labels = false}),
               InputError);
}

// Nested rings, joined by spokes, crowd in a drawing without crossings, as those of C60 do.
TEST(Picture, LabelsKeepApartOrAreLeftOut) {
  Spec rings{.family = "independent"};
  for (Vertex v = 0; v < 36; ++v) {
    rings.graph.labels.push_back("atom" + std::to_string(10 + v));
    rings.graph.edges.push_back({v, v / 6 * 6 + (v + 1) % 6});
    if (v >= 6) rings.graph.edges.push_back({v - 6, v});
  }
  pugi::xml_document svg;
  ASSERT_TRUE(svg.load_string(Render(rings, {}, PictureFormat::kSvg).c_str()));
  std::vector<Point> places;
  for (const pugi::xml_node text : svg.child("svg").children("text")) {
    const Point p = {text.attribute("x").as_double(), text.attribute("y").as_double()};
    for (const Point q : places) EXPECT_TRUE(std::abs(p.x - q.x) > 45 || std::abs(p.y - q.y) > 30);
    places.push_back(p);
  }
  EXPECT_EQ(places.size(), 36);
  EXPECT_THAT(Render(rings, {}, PictureFormat::kSvg, {}, {.labels = false}),
              Not(HasSubstr("<text")));
}

TEST(Viewer, GivesRowsForEachView) {
  const Problem box({.family = "box", .sizes = {2, 2, 2}});
  const Object parts = {2, 1, 1, 0};
  EXPECT_EQ(Viewer(box, View::kHeights).RowsOf(parts), (Rows{{2, 1}, {1, 0}}));
  EXPECT_EQ(Viewer(box, View::kParticles).RowsOf(parts),
            (Rows{{1}, {2, 0}, {2, 1, 0}, {2, 2, 0, 0}}));
  EXPECT_EQ(Viewer(box, View::kPaths).RowsOf(parts)[0],
            (std::vector{0, 0, 0, 1, 1, 2, 1, 3, 2, 4}));
  EXPECT_THROW(Viewer(Problem({"boolean", {2}}), View::kPaths), InputError);
}

TEST(Viewer, GivesThePatternAndThePathsOfATableau) {
  const Problem straight(Tableaux(3, {3, 1})), skew(Tableaux(2, {2, 2}, {1}));
  EXPECT_EQ(Viewer(straight, View::kParticles).RowsOf({1, 2, 2, 3}),
            (Rows{{1}, {3, 0}, {3, 1, 0}}));
  EXPECT_EQ(Viewer(straight, View::kPaths).RowsOf({1, 2, 2, 3})[0],
            (std::vector{0, 0, 1, -1, 2, -1, 3, -2}));
  EXPECT_EQ(Viewer(skew, View::kParticles).RowsOf({1, 1, 2}), (Rows{{1}, {2, 1}, {2, 2, 0}}));
  EXPECT_EQ(Viewer(skew, View::kHeights).RowsOf({1, 1, 2}), (Rows{{kNoHeight, 1}, {1, 2}}));
}

// The picture has the model's tiles, and the particles of the two shapes.
TEST(Tilings, TheLozengesOfATableauAreItsTilesAndDoNotOverlap) {
  const Problem problem(Tableaux(3, {3, 2, 1}, {1}));
  auto tableau = Of<geometry::Tableau>(problem.spec());
  tableau.tiled = true;
  const Frame frame = FrameForLozenges(BoundsOf(tableau));
  const Tiles& tiles = *problem.model().tiles();
  for (const Object& entries : BruteForce(*Define(problem.spec()))) {
    const std::vector<Lozenge> drawn = LozengesOf(tableau, entries);
    ASSERT_EQ(drawn.size(), tiles.TilesOf(entries).size() + 1 + 3);
    for (const int32_t i : tiles.TilesOf(entries)) {
      const Lozenge tile = LozengeOf(tiles.TileAt(i).kind, *tiles.TileAt(i).at);
      ASSERT_TRUE(std::ranges::any_of(drawn, [&](const Lozenge& l) {
        return l.n == tile.n && l.j == tile.j && l.left == tile.left && l.down == tile.down;
      }));
    }
    const Scene scene = Draw(tableau, entries);
    for (const Lozenge& l : drawn) {
      ASSERT_EQ(Depth(scene, frame(CentreOf({l.n, l.j, 1}))), 1);
      ASSERT_EQ(Depth(scene, frame(CentreOf({l.n - l.left, l.j - l.down, 2}))), 1);
    }
  }
}

TEST(Viewer, SeesAndDrawsTheFirstAndLastObjectOfEachGeometry) {
  const Spec specs[] = {{"aztec", {2}},
                        {"aztec", {0}},
                        {"box", {2, 0, 1}},
                        {"box", {1, 2, 2}},
                        {"asm", {3}},
                        {"asm", {0}},
                        Ring(),
                        {"lozenges"},
                        Tableaux(3, {2, 1}),
                        Tableaux(2, {2, 2, 1}, {2}),
                        Tableaux(0, {})};
  for (const Spec& spec : specs) {
    const std::vector<Object> objects = BruteForce(*Define(spec));
    for (const View view : {View::kHeights, View::kPaths, View::kParticles}) {
      const Viewer viewer(Problem(spec), view);
      const Rows first = viewer.RowsOf(objects.front()), last = viewer.RowsOf(objects.back());
      EXPECT_EQ(first.size(), last.size());
      EXPECT_EQ(first == last, objects.size() == 1) << spec.family << " " << NameOf(view);
      EXPECT_THAT(viewer.Render(objects.back(), PictureFormat::kSvg), Not(HasSubstr("nan")));
    }
  }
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

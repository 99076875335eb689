#include "src/render/heat_map.h"

#include <gtest/gtest.h>

#include <cmath>
#include <pugixml.hpp>
#include <set>

#include "src/base/error.h"
#include "src/families/family.h"
#include "src/render/colour_bar.h"

namespace birkhoff::render {
namespace {

// The path data of each shape in the elements that an XPath expression selects.
std::vector<std::string> Shapes(const std::string& svg, const std::string& selector) {
  pugi::xml_document document;
  EXPECT_TRUE(document.load_string(svg.c_str()));
  std::vector<std::string> shapes;
  for (const pugi::xpath_node& node : document.select_nodes(selector.c_str())) {
    const std::string moves = node.node().attribute("d").value();
    for (size_t start = 0; start < moves.size();) {
      const size_t end = std::min(moves.find('M', start + 1), moves.size());
      shapes.push_back(moves.substr(start, end - start));
      start = end;
    }
  }
  return shapes;
}

TEST(ColourBar, SpansTheFiniteValuesOrItsLimit) {
  const std::vector<double> values = {-1, 3, NAN, INFINITY};
  constexpr int kTop = ColourBar::kShades - 2;
  const ColourBar plain({}, values), limited({.limit = 2}, values),
      signs({.diverging = true}, values);
  EXPECT_EQ(plain.ShadeOf(-1), 0);
  EXPECT_EQ(plain.ShadeOf(1), kTop / 2);
  EXPECT_EQ(plain.ShadeOf(INFINITY), kTop);
  EXPECT_EQ(plain.ColourOf(plain.ShadeOf(NAN)), kFaint);
  EXPECT_EQ(limited.ShadeOf(0), 0);
  EXPECT_EQ(limited.ShadeOf(3), kTop);
  EXPECT_EQ(signs.ShadeOf(0), kTop / 2);
  EXPECT_EQ(signs.ShadeOf(-3), 0);
  EXPECT_EQ(ColourBar({}, std::vector{5.0, 5.0}).ShadeOf(5), kTop / 2);
}

TEST(HeatMap, GivesEachTileAndHeightItsOwnCell) {
  const Spec specs[] = {
      {"box", {2, 3, 1}},
      {"aztec", {3}},
      {"asm", {3}},
      {"motzkin", {4}},
      {.family = "lozenges",
       .triangles = {{-1, -1, 2}, {-1, 0, 1}, {-1, 0, 2}, {0, -1, 1}, {0, -1, 2}, {0, 0, 1}}},
  };
  for (const Spec& spec : specs) {
    SCOPED_TRACE(spec.family);
    const auto model = BuildModel(spec);
    const auto count_cells = [&](const auto& places) {
      const std::vector<double> values(places.size(), NAN);
      const std::string svg = HeatMap(spec, places, values, {"<title>"}, PictureFormat::kSvg);
      const std::vector<std::string> cells = Shapes(svg, "//g[@fill='#c3c8d0']/path");
      return std::set(cells.begin(), cells.end()).size();
    };
    EXPECT_EQ(count_cells(AllTiles(*model)), model->TileCount());
    EXPECT_EQ(count_cells(model->HeightPoints()), model->HeightPoints().size());
  }
}

TEST(HeatMap, ColoursTheEdgesOfAMatchingAndTheElementsOfALattice) {
  const Graph square = {{"a", "b", "c", "d"}, {{0, 1}, {0, 2}, {1, 3}, {2, 3}}};
  const Spec matching{.family = "matching", .graph = square},
      lattice{.family = "lattice", .graph = square};
  const std::string edges =
      HeatMap(matching, AllTiles(*BuildModel(matching)), std::vector{1.0, -1.0, 1.0, 1.0},
              {.diverging = true}, PictureFormat::kSvg);
  EXPECT_EQ(Shapes(edges, "//g[@stroke='#a81d27']/path").size(), 3);
  EXPECT_EQ(Shapes(edges, "//g[@stroke='#1d4f91']/path").size(), 1);

  // Only b and c are join-irreducible.
  pugi::xml_document elements;
  ASSERT_TRUE(elements.load_string(HeatMap(lattice, AllTiles(*BuildModel(lattice)),
                                           std::vector{0.0, 1.0}, {}, PictureFormat::kSvg)
                                       .c_str()));
  EXPECT_EQ(elements.select_nodes("//circle").size(), 4);
  EXPECT_EQ(elements.select_nodes("//g[@fill='#c3c8d0']/circle").size(), 2);
  EXPECT_THROW(CheckHeatMap(lattice, 2, PictureFormat::kDot), InputError);
}

}  // namespace
}  // namespace birkhoff::render

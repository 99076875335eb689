#include <png.h>

#include <random>

#include "src/formats/regions/polygons.h"
#include "src/formats/regions/region_file.h"
#include "src/formats/weights/weight_file.h"
#include "tests/formats/reading.h"

namespace birkhoff {
namespace {

using std::string_literals::operator""s;

std::string AsRegion(const std::string& bytes, const std::string& name = "f",
                     const ReadOptions& options = {}) {
  return Outcome([&](Notes& notes) {
    const File file{name, bytes};
    const Region region = ParseRegion(file, options, notes);
    std::string text;
    for (size_t i = 0; i < region.cells.size(); ++i) {
      const int barred = Region::kFree - region.cells[i];
      if (i > 0 && i % region.cols == 0) text += '/';
      text += barred == 0                ? 'X'
              : barred == Region::kUp    ? 'A'
              : barred == Region::kDown  ? 'V'
              : barred == Region::kLeft  ? '<'
              : barred == Region::kRight ? '>'
                                         : '.';
    }
    return text;
  });
}

constexpr char kHook[] = "XXX/X.X/.X.";

TEST(Region, ReadsPictures) {
  for (const std::string& text :
       {"XXX\nX.X\n.X."s, "###\n# #\n #\n"s, "\n***  \r\n* *\r\n *\r\n\r\n"s, "111\n101\n010\n"s,
        "# a hook\n###\n#.#\n.#.\n"s, "███\n█\u00A0█\n █\n"s, "P1\n# x\n3 3\n1 1 1\n101 010\n"s,
        "P4 3 3\n\xFF\xA0\x40"s}) {
    EXPECT_TRUE(Gives(AsRegion(text), kHook)) << text;
  }
  EXPECT_TRUE(Gives(AsRegion("P4 8 2\n\n\r"), "....X.X./....XX.X"));
  EXPECT_TRUE(Gives(AsRegion("XX..XX\nXXXXXX\n"), "XX..XX/XXXXXX"));
}

TEST(Region, SaysWhichReadingItTook) {
  EXPECT_TRUE(Gives(AsRegion("1 1 1\n1 0 1\n0 1 0\n"), kHook, "separators"));
  EXPECT_TRUE(Gives(AsRegion("X X\nX X\n"), "X.X/X.X", "missing square"));
  EXPECT_TRUE(Gives(AsRegion("X,X,X\nX,,X\n,X,\n"), kHook, "table"));
  EXPECT_TRUE(Gives(AsRegion("The hook\nXXX\nX.X\n.X.\n"), kHook, "title"));
  EXPECT_TRUE(Gives(AsRegion("XX\n\nXX\n"), "XX/XX", "f:2: blank lines"));
  EXPECT_TRUE(Refuses(AsRegion("XX\nXq\n"), "f:2: 'q' in column 2"));
  EXPECT_TRUE(Refuses(AsRegion("XXXX\n\tXX\n"), "tabs"));
  EXPECT_TRUE(Refuses(AsRegion("P1 2 2 1 0 1"), "truncated"));
  EXPECT_TRUE(Refuses(AsRegion("P4 9 2\n\xFF"), "truncated"));
  EXPECT_TRUE(Refuses(AsRegion("P4 99999 99999\n"), "squares", "limit: "));
  EXPECT_TRUE(Refuses(AsRegion(Repeat("X", 10'000) + Repeat("\nX", 10'000)), "squares", "limit: "));
}

TEST(Region, ReadsTablesHoweverTheyArePrinted) {
  for (const char* text : {"  1   1   1\n  1   0   1\n  0   1   0",
                           "1 1 1\n1   1\n  1",
                           "[1 1 1; 1 0 1; 0 1 0]",
                           "[[1. 1. 1.]\n [1. 0. 1.]\n [0. 1. 0.]]",
                           "array([[1, 1, 1],\n [1, 0, 1],\n [0, 1, 0]])",
                           "TRUE,TRUE,TRUE\nTRUE,FALSE,TRUE\nFALSE,TRUE,FALSE",
                           "A =\n\n 1 1 1\n 1 0 1\n 0 1 0",
                           "     [,1] [,2] [,3]\n[1,] 1 1 1\n[2,] 1 0 1\n[3,] 0 1 0",
                           "3 3\n111\n101\n010",
                           "   0  1  2\n0  1  1  1\n1  1  0  1\n2  0  1  0",
                           "0,1,2\n1,1,1\n1,0,1\n0,1,0",
                           "1,0;1,0;1,0\n1,0;0,0;1,0\n0,0;1,0;0,0",
                           "255 255 255\n255 0 255\n0 255 0",
                           "■ ■ ■\n■ □ ■\n□ ■ □",
                           "ooo\no.o\n.o.",
                           R"(["XXX","X.X",".X."])",
                           R"({"a":[1,1,0],"b":[1,0,1],"c":[1,1,0]})",
                           "0 0\n0 1\n0 2\n1 0\n1 2\n2 1",
                           R"({"col":[0,1,2,0,2,1],"row":[0,0,0,1,1,2]})",
                           R"({"cells":[[0,0],[0,1],[0,2],[1,0],[1,2],[2,1]]})"}) {
    const std::string outcome = AsRegion(text);
    EXPECT_EQ(outcome.substr(0, outcome.find(" # ")), kHook) << text << outcome;
  }
  EXPECT_TRUE(Refuses(AsRegion(R"({"a":[1,null,1],"b":[1,null,1]})"), "null"));
}

TEST(Region, ReadsCellsByTheNamesOfTheirColumns) {
  for (const char* text : {"Floor plan,,\nCol,note,Row,\n1,a,0,\n,,,\n1,b,1,", "x y\n0 1\n1 1",
                           "   row  col\n0    0    1\n1    1    1"}) {
    EXPECT_TRUE(Gives(AsRegion(text), ".X/.X", "header")) << text;
  }
  EXPECT_TRUE(Refuses(AsRegion("row,col\nNaN,3\n2,4"), "f:2: the row is 'NaN'"));
  EXPECT_TRUE(Refuses(AsRegion("row,col,on\n0,0,1\n0,1,0"), "'on' may say which"));
}

TEST(Region, NamesAStrayWord) {
  for (const char* text : {"hole,x,x\nx,x,x", "x,x,x\nx,hole,x", "1 1 hole\n1 1 1"}) {
    EXPECT_TRUE(Refuses(AsRegion(text), "'hole'")) << text;
  }
  EXPECT_TRUE(Refuses(AsRegion("XXhole\nXXXXXX"), "f:1: 'h'"));
}

TEST(Region, TakesTheCellsThatAreNamed) {
  EXPECT_TRUE(Gives(AsRegion("...\n.#.\n#.#", "f", {.cell = "."}), kHook));
  EXPECT_TRUE(Gives(AsRegion("aéa\né-é\nXaX", "f", {.cell = "éa"}), kHook));
  EXPECT_TRUE(Gives(AsRegion("...\n.#.\n..."), ".../.X./...", "use --cell ."));
  EXPECT_TRUE(Gives(AsRegion("P1 4 2 1100 1100", "f", {.cell_size = 2}), "X."));
  EXPECT_TRUE(Refuses(AsRegion("P1 2 2 10 10", "f", {.cell_size = 2}), "half dark"));
}

TEST(Region, ReadsVax) {
  EXPECT_TRUE(Gives(AsRegion("AVVA\nVAAV\n"), "AVVA/VAAV"));
  EXPECT_TRUE(Gives(AsRegion("####\n% x\n9 9\n X<\n>X\n", "f.vax"), ".X</>X."));
  EXPECT_TRUE(Gives(AsRegion("1 1\nXX\n"), "XX", "more than this line says"));
}

TEST(Region, ReadsPngOnWhitePaper) {
  // Black, white, clear; dark red, black, pale grey.
  const uint8_t pixels[] = {0,  0, 0, 255, 255, 255, 255, 255, 0,   0,   0,   0,
                            99, 0, 0, 255, 0,   0,   0,   255, 200, 200, 200, 255};
  png_image image = {
      .version = PNG_IMAGE_VERSION, .width = 3, .height = 2, .format = PNG_FORMAT_RGBA};
  std::string bytes(1000, '\0');
  size_t size = bytes.size();
  ASSERT_NE(png_image_write_to_memory(&image, bytes.data(), &size, 0, pixels, 0, nullptr), 0);
  EXPECT_TRUE(Gives(AsRegion(bytes.substr(0, size)), "X../XX.", "2 pixels are neither"));
  EXPECT_TRUE(Refuses(AsRegion(bytes.substr(0, size - 25)), "malformed PNG"));
}

std::string AsTriangles(const std::string& text) {
  return Outcome([&](Notes& notes) {
    std::string shown;
    for (const Triangle t : ParseTriangles({"f", text}, {}, notes)) {
      shown += std::to_string(t.n) + "," + std::to_string(t.j) + "," + std::to_string(t.type) + ";";
    }
    return shown;
  });
}

TEST(Triangles, AreSortedAndDistinct) {
  EXPECT_TRUE(
      Gives(AsTriangles(R"({"triangles":[{"n":3,"j":0,"type":1},{"type":2,"j":-1,"n":0}]})"),
            "0,-1,2;3,0,1;"));
  EXPECT_TRUE(Gives(AsTriangles(R"({"type":[1,2],"n":[3,0],"j":[0,-1]})"), "0,-1,2;3,0,1;"));
  EXPECT_TRUE(Gives(AsTriangles("[[0,0,1],[0,0,1]]"), "0,0,1;", "repeated"));
  EXPECT_TRUE(Refuses(AsTriangles("[[0,0,3]]"), "type is '3'"));
  EXPECT_TRUE(Refuses(AsTriangles("[[0.5,0,1]]"), "n is '0.5'"));
  EXPECT_TRUE(Refuses(AsTriangles(R"([{"n":0,"type":1}])"), "no 'j'"));
  EXPECT_TRUE(Refuses(AsTriangles("{}"), "triangles"));
}

TEST(Polygons, EncloseSquares) {
  for (const char* text :
       {"E3 S2 W3 N2\n(1,1) E S W N", "# a notch\nS2 E1 N1 E1 S1 E1 N2 W3  # anticlockwise\n",
        "EEESSWNWSWNN", "e^3, s^2, w^3, n^2\n\"(2, 2) N1W1S1E1\",,",
        R"({"polygons": [[[0,0],[0,3],[2,3],[2,0]], [[1,1],[2,1],[2,2],[1,2],[1,1]]]})",
        "{'polygons': [[(0, 0), (0, 3.0), (2, 3), (2, 0)], '(1,1) E S W N']}"}) {
    EXPECT_TRUE(Gives(AsRegion(text), "XXX/X.X")) << text;
  }
  EXPECT_TRUE(Gives(AsRegion("(1,2) E2 S W2 N"), "..../..XX"));
  EXPECT_TRUE(Gives(AsRegion("E2 N W N W S2"), "X./XX", "2 is added to each row and 0"));
  EXPECT_TRUE(Gives(AsRegion("E2 S2 W2 N2\n(1,1) E2 S2 W2 N2"), "XX./X.X/.XX"));
  EXPECT_TRUE(Gives(AsRegion("E S W N\nE S W N"), "", "enclose nothing"));
  EXPECT_EQ(RegionInside({{{0, 0}, {0, 2}, {1, 2}, {1, 0}}}).cells, RegionInside("EESWWN").cells);
}

TEST(Polygons, LeavePicturesOfLettersAlone) {
  EXPECT_TRUE(Gives(AsRegion("EEE\nE.E\n.E."), kHook, "'E' is read as a cell"));
  EXPECT_TRUE(Gives(AsRegion("NEW\nE E\n E", "f", {.cell = "NEW"}), kHook));
  EXPECT_TRUE(Gives(AsRegion(R"({"polygons":[],"cells":[[0,2],[0,3]]})"), "..XX"));
}

TEST(Polygons, EncloseTriangles) {
  EXPECT_TRUE(Gives(AsTriangles("E NW SW"), "0,0,1;"));
  EXPECT_TRUE(Gives(AsTriangles("(1,0) NE W SE"), "0,0,2;"));
  for (const char* text : {"(0,-1) E NE NW W SW SE", "(-1,0) NE1 E1 SE1 SW1 W1 NW1",
                           R"({"polygons":[[[1,0],[0,1],[-1,1],[-1,0],[0,-1],[1,-1]]]})"}) {
    EXPECT_TRUE(Gives(AsTriangles(text), "-1,-1,2;-1,0,1;-1,0,2;0,-1,1;0,-1,2;0,0,1;")) << text;
  }
}

// By the crossings of a ray from the centre of a cell, along the other axis than the reader's.
bool Encloses(const std::vector<Polygon>& polygons, double x, double y) {
  bool inside = false;
  for (const Polygon& polygon : polygons) {
    for (size_t i = 0; i < polygon.size(); ++i) {
      const Corner a = polygon[i], b = polygon[(i + 1) % polygon.size()];
      inside ^= (a.y < y) != (b.y < y) && x < a.x + (y - a.y) * (b.x - a.x) / (b.y - a.y);
    }
  }
  return inside;
}

TEST(Polygons, AgreeWithRaysHoweverTheyCross) {
  std::mt19937 random(1);
  const auto any = [&] { return static_cast<int64_t>(random() % 9); };
  for (int round = 0; round < 200; ++round) {
    const bool squares = round % 2 == 0;
    std::vector<Polygon> polygons(1 + random() % 3);
    for (Polygon& polygon : polygons) {
      polygon = {{any(), any()}};
      for (int side = 0; side < 6; ++side) {
        const Corner at = polygon.back();
        const int64_t to = any();
        const Corner ways[] = {{at.x, to}, {to, at.y}, {to, at.x + at.y - to}};
        polygon.push_back(ways[random() % (squares ? 2 : 3)]);
      }
      polygon.push_back({polygon.back().x, polygon[0].y});
    }
    if (squares) {
      const Region region = RegionInside(polygons);
      for (int r = 0; r < 9; ++r) {
        for (int c = 0; c < 9; ++c) {
          ASSERT_EQ(r < region.rows && c < region.cols && region.cells[r * region.cols + c] != 0,
                    Encloses(polygons, r + 0.5, c + 0.5));
        }
      }
      continue;
    }
    std::vector<Triangle> expected;
    for (int n = 0; n < 9; ++n) {
      for (int j = -30; j < 40; ++j) {
        for (const int type : {1, 2}) {
          if (Encloses(polygons, n + type / 3.0, j + type / 3.0)) expected.push_back({n, j, type});
        }
      }
    }
    ASSERT_EQ(TrianglesInside(polygons), expected);
  }
}

TEST(Polygons, AreRefusedWithThePlace) {
  EXPECT_TRUE(Refuses(AsRegion("E4 S4 W4 N4\n\n(1,1) E2 S2 W2 N1"),
                      "f:3: the word of polygon 2 does not close: it starts at (1,1) and ends at "
                      "(2,1)"));
  EXPECT_TRUE(Refuses(AsRegion("E3 NE3 NW3 W3 SW3 SE3"), "f:1: 'NE3' at (0,3) is no step"));
  EXPECT_TRUE(Refuses(AsRegion("E NE NW W SW SE"), "'NE' at (0,1)"));
  EXPECT_TRUE(Refuses(AsRegion("E2 S2 W2 X2"), "'X2' at (2,0)"));
  EXPECT_TRUE(Refuses(AsRegion("E1.5 S2 W1.5 N2"), "'E1.5'"));
  EXPECT_TRUE(Refuses(AsTriangles("E2 N2 W2 S2"), "'N2' at (2,0)"));
  EXPECT_TRUE(Refuses(AsTriangles("(1,2,3) E NW SW"), "'(1, 2, 3)'"));
  EXPECT_TRUE(Refuses(AsRegion("{\"polygons\":[[[0,0],\n[0,2],\n[2,0]]]}"),
                      "f:2: the side from (0,2) to (2,0) of polygon 1 is off the grid"));
  EXPECT_TRUE(Refuses(AsTriangles(R"({"polygons":[[[0,0],[2,0],[2,2]]]})"), "(2,2) to (0,0)"));
  EXPECT_TRUE(Refuses(AsTriangles(R"({"polygons":[[[0,0],[2,0.5],[0,2]]]})"), "'[2, 0.5]'"));
  EXPECT_TRUE(Refuses(AsTriangles(R"({"polygons":[[[0,0],[2,0]]]})"), "three corners"));
  EXPECT_TRUE(Refuses(AsTriangles(R"({"polygons":["E4 NW4 SW4"],"holes":[]})"), "'holes'"));
}

TEST(Polygons, MeetTheLimitsBeforeTheyAreFilled) {
  EXPECT_TRUE(Refuses(AsRegion("E5000 S5000 W5000 N5000"), "25000000 cells", "limit: "));
  EXPECT_TRUE(Refuses(AsTriangles("E100000 NW100000 SW100000"), "10000000000 tri", "limit: "));
  EXPECT_TRUE(Refuses(AsTriangles("E99999999999999999999 NW SW"), "unit steps", "limit: "));
  EXPECT_TRUE(Refuses(AsRegion("(99999,99999) E S W N"), "squares", "limit: "));
  EXPECT_TRUE(Refuses(AsTriangles("(9223372036854775807,0) E NW SW"), "beyond", "limit: "));
  // The area is what the holes leave.
  EXPECT_EQ(TrianglesInside("E9000 NW9000 SW9000\nE8999 NW8999 SW8999").size(), 17999);
}

std::string Show(const std::vector<mpq_class>& numbers) {
  std::string text;
  for (const mpq_class& number : numbers) text += number.get_str() + ";";
  return text;
}

template <typename Parse>
std::string OnPath(Parse parse, const std::string& text) {
  return Outcome([&](Notes& notes) {
    const auto numbers = parse({"f", text}, {{"a", "b", "7"}, {{0, 1}, {1, 2}}}, notes);
    return Show(std::vector<mpq_class>(numbers.begin(), numbers.end()));
  });
}

TEST(Weights, GoToTheirVertices) {
  for (const char* text :
       {"7 0.1\na 2\n", "label,weight\n7,1/10\na,2\n", "label,weight,remarks\n7,.1\na,2,x\n",
        "Weight;Label\n0,1;7\n2;a\n", R"({"7":1e-1,"a":2})",
        R"({"label":[7,"a"],"weight":[0.1,2]})", R"([[7,"1/10"],["a",2]])",
        R"([{"id":7,"weight":0.1},{"id":"a","weight":2}])"}) {
    EXPECT_TRUE(Gives(OnPath(ParseVertexWeights, text), "2;1;1/10;", "does not list")) << text;
  }
  EXPECT_TRUE(Refuses(OnPath(ParseVertexWeights, "a 1\nb 0\n"),
                      "f:2: the weight '0' of 'b' is not positive"));
  EXPECT_TRUE(Refuses(OnPath(ParseVertexWeights, "<b>a</b>,2\nb,1\n"), "f:1: expected"));
  EXPECT_TRUE(Refuses(OnPath(ParseVertexWeights, "a -1\n"), "not positive"));
  EXPECT_TRUE(Refuses(OnPath(ParseVertexWeights, "a nan\nb 1\n"), "f:1: the weight 'nan' of 'a'"));
  EXPECT_TRUE(
      Refuses(OnPath(ParseVertexWeights, "z 1\nb 1\n"), "f:1: the label 'z' does not exist"));
  EXPECT_TRUE(Refuses(OnPath(ParseVertexWeights, "a 1\na 1\n"), "f:2: 'a' is repeated"));
  EXPECT_TRUE(Refuses(OnPath(ParseVertexWeights, "a b 1\n"), "expected a label and a weight"));
}

TEST(Weights, GoToTheirEdgesInEitherOrder) {
  for (const char* text :
       {"7 b 3\na b 2\n", "b -- 7 3\na -- b 2\n", R"([[7,"b",3],["a","b",{"weight":2}]])",
        R"({"b":{"a":2,"7":3}})", "{('a', 'b'): 2, (7, 'b'): 3}"}) {
    EXPECT_TRUE(Gives(OnPath(ParseEdgeWeights, text), "2;3;")) << text;
  }
  EXPECT_TRUE(Refuses(OnPath(ParseEdgeWeights, "a 7 1\n"), "the edge 'a' '7' does not exist"));
  EXPECT_TRUE(Refuses(OnPath(ParseEdgeWeights, "a b 1\nb a 2\n"), "f:2: 'b' 'a' is repeated"));
}

TEST(Degrees, AreWholeNumbers) {
  EXPECT_TRUE(Gives(OnPath(ParseDegrees, "b 2\na 0\n"), "0;2;1;", "does not list"));
  EXPECT_TRUE(Refuses(OnPath(ParseDegrees, "b 1.5\n"), "the degree of 'b' is '1.5'"));
  EXPECT_TRUE(Refuses(OnPath(ParseDegrees, "b -1\n"), "the degree of 'b'"));
}

std::string AsPeriodic(const std::string& text) {
  return Outcome([&](Notes& notes) {
    const PeriodicWeights weights = ParsePeriodicWeights({"f", text}, notes);
    return std::to_string(weights.rows) + "x" + std::to_string(weights.cols) + " " +
           Show(weights.horizontal) + " " + Show(weights.vertical);
  });
}

TEST(PeriodicWeights, AreTwoTablesOfOneSize) {
  EXPECT_TRUE(Gives(AsPeriodic("Vertical:\n3 4\n\nhorizontal\n1/2 2\n"), "1x2 1/2;2; 3;4;"));
  EXPECT_TRUE(
      Gives(AsPeriodic(R"({"horizontal":[[1],[2]],"vertical":[[3],[4]]})"), "2x1 1;2; 3;4;"));
  EXPECT_TRUE(Refuses(AsPeriodic("horizontal\n1 2\nvertical\n3\n"), "f:4: a row of 1"));
  EXPECT_TRUE(Refuses(AsPeriodic("horizontal\n1\n2\nvertical\n3\n"), "2 rows"));
  EXPECT_TRUE(Refuses(AsPeriodic("horizontal\n1\n"), "no table 'vertical'"));
  EXPECT_TRUE(Refuses(AsPeriodic("horizontal\n0\nvertical\n1\n"), "f:2: the weight '0'"));
  EXPECT_TRUE(Refuses(AsPeriodic("1 2\n"), "heading"));
}

}  // namespace
}  // namespace birkhoff

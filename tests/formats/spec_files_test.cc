#include <png.h>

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
    for (const Triangle t : ParseTriangles({"f", text}, notes)) {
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

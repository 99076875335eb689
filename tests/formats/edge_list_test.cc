#include "tests/formats/reading.h"

namespace birkhoff {
namespace {

using std::string_literals::operator""s;

constexpr char kVee[] = "a|b|c: a>b a>c";

TEST(EdgeList, TakesEverySeparatorSignAndComment) {
  for (const char* text : {"a b\na c",
                           "a\tb\na\tc\n",
                           "a,b\na,c\n",
                           "a;b\na;c\n",
                           "a, b\na, c\n",
                           "a   b\na\tc\n",
                           "a < b\na < c\n",
                           "a<b\nc>a\n",
                           "a -> b;\na->c;\n",
                           "a → b\nc ← a\n",
                           "a <= b\na c\n",
                           "a b {}\na c {}\n",
                           "\"a\",\"b\"\n\"a\",\"c\"\n",
                           "'a' 'b'\n“a” “c”\n",
                           "sep=|\na|b\na|c\n",
                           "# x, y\n% x\n// x\na b # x\n\n  \n a c  #x\n",
                           ",a,b,\n,,,\n,a,c,\n",
                           "a\u00A0b\na c\u00A0\n",
                           "a\nb\nc\na b\na c\n",
                           "a,b # x\na,c\n"}) {
    EXPECT_TRUE(Gives(AsPoset(text), kVee)) << text;
  }
}

TEST(EdgeList, KeepsRelationsAsWritten) {
  EXPECT_TRUE(Gives(AsPoset("a b\nb c\na c\n"), "a|b|c: a>b b>c a>c"));
  EXPECT_TRUE(Gives(AsPoset("a b\nb a\n"), "a|b: a>b b>a"));  // for the model to refuse
  EXPECT_TRUE(Gives(AsPoset("a < b < c > d\n"), "a|b|c|d: a>b b>c d>c"));
  EXPECT_TRUE(Gives(AsPoset("-2<-1\n"), "-2|-1: -2>-1"));
  EXPECT_TRUE(Gives(AsPoset("a < b, a < c\n"), kVee, "several relations"));
  EXPECT_TRUE(Refuses(AsPoset("a < b < c, d\n"), "in no relation"));
  EXPECT_TRUE(Refuses(AsPoset("a b\nb <\n"), "f:2: a sign"));
  EXPECT_TRUE(Refuses(AsPoset("a -- b\n"), "no direction"));
  EXPECT_TRUE(Gives(AsGraph("a -- b\na - c\n"), kVee));
  EXPECT_TRUE(Gives(AsGraph("a -> b\n"), "a|b: a>b", "directions"));
}

TEST(EdgeList, MergesRepeatsAndTreatsLoops) {
  EXPECT_TRUE(Gives(AsGraph("a b\na b\n"), "a|b: a>b", "f:2: repeated"));
  EXPECT_TRUE(Gives(AsGraph("a b\nb a\n"), "a|b: a>b", "f:2: repeated"));
  EXPECT_TRUE(Refuses(AsGraph("a b 1\nb a 2\n"), "different weights"));
  EXPECT_TRUE(Gives(AsPoset("a a\na b\n"), "a|b: a>b", "to itself"));
  EXPECT_TRUE(Refuses(AsPoset("a < a\n"), "strictly"));
  EXPECT_TRUE(Refuses(AsGraph("a b\nb b\n"), "f:2: a loop at 'b'"));
}

TEST(EdgeList, SpellsLabelsAsInTheFile) {
  EXPECT_TRUE(
      Gives(AsPoset("α 北京\n北京 C#\na' 007\n"), "α|北京|C#|a'|007: α>北京 北京>C# a'>007"));
  EXPECT_TRUE(Gives(AsPoset(R"("a ""b""" "c \"<\" d")"), R"(a "b"|c "<" d: a "b">c "<" d)"));
  EXPECT_TRUE(Gives(AsPoset("New York,Rome\nSan Jose,\n"), "New York|Rome|San Jose: New York>Rome",
                    "one label"));
  EXPECT_TRUE(Gives(AsPoset("Task 1\tTask 2\n"), "Task 1|Task 2: Task 1>Task 2", "one label"));
  EXPECT_TRUE(Gives(AsPoset("Task 1 -> Task 2\n"), "Task 1|Task 2: Task 1>Task 2", "one label"));
  EXPECT_TRUE(Gives(AsGraph("(0, 0) (0, 1) {}\n(5, 5)\n"), "(0, 0)|(0, 1)|(5, 5): (0, 0)>(0, 1)",
                    "one label"));
  EXPECT_TRUE(Gives(AsPoset("{} {1}\n"), "{}|{1}: {}>{1}"));
  EXPECT_TRUE(Gives(AsPoset("1 2\n1.0 3\n"), "1|2|1.0|3: 1>2 1.0>3", "different labels"));
  EXPECT_TRUE(
      Gives(AsPoset("\u00E9 x\ne\u0301 x\n"), "\u00E9|x|e\u0301: \u00E9>x e\u0301>x", "accents"));
  EXPECT_TRUE(Refuses(AsPoset("a,b\nc d\ne,f\n"), "f:2: 'c d' is not separated like"));
  EXPECT_TRUE(Refuses(AsPoset("a b\n\"c d\n"), "f:2: a quoted field"));
  EXPECT_TRUE(Refuses(AsPoset("a,b\n,c\n"), "f:2: a label is missing"));
  EXPECT_TRUE(Refuses(AsPoset("1 2\n2: 3\n"), "not an edge"));
  EXPECT_TRUE(Refuses(AsPoset("a b c d\n"), "4 fields"));
}

TEST(EdgeList, NeverIgnoresAThirdColumn) {
  for (const char* text :
       {"a b 0.5\na c\n", "a,b,1/2\na,c,\n", "a;b;0,5\na;c;1\n", "a b 0,5\na c 1\n",
        "a b {'weight': 5e-1}\na c {}\n", "a -- b .5\na -- c\n",
        "a b {'colour': 'red', 'weight': np.float64(0.5)}\na c {}\n",
        "Weight,Target,Type,Source\n0.5,b,x,a\n1,c,x,a\n", "from to cost\na b .5\na c 1\n"}) {
    EXPECT_TRUE(Gives(AsGraph(text), "a|b|c: a>b=1/2 a>c=1", "weights")) << text;
  }
  EXPECT_TRUE(Refuses(AsGraph("a b c\n"), "f:1: the weight 'c' of 'a' 'b' is not a number"));
  EXPECT_TRUE(Refuses(AsGraph("a b 1\nb c 0\n"), "f:2: the weight '0' of 'b' 'c' is not positive"));
  EXPECT_TRUE(Refuses(AsGraph("a;b;1,250\n"), "thousands"));
  EXPECT_TRUE(Refuses(AsGraph("a;b;1.250\nb;c;0,5\n"), "thousands"));
  EXPECT_TRUE(Gives(AsGraph("a;b;1.250\n"), "a|b: a>b=5/4", "decimal point"));
  EXPECT_TRUE(Refuses(AsGraph("a,b,#DIV/0!\n"), "not a number"));
  EXPECT_TRUE(Refuses(AsGraph("a\tb\t#N/A\n"), "not a number"));
  EXPECT_TRUE(Refuses(AsGraph("a,b\n#N/A,b\n"), "f:2: a spreadsheet"));
  EXPECT_TRUE(Gives(AsGraph("a,#1\n#1,b\n"), "a|#1: a>#1", "f:2: '#1,b' is read as a comment"));
  EXPECT_TRUE(Gives(AsGraph("source,target,kind\na,b,x\n"), "a|b: a>b", "not used: 'kind'"));
}

TEST(EdgeList, SaysWhatItMakesOfTheFirstLines) {
  for (const char* heading : {"source target\n", "From To\n", "A small test poset\n", "My poset\n",
                              "Relations:\n", "Exported today\nPoset\nlower upper\n"}) {
    EXPECT_TRUE(Gives(AsPoset(heading + "a b\na c\n"s), kVee, "header")) << heading;
  }
  EXPECT_TRUE(Gives(AsPoset("target,source\nb,a\nc,a\n"), kVee, "header"));
  EXPECT_TRUE(Gives(AsPoset(",source,target\n0,a,b\n1,a,c\n"), kVee, "header"));
  EXPECT_TRUE(Gives(AsPoset("u,v\n5,6\n"), "5|6: 5>6", "header"));
  EXPECT_TRUE(Gives(AsGraph("u v\nw x\n"), "u|v|w|x: u>v w>x", "use --header"));
  EXPECT_TRUE(Gives(AsPoset("source target\nsource x\n"), "source|target|x: source>target source>x",
                    "use --header"));
  EXPECT_TRUE(Gives(AsPoset("red green\nblue pink\n"), "red|green|blue|pink: red>green blue>pink",
                    "as data"));
  EXPECT_TRUE(Refuses(AsPoset("source,target\n"), "no edges below"));
}

TEST(EdgeList, ReadsACountThatFits) {
  EXPECT_TRUE(Gives(AsPoset("4\n0 1\n0 2\n"), "0|1|2|3: 0>1 0>2", "number of vertices"));
  EXPECT_TRUE(Gives(AsPoset("3\n3 1\n"), "1|2|3: 3>1", "numbered from 1"));
  EXPECT_TRUE(Gives(AsPoset("4\n2\n0 1\n0 2\n"), "0|1|2|3: 0>1 0>2", "that of the edges"));
  EXPECT_TRUE(Gives(AsPoset("4\n0 1\n0 2\n", {"edges"}), "4|0|1|2: 0>1 0>2"));
  EXPECT_TRUE(Gives(AsPoset("2\n0 5\n"), "2|0|5: 0>5", "not as the number"));
  EXPECT_TRUE(Gives(AsPoset("4 2\n0 1\n0 2\n"), "4|2|0|1: 4>2 0>1 0>2", "--input-format counted"));
  EXPECT_TRUE(
      Gives(AsPoset("4 2\n0 1\n0 2\n", {"counted"}), "0|1|2|3: 0>1 0>2", "number of vertices"));
  EXPECT_TRUE(Refuses(AsPoset("99999999999\n0 1\n"), "vertices", "limit: "));
}

TEST(Matrix, PutsTheRowBelowTheColumn) {
  for (const char* text :
       {"0 0 1\n0 0 0\n0 1 0\n", "3\n0,0,1\n0,0,0\n0,1,0\n", "001\n000\n010\n",
        "1 0 1\n0 1 0\n0 1 1\n", "[0 0 1]\n[0 0 0]\n[0 1 0]\n",
        "[[0. 0. 1.]\n [0. 0. 0.]\n [0. 1. 0.]]", "[[0,0,1],[0,0,0],[0,1,0]]",
        ",0,1,2\n0,0,0,1\n1,0,0,0\n2,0,1,0\n", "Covers\n0 0 1.0e+00\n0 0 0\n0 1 0\n"}) {
    EXPECT_TRUE(Gives(AsPoset(text), "0|1|2: 0>2 2>1", "adjacency matrix")) << text;
  }
  EXPECT_TRUE(Gives(AsPoset("  a b c\na 0 1 1\nb 0 0 0\nc 0 0 0\n"), kVee, "matrix"));
  EXPECT_TRUE(Gives(AsGraph("a,b,c\n0,1,1\n1,0,0\n1,0,0\n"), kVee, "matrix"));
  EXPECT_TRUE(Gives(AsGraph("0 2 0\n2 0 3\n0 3 0\n"), "0|1|2: 0>1=2 1>2=3", "matrix"));
  EXPECT_TRUE(Gives(AsGraph("0 1 2\n1 2 3\n2 3 4\n"), "0|1|2|3: 0>1=2 1>2=3 2>3=4", "weights"));
  EXPECT_TRUE(Refuses(AsGraph("NaN,1,0\n1,0,1\n0,1,0\n"), "weight '0'"));
  EXPECT_TRUE(Refuses(AsGraph("0 1 0\n0 0 1\n1 0 0\n"), "symmetric"));
  EXPECT_TRUE(Refuses(AsGraph("0 1\n1 2\n2 3\n", {"matrix"}), "not a square"));
}

TEST(Text, GivesOneResultInEveryEncoding) {
  const std::string expected = "é|b|€: é>b b>€";
  for (const std::string& bytes :
       {"\uFEFFé b\r\nb €\r\n"s, "é b\rb €\r\x1A"s, "\uFEFFé b\n\uFEFFb €"s,
        "\xFF\xFE\xE9\0 \0b\0\r\0\n\0b\0 \0\xAC\x20"s, "\xFE\xFF\0\xE9\0 \0b\0\n\0b\0 \x20\xAC"s}) {
    EXPECT_TRUE(Gives(AsPoset(bytes), expected));
  }
  EXPECT_TRUE(Gives(AsPoset("\xE9 b\nb \x80\n"), expected, "Windows-1252"));
  EXPECT_TRUE(Gives(AsPoset("\xE9\0 \0b\0\n\0b\0 \0\xAC\x20"s), expected, "UTF-16LE"));
  EXPECT_TRUE(Refuses(AsPoset("é b\nb \x80\n"), "f:2: the file mixes"));
  EXPECT_TRUE(Refuses(AsPoset("\xFF\xFEx\0y"s), "truncated UTF-16"));
  EXPECT_TRUE(Refuses(AsPoset("a b\nb\0c\n"s), "f:2: a zero byte"));
  EXPECT_TRUE(Refuses(AsPoset("\x1F\x8B\x08"), "gzip"));
  EXPECT_TRUE(Refuses(AsPoset(" \n"), "empty"));
}

TEST(Text, CountsLinesWhereverThePiecesOfTheFileEnd) {
  for (int shift = 0; shift < 5; ++shift) {
    EXPECT_TRUE(Refuses(AsGraph(Repeat(" ", shift) + Repeat("#é\r\n", 30'000) + "a a\r\n"),
                        "f:30001: a loop"));
  }
}

TEST(EdgeList, ReadsALongChain) {
  constexpr int kLength = 100'000;
  std::string text;
  for (int v = 0; v < kLength; ++v)
    text += "v" + std::to_string(v) + " v" + std::to_string(v + 1) + "\n";
  Notes notes;
  const Graph chain = GraphFile::Parse({"f", text}, {}, EdgeKind::kRelation, notes).Get(0, notes);
  ASSERT_EQ(chain.vertices(), kLength + 1);
  for (int v = 0; v < kLength; ++v) ASSERT_TRUE((chain.edges[v] == Edge{v, v + 1}));
}

}  // namespace
}  // namespace birkhoff

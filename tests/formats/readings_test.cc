// Inputs with more than one reading, and the formats that must be told apart from edge lists.
#include "src/formats/text/readings.h"

#include "tests/formats/reading.h"

namespace birkhoff {
namespace {

using formats::Fit;
using std::string_literals::operator""s;

constexpr char kVee[] = "a|b|c: a>b a>c";
constexpr char kTetrahedron[] = "1|2|3|4: 1>2 1>3 1>4 2>3 2>4 3>4";

// The graphs without their notes.
std::string Silent(const std::string& outcome) { return outcome.substr(0, outcome.find(" # ")); }

// Each reading is a fit and the model that it gives; it fails if that is empty.
std::string Chosen(const std::vector<std::pair<Fit, std::string>>& offered) {
  return Outcome([&](Notes& notes) {
    formats::Source source("f", notes);
    formats::Readings<std::string> readings;
    for (char name = 'A'; const auto& reading : offered) {
      readings.Add(reading.first, {name}, "-"s + name, [&](formats::Source& voice) {
        if (reading.second.empty()) voice.Fail(1, "bad");
        return reading.second;
      });
      ++name;
    }
    return readings.Choose(source, std::equal_to<>());
  });
}

TEST(Readings, TakeTheBestAndNameThoseThatDiffer) {
  EXPECT_EQ(Chosen({{Fit::kUsual, "x"}, {Fit::kEvident, "y"}}), "y # f: read as B; for A, use -A");
  EXPECT_EQ(Chosen({{Fit::kUsual, "x"}, {Fit::kUsual, "y"}}), "x # f: read as A; for B, use -B");
  EXPECT_EQ(Chosen({{Fit::kUsual, "x"}, {Fit::kPossible, "x"}, {Fit::kNone, "y"}}), "x");
  EXPECT_EQ(Chosen({{Fit::kUsual, "x"}, {Fit::kPossible, ""}}), "x");
  EXPECT_EQ(Chosen({{Fit::kUsual, ""}, {Fit::kPossible, "y"}}), "refused: f:1: bad; for B, use -B");
}

TEST(Header, IsKnownByItsEvidence) {
  for (const char* text :
       {"V1,V2\na,b\na,c", "0,1\na,b\na,c", "Column1\tColumn2\na\tb\na\tc", ",0,1\n0,a,b\n1,a,c",
        "\"V1\" \"V2\"\n\"1\" \"a\" \"b\"\n\"2\" \"a\" \"c\"", "   0  1\n0  a  b\n1  a  c",
        "from_id;to_id\na;b\na;c"}) {
    EXPECT_TRUE(Gives(AsPoset(text), kVee, "header")) << text;
  }
  EXPECT_TRUE(Gives(AsPoset("id,parent,name\n2,1,x"), "2|1: 2>1", "not used: 'name'"));
  EXPECT_TRUE(Gives(AsPoset("A,B\nhat,cap\nhat,wig"), "hat|cap|wig: hat>cap hat>wig", "header"));
}

TEST(Header, IsNotAnEdgeLikeTheOthers) {
  EXPECT_TRUE(Gives(AsPoset("a1 a2\nb1 b2"), "a1|a2|b1|b2: a1>a2 b1>b2"));
  EXPECT_TRUE(Gives(AsPoset("toy blocks\na b"), "toy|blocks|a|b: toy>blocks a>b", "use --header"));
  EXPECT_TRUE(Gives(AsPoset("V1,V2\nW1,W2"), "V1|V2|W1|W2: V1>V2 W1>W2", "use --header"));
  EXPECT_TRUE(Gives(AsPoset("0 1\na b"), "0|1|a|b: 0>1 a>b", "use --header"));
  EXPECT_TRUE(Gives(AsPoset("0,1\n2,3"), "0|1|2|3: 0>1 2>3", "use --header"));
  EXPECT_TRUE(Gives(AsPoset(R"([["u","v"],[1,2]])"), "u|v|1|2: u>v 1>2", "use --header"));
  EXPECT_TRUE(Gives(AsPoset("from to\na b", {.header = false}), "from|to|a|b: from>to a>b"));
}

TEST(Header, GivesTheDirection) {
  for (const char* text :
       {"course,prerequisite\na,\nb,a\nc,a", "task depends_on\na -\nb a\nc a",
        "Task;Successors\na;b,c\nb;\nc;", "Name,Days,Predecessors\na,3,none\nb,1,a\nc,2,a",
        "step,required by\na,\"b, c\"\nb,\nc,", "task,prerequisite_of\na,b\na,c",
        R"({"task":["a","b","c"],"depends_on":[[],["a"],["a"]]})",
        R"([{"id":"a"},{"id":"b","needs":["a"]},{"id":"c","needs":"a"}])"}) {
    EXPECT_TRUE(Gives(AsPoset(text), kVee, "for the other way up, use --reverse")) << text;
  }
  EXPECT_TRUE(Gives(AsPoset("Task,ID,Predecessor\nDig,1,\nPour,2,1.0"), "1|2: 1>2", "'ID'"));
  EXPECT_TRUE(Gives(AsPoset("a b\na c", {.reverse = true}), "a|b|c: b>a c>a"));
  EXPECT_TRUE(Gives(AsPoset("digraph { a -> b }", {.reverse = true}), "a|b: b>a"));
}

TEST(Labels, ThatMayBeSlipsAreNoted) {
  for (const std::string slip : {"hat.", "HAT", "**hat**", "ｈａｔ", "\x1B[32mhat\x1B[0m"}) {
    EXPECT_TRUE(Gives(AsPoset("a,hat\na," + slip), "a|hat|" + slip + ": a>hat a>" + slip,
                      "are different labels"));
  }
  EXPECT_TRUE(Gives(AsPoset("a A\na a*"), "a|A|a*: a>A a>a*"));
  EXPECT_TRUE(Gives(AsPoset("task,needs\na,\nb,z"), "a|b|z: z>b", "'z' has no row"));
  EXPECT_TRUE(Gives(AsPoset("task,days,needs\nb,1,a\nTotal,1,"), "b|Total|a: a>b", "'Total'"));
}

TEST(Json, ReadsTablesAsPandasAndRSaveThem) {
  for (const char* text :
       {R"({"to":["b","c"],"from":["a","a"]})", R"([{"u":"a","v":"b"},{"u":"a","v":"c"}])",
        R"({"0":{"0":"a","1":"a"},"1":{"0":"b","1":"c"}})",
        R"({"0":{"source":"a","target":"b"},"1":{"source":"a","target":"c"}})",
        R"({"columns":["p","q"],"index":[0,1],"data":[["a","b"],["a","c"]]})",
        R"({"nodes":{"id":["a","b","c"]},"edges":{"from":["a","a"],"to":["b","c"]}})"}) {
    EXPECT_TRUE(Gives(AsPoset(text), kVee, "is below")) << text;
  }
  EXPECT_TRUE(Gives(AsPoset(R"({"a":["c"],"b":["d"]})"), "a|b|c|d: a>c b>d", "use --header"));
  EXPECT_TRUE(Gives(AsPoset(R"({"socks":"shoes"})"), "socks|shoes: socks>shoes"));
}

TEST(Json, IsFoundInWhatAProgramPrints) {
  for (const char* text : {"edges = [(a, b), (a, c)]", "EdgeView([('a', 'b'), ('a', 'c')])",
                           "array([['a', 'b'],\n       ['a', 'c']])\n"}) {
    EXPECT_TRUE(Gives(AsPoset(text), kVee)) << text;
  }
  EXPECT_TRUE(Gives(AsPoset("f([1]) f([2])"), "f([1])|f([2]): f([1])>f([2])"));
}

TEST(Counts, AreTakenIfTheLineCannotBeAnEdge) {
  EXPECT_EQ(Silent(AsGraph("3 3\n1 2\n2 3\n3 1")), "1|2|3: 1>2 2>3 3>1");
  EXPECT_EQ(Silent(AsGraph("4 3\n0 1\n1 2\n2 3")), "0|1|2|3: 0>1 1>2 2>3");
  EXPECT_TRUE(Gives(AsGraph("4 3\n1 2\n2 3\n1 4"), "4|3|1|2: 4>3 1>2 2>3 1>4", "counted"));
  EXPECT_TRUE(Gives(AsGraph("4 3\n3 2\n2 1\n1 4"), "4|3|2|1: 4>3 3>2 2>1 1>4", "counted"));
}

TEST(AdjacencyLists, AreKnownByTheirSymmetry) {
  for (const char* text :
       {"1:2,3,4\n2:1,3,4\n3:1,2,4\n4:1,2,3", "2 3 4\n1 3 4\n1 2 4\n1 2 3",
        "4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 3", "1 2 3 4 0\n2 1 3 4 0\n3 1 2 4 0\n4 1 2 3 0\n0",
        "atom,n1,n2,n3\n1,2,3,4\n2,1,3,4\n3,1,2,4\n4,1,2,3", "1 2 3 4\n2 3 4\n3 4\n4",
        "1 -> 2 3 4\n2 -> 1 3 4\n3 -> 1 2 4\n4 -> 1 2 3", "1-2\n1-3\n1-4\n2-3\n2-4\n3-4",
        "1 C 0 0 .5 2 3 4\n2 C 0 1 0 1 3 4\n3 C 1 0 0 1 2 4\n4 C 1 1 1 1 2 3"}) {
    EXPECT_EQ(Silent(AsGraph(text)), kTetrahedron) << text;
  }
  EXPECT_TRUE(Gives(AsGraph("1 2 3\n2 1 3\n3 1 2"), "1|2|3: 1>2 1>3 2>3", "adjacency list"));
  EXPECT_TRUE(Gives(AsGraph("[[0,1,2],[1],[2]]"), "0|1|2: 0>1=2", "use --input-format adjacency"));
  EXPECT_EQ(Silent(AsGraph("-9223372036854775808 1 2")),
            "-9223372036854775808|1: -9223372036854775808>1=2");
  EXPECT_TRUE(Gives(AsPoset("a: b c\nb:\nc:"), kVee, "starts a list is below"));
  EXPECT_TRUE(Gives(AsGraph("a: b c\nb: a"), kVee, "'c' has no list"));
}

TEST(AdjacencyLists, MayFollowOneAnother) {
  EXPECT_TRUE(Gives(AsGraph("\nGraph 1, order 3.\n 0 : 1\n   2;\n 1 : 0;\n 2 : 0;\n"
                            "\nGraph 2, order 2.\n 0 : ;\n 1 : ;\n"),
                    "0|1|2: 0>1 0>2 / 0|1:"));
  EXPECT_TRUE(Gives(AsGraph(">>writegraph2d<<\n1 0 0 2\n2 1 0 1\n0\n1 0 0 2\n2 0 1 1\n0\n"),
                    "1|2: 1>2 / 1|2: 1>2"));
  EXPECT_TRUE(Refuses(AsGraph("Graph 1, order 3.\n 0 : 1;\n 1 : 0;\n"), "3 vertices"));
  EXPECT_TRUE(Refuses(AsGraph(">>writegraph2d<<\n1 0 0 2 3\n2 1 0 1\n"), "both ends"));
}

TEST(Gml, ReadsDirectionsLabelsAndWeights) {
  const std::string nodes = R"(node [ id 7 label "a" ] node [ id 3 label "b&amp;&#233;" ] )";
  EXPECT_TRUE(
      Gives(AsPoset("Creator \"x\"\ngraph\n[ directed 1 " + nodes + "edge [ target 7 source 3 ] ]"),
            "a|b&é: b&é>a"));
  const std::string plain = "graph [ " + nodes + "edge [ source 7 target 3 weight 2.5 ] ]";
  EXPECT_TRUE(Gives(AsGraph(plain), "a|b&é: a>b&é=5/2", "weights"));
  EXPECT_TRUE(Refuses(AsPoset(plain), "no direction"));
  EXPECT_TRUE(Refuses(AsGraph("graph [\nedge [ source 1 target 2 ] ]"), "f:2: the source '1'"));
  EXPECT_TRUE(Refuses(AsGraph("graph [ node [ id 1 ]"), "expected ']'"));
  EXPECT_TRUE(Refuses(AsGraph("graph " + Repeat("[ a ", 10'000)), "nesting", "limit: "));
}

TEST(MatrixMarket, PutsTheRowBelowTheColumn) {
  const std::string banner = "%%MatrixMarket matrix ";
  EXPECT_TRUE(Gives(AsPoset(banner + "coordinate pattern general\n% x\n3 3 1\n2 1\n"), "1|2|3: 2>1",
                    "row is below"));
  EXPECT_EQ(Silent(AsPoset(banner + "array integer general\n2 2\n0\n1\n0\n0\n")), "1|2: 2>1");
  EXPECT_EQ(Silent(AsGraph(banner + "array real symmetric\n3 3\n0\n.5\n0\n0\n2\n0\n")),
            "1|2|3: 2>1=1/2 3>2=2");
  EXPECT_TRUE(Refuses(AsGraph(banner + "coordinate real general\n2 2 2\n1 2 1\n"), "truncated"));
  EXPECT_TRUE(Refuses(AsGraph(banner + "coordinate real general\n2 3 0\n"), "square"));
  EXPECT_TRUE(Refuses(AsPoset(banner + "coordinate pattern symmetric\n2 2 1\n2 1\n"), "direction"));
}

TEST(ForeignFormats, AreNamed) {
  for (const auto& [text, name] : {std::pair("C1=CC=CC=C1 benzene", "SMILES"),
                                   {"2\n\nC 0 0 0\nC 0 0 1.3", "xyz"},
                                   {"+AO", "old digraph6"},
                                   {"*Vertices 2\n*Edges\n1 2", "Pajek"},
                                   {"1 a\n2 b\n#\n1 2", "TGF"}}) {
    EXPECT_TRUE(Refuses(AsGraph(text), name)) << text;
  }
  EXPECT_TRUE(Gives(AsGraph("1 2\n2 3\n3 1\n#\n"), "1|2|3: 1>2 2>3 3>1"));
  EXPECT_TRUE(Gives(AsGraph("C1CCC1 x", {"edges"}), "C1CCC1|x: C1CCC1>x"));
}

}  // namespace
}  // namespace birkhoff

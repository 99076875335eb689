#include "tests/formats/reading.h"

namespace birkhoff {
namespace {

using std::string_literals::operator""s;

constexpr char kVee[] = "a|b|c: a>b a>c";

TEST(Json, ReadsPairsDictionariesAndNodeLink) {
  EXPECT_TRUE(Gives(AsPoset("[[1, 2], [0, 2], [2, 3]]"), "1|2|0|3: 1>2 0>2 2>3"));
  for (
      const char* text :
      {R"([["a","b"],["a","c"]])", "[('a', 'b'), ('a', 'c'),]", "[[a, b],\n [a, c]] # covers",
       "[\"a\",\"b\"]\n[\"a\",\"c\"]\n", "{{a, b}, {a, c}}", R"({"a":["b","c"]})",
       "{'a': {'b': {}, 'c': {}}, 'b': {}}", R"({"edges":[["a","b"],["a","c"]]})",
       R"([{"target":"b","source":"a"},{"from":"a","to":"c"}])",
       R"({"directed":true,"graph":{},"nodes":[{"id":"a"},{"id":"b"},{"id":"c"}],
            "links":[{"source":"a","target":"b"},{"source":"a","target":"c"}]})",
       R"({"edges":[{"source":"a","target":"b"},{"source":"a","target":"c"}],"nodes":["a","b","c"]})"}) {
    EXPECT_TRUE(Gives(AsPoset(text), kVee)) << text;
  }
  EXPECT_TRUE(Gives(AsGraph("{0: [1], 1: [0], 2: []}"), "0|1|2: 0>1"));
  EXPECT_TRUE(Gives(AsPoset("[[(0,0), (0, 1)], [{}, {1, 2}]]"),
                    "(0, 0)|(0, 1)|{}|{1, 2}: (0, 0)>(0, 1) {}>{1, 2}"));
  EXPECT_TRUE(Gives(AsPoset("([1, 2, 3], [[2, 1]])"), "1|2|3: 2>1", "list of vertices"));
  EXPECT_TRUE(
      Gives(AsPoset(R"({"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":1,"target":0}]})"),
            "a|b: b>a", "places"));
  EXPECT_TRUE(Gives(AsPoset("[]"), ":"));
  EXPECT_TRUE(Gives(AsGraph(R"([["\u00e9",1,0.1],[1,2,{"weight":"1/3"}]])"),
                    "é|1|2: é>1=1/10 1>2=1/3", "weights"));
}

TEST(Json, NamesTheFault) {
  EXPECT_TRUE(Refuses(AsPoset("[[1, 2],\n[2, 3"), "f:2: expected"));
  EXPECT_TRUE(Refuses(AsPoset("[[1, 2],\n[1, 2, 3, 4]]"), "f:2: '[1, 2, 3, 4]' is not an edge"));
  EXPECT_TRUE(Refuses(AsPoset(R"({"a":["b"],"a":["c"]})"), "key 'a' is repeated"));
  EXPECT_TRUE(Refuses(AsPoset("[[1, null]]"), "cannot be a label"));
  EXPECT_TRUE(Refuses(AsPoset(R"({"nodes":["a"],"edges":[["a","z"]]})"), "'z' is not in the list"));
  EXPECT_TRUE(Refuses(AsPoset(R"({"directed":false,"edges":[["a","b"]]})"), "no direction"));
  EXPECT_TRUE(Refuses(AsPoset(Repeat("[", 100'000)), "nesting", "limit: "));
  EXPECT_TRUE(Refuses(AsPoset(Repeat("(", 100'000)), "nesting", "limit: "));
}

TEST(Dimacs, ForgivesWhatRealFilesGetWrong) {
  EXPECT_TRUE(Gives(AsGraph("c x\np edge 3 1\ne 2 1\n"), "1|2|3: 2>1"));
  EXPECT_TRUE(Gives(AsGraph("p edge 3 1\ne 0 1\n"), "0|1|2: 0>1", "from 0"));
  EXPECT_TRUE(Gives(AsGraph("p edge 3\n\ne 1 2\n"), "1|2|3: 1>2", "missing"));
  EXPECT_TRUE(Gives(AsGraph("p edge 3 6\ne 1 2\n"), "1|2|3: 1>2", "announced"));
  EXPECT_TRUE(Gives(AsPoset("p edge 2 1\ne 2 1\n"), "1|2: 2>1", "u in 'e u v' is below v"));
  EXPECT_TRUE(Gives(AsPoset("p sp 2 1\na 2 1 7\n"), "1|2: 2>1", "not used"));
  EXPECT_TRUE(Gives(AsGraph("c d\np q 3\n"), "c|d|p|q: c>d=1 p>q=3", "weights"));
  EXPECT_TRUE(Refuses(AsGraph("p edge 2 1\ne 0 2\n"), "0 and 2 both appear"));
  EXPECT_TRUE(Refuses(AsGraph("p edge 2 1\ne 1 3\n"), "f:2: a vertex is '3'"));
  EXPECT_TRUE(Refuses(AsGraph("p edge 4000000000 0\n"), "vertices", "limit: "));
}

TEST(Dot, ReadsTheLanguage) {
  EXPECT_TRUE(Gives(
      AsPoset("/* x */ strict digraph G {\n node [shape=box]; a -> {b \"c\"} // x\n}"), kVee));
  EXPECT_TRUE(Gives(AsPoset("digraph{a;b;c;c:n->b->a}"), "a|b|c: c>b b>a"));
  EXPECT_TRUE(
      Gives(AsGraph("graph { a -- b [weight=0.5]; a -- c }"), "a|b|c: a>b=1/2 a>c=1", "weights"));
  EXPECT_TRUE(Gives(AsGraph("graph { a -- b } graph { c }"), "a|b: a>b / c:"));
  EXPECT_TRUE(Gives(AsPoset("digraph { a -> b [dir=back] }"), "a|b: a>b", "as written"));
  EXPECT_TRUE(Refuses(AsPoset("graph { a -- b }"), "no direction"));
}

TEST(Dot, LeavesNoStateBehindAnError) {
  for (const char* text : {"digraph { a -> }", "digraph { a -> \"b", "digraph { a /* b",
                           "digraph { a -> 1b }", "digraph { {{ a -- b }} }", "digraph { a } b",
                           "digraph { a } @ b", "digraph { \"%a\" }", "digraph { a"}) {
    EXPECT_TRUE(Refuses(AsPoset(text), "f:")) << text;
    EXPECT_TRUE(Gives(AsPoset("digraph { a -> b; a -> c }"), kVee)) << text;
  }
  EXPECT_TRUE(Refuses(AsPoset("digraph {\n a\n -> -> }"), "line 3"));
  EXPECT_TRUE(Refuses(AsPoset("digraph {\n a\n} digraph {\n b }\n digraph { -> }"), "line 5"));
}

TEST(Dot, QuotesNoHalfOfALetter) {
  EXPECT_TRUE(Refuses(AsPoset("digraph { 2é }"), "badly delimited number '2'"));
}

TEST(Dot, RefusesWhatWouldExhaustGraphviz) {
  std::string nodes, attributes;
  for (int v = 0; v < 12'000; ++v) {
    nodes += "n" + std::to_string(v) + ",";
    attributes += "a" + std::to_string(v) + "=1 ";
  }
  nodes += "z";
  for (const std::string& body :
       {Repeat("{", 100'000), nodes + "->" + nodes, "{" + nodes + "}->{" + nodes + "}",
        "subgraph s {" + nodes + "} subgraph s {} -> subgraph \"s\" {}",
        nodes + "[" + attributes + "]", Repeat("a->", 5000) + "a", Repeat("a", 5000)}) {
    EXPECT_TRUE(Refuses(AsPoset("digraph {" + body + "}"), "limit of", "limit: "))
        << body.substr(0, 20);
  }
}

std::string GraphMl(const std::string& direction, const std::string& edges) {
  return "<?xml version='1.0'?>\n<graphml><key id='d0' for='edge' attr.name='weight'/>\n<graph "
         "edgedefault='" +
         direction + "'>\n" + edges +
         "<node id='a'/><node id='b&amp;'/><node id='c'/></graph></graphml>";
}

TEST(GraphMl, ReadsDirectionsAndWeights) {
  EXPECT_TRUE(Gives(AsPoset(GraphMl("directed", "<edge target='a' source='c'/>")), "a|b&|c: c>a"));
  EXPECT_TRUE(Gives(AsPoset(GraphMl("undirected", "<edge source='c' target='a' directed='true'/>")),
                    "a|b&|c: c>a"));
  EXPECT_TRUE(
      Gives(AsGraph(GraphMl("undirected",
                            "<edge source='a' target='c'><data key='d0'> 2.5 </data></edge>")),
            "a|b&|c: a>c=5/2", "weights"));
  EXPECT_TRUE(
      Refuses(AsPoset(GraphMl("undirected", "<edge source='a' target='c'/>")), "no direction"));
  EXPECT_TRUE(Refuses(AsPoset(GraphMl("directed", "<edge source='a' target='z'/>")),
                      "f:4: the target 'z'"));
  EXPECT_TRUE(Refuses(AsPoset(GraphMl("directed", "<hyperedge/>")), "hyperedges"));
  EXPECT_TRUE(Refuses(AsPoset(GraphMl("directed", "<node id='&#xD800;'/>")), "Unicode"));
  EXPECT_TRUE(Refuses(AsPoset("<graphml>" + Repeat("<a>", 100'000)), "malformed XML"));
}

// DQc, :Fa@x^ and &DI?AO? are the examples of nauty's formats.txt.
TEST(Nauty, ReadsTheThreeFormats) {
  EXPECT_TRUE(Gives(AsGraph("DQc\n"), "0|1|2|3|4: 0>2 1>3 0>4 3>4", "graph6"));
  EXPECT_TRUE(Gives(AsGraph(":Fa@x^\n"), "0|1|2|3|4|5|6: 0>1 0>2 1>2 5>6"));
  EXPECT_TRUE(Gives(AsPoset("&DI?AO?\n"), "0|1|2|3|4: 0>2 0>4 3>1 3>4"));
  EXPECT_TRUE(Gives(AsGraph("C~"), "0|1|2|3: 0>1 0>2 1>2 0>3 1>3 2>3"));
  EXPECT_TRUE(Gives(AsGraph("@"), "0:"));
  EXPECT_TRUE(Gives(AsGraph(":An"), "0|1: 0>1"));
  EXPECT_TRUE(Gives(AsGraph(">>graph6<<A_\r\nA?\r\n\r\n?\r\n"), "0|1: 0>1 / 0|1: / :"));
  EXPECT_TRUE(AsGraph("~??~" + Repeat("?", 325) + "G").ends_with("|62: 61>62"));
  EXPECT_TRUE(Gives(AsPoset("Bo\nCu\n"), "Bo|Cu:", "no edges"));
}

TEST(Nauty, NamesTheFault) {
  EXPECT_TRUE(Refuses(AsGraph("D?"), "truncated"));
  EXPECT_TRUE(Refuses(AsGraph("A_\nA_?\n"), "f (graph 1):2: the graph6 graph is too long"));
  EXPECT_TRUE(Refuses(AsGraph("A~"), "not zero"));
  EXPECT_TRUE(Refuses(AsGraph(":An\n;n\n"), "incremental"));
  EXPECT_TRUE(Refuses(AsGraph(":~~~~~~~~"), "vertices", "limit: "));
  EXPECT_TRUE(Refuses(AsPoset("C~"), "no direction"));
  EXPECT_TRUE(Refuses(ReadGraphs({"f.G6", "a b"}, EdgeKind::kWeighted), "not graph6"));
}

TEST(PlanarCode, IsReadAsBinary) {
  std::string cycle = ">>planar_code<<\15", labels = "0", edges = ": 0>1 0>12";
  for (int v = 0; v < 13; ++v) {
    cycle += {static_cast<char>((v + 1) % 13 + 1), static_cast<char>((v + 12) % 13 + 1), '\0'};
    if (v > 0) labels += "|" + std::to_string(v);
    if (v > 0 && v < 12) edges += " " + std::to_string(v) + ">" + std::to_string(v + 1);
  }
  EXPECT_TRUE(Gives(AsGraph(cycle + "\2\2\0\1\0"s), labels + edges + " / 0|1: 0>1"));
  EXPECT_TRUE(Refuses(AsGraph(cycle + "\2\2\0\1"s), "graph 1 (counting from 0) is truncated"));
  EXPECT_TRUE(Refuses(AsGraph("\2\2\0\0"s, {"planar_code"}), "only one of its ends"));
  const std::string little = "\0\2\0\2\0\0\0\1\0\0\0"s, big = "\0\0\2\0\2\0\0\0\1\0\0"s;
  for (const std::string& rest : {" le<<" + little, " be<<" + big, "<<" + little, "<<" + big}) {
    EXPECT_TRUE(Gives(AsGraph(">>planar_code" + rest), "0|1: 0>1"));
  }
}

TEST(GraphFile, NamesFormatsAndCountsGraphsFromZero) {
  Notes notes;
  const GraphFile file = GraphFile::Parse({"f", "A_\nA?\n"}, {}, EdgeKind::kWeighted, notes);
  EXPECT_EQ(file.format(), "graph6");
  EXPECT_TRUE(
      Refuses(Outcome([&](Notes& more) { return Show(file.Get(2, more)); }), "counted from 0"));
  EXPECT_TRUE(Gives(AsGraph("C~", {"edges"}), "C~:"));
  EXPECT_TRUE(Refuses(AsGraph("a b", {"xml"}), "not one of 'edges'"));
  EXPECT_TRUE(Refuses(AsGraph("%%MatrixMarket matrix\n2 2 1\n1 2\n"), "Matrix Market"));
}

}  // namespace
}  // namespace birkhoff

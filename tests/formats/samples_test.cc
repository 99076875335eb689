#include "src/formats/samples/object_writer.h"
#include "src/formats/samples/sample_reader.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/number.h"
#include "tests/formats/reading.h"

namespace birkhoff {
namespace {

using Kind = Shape::Kind;

const Shape kMatrix{.kind = Kind::kMatrix, .rows = 2, .cols = 2};
const Shape kRagged{.kind = Kind::kMatrix, .rows = 4, .cols = 2, .row_lengths = {0, 1, 0, 2}};
const Shape kLabels{.kind = Kind::kSet, .labelled = true, .labels = {"a", "7", "é \"x\"", "u-v"}};
const Shape kMatching{.kind = Kind::kPairs, .labelled = true, .labels = kLabels.labels};
const Shape kDominoes{.kind = Kind::kPairs, .arity = 2};

// "line:value " for each sample, with ! and the reason for a fault.
std::string Read(const Shape& shape, const std::string& text) {
  return Outcome([&](Notes& notes) {
    SampleReader reader(shape, Stream(File{"f", text}));
    std::string shown;
    for (SavedSample sample; reader.Next(sample);) {
      shown += (shown.empty() ? "" : " ") + std::to_string(sample.line) + ":";
      if (sample.fault.empty()) AppendJson(shape, sample.object, shown);
      if (!sample.fault.empty()) shown += "!" + sample.fault;
    }
    notes = reader.notes();
    return shown;
  });
}

TEST(Objects, AreWrittenAsDocumentedAndReadBack) {
  struct Case {
    Shape shape;
    Object object;
    std::string json, text;
  };
  const Case cases[] = {
      {kMatrix, {1, -1, 1000, 0}, "[[1,-1],[1000,0]]", "   1   -1\n1000    0\n\n"},
      {{.kind = Kind::kMatrix, .rows = 2}, {}, "[[],[]]", "[[],[]]\n"},
      {kRagged, {1, 2, 10}, "[[],[1],[],[2,10]]", " 1\n 2 10\n\n"},
      {{.kind = Kind::kMatrix}, {}, "[]", "[]\n"},
      {{.kind = Kind::kSequence}, {3, INT32_MIN}, "[3,-2147483648]", "3 -2147483648\n"},
      {{.kind = Kind::kSet}, {0, 99, 100}, "[0,99,100]", "{0, 99, 100}\n"},
      {{.kind = Kind::kSet, .arity = 1}, {0, 1}, "[[0],[1]]", "{(0), (1)}\n"},
      {kLabels, {}, "[]", "{}\n"},
      {kLabels, {2, 3}, R"(["é \"x\"","u-v"])", "{\"é \\\"x\\\"\", u-v}\n"},
      {kMatching, {0, 3}, R"([["a","u-v"]])", "{a-\"u-v\"}\n"},
      {kDominoes, {-1, 0, 0, 0}, "[[[-1,0],[0,0]]]", "{(-1,0)-(0,0)}\n"},
      {{.kind = Kind::kWord, .alphabet = "DFU"}, {2, 1, 0}, "\"UFD\"", "UFD\n"},
      {{.kind = Kind::kWord, .alphabet = "EN"}, {}, "\"\"", "\"\"\n"},
      {{.kind = Kind::kItem, .labelled = true, .labels = {"%"}}, {0}, "\"%\"", "\"%\"\n"}};
  for (const Case& c : cases) {
    std::string text, line;
    AppendText(c.shape, c.object, text);
    AppendJsonLine(c.shape, 5, std::nullopt, c.object, line);
    EXPECT_EQ(text, c.text);
    EXPECT_EQ(line, "{\"index\":5,\"value\":" + c.json + "}\n");
    for (const std::string& form : {text, line, c.json})
      EXPECT_TRUE(Gives(Read(c.shape, form), "1:" + c.json));
  }
}

TEST(Objects, MayBeLongerThanAnyBuffer) {
  const Shape shape{.kind = Kind::kSet, .arity = 2};
  Object object;
  for (int i = 0; i < 20'000; ++i) object.insert(object.end(), {i, INT32_MIN});
  std::string text;
  AppendJsonLine(shape, UINT64_MAX, INT64_MIN, object, text);
  EXPECT_TRUE(text.starts_with(
      R"({"index":18446744073709551615,"rank":-9223372036854775808,"value":[[0,)"));
  SampleReader reader(shape, Stream(File{"f", text + "[]"}));
  SavedSample sample;
  ASSERT_TRUE(reader.Next(sample));
  EXPECT_TRUE(sample.object == object && sample.index == UINT64_MAX && sample.rank == INT64_MIN);
  ASSERT_TRUE(reader.Next(sample));
  EXPECT_TRUE(sample.object.empty() && !sample.index && !sample.rank);
  EXPECT_FALSE(reader.Next(sample));
}

TEST(SampleReader, PutsSetsInOrder) {
  EXPECT_TRUE(Gives(Read(kLabels, "[7, \"a\"]\r\n\r\n# x\r\n{'7', 'a'}\r\n"),
                    R"(1:["a","7"] 4:["a","7"])"));
  EXPECT_TRUE(Gives(Read(kLabels, R"({"value": ["\u00e9 \"x\""], "x": [{"}": 1}], "rank": null})"),
                    R"(1:["é \"x\""])"));
  EXPECT_TRUE(Gives(Read(kDominoes, "[((1, 1), (1, 0)), ((0, 0), (0, 1))]"),
                    "1:[[[0,0],[0,1]],[[1,0],[1,1]]]"));
}

TEST(SampleReader, ReportsAFaultAndGoesOn) {
  EXPECT_TRUE(Gives(Read(kLabels, "[7,\"a\",\"7\"]\n[\"z\"]\n[]"),
                    "1:!the set repeats '\"7\"' 2:!the label 'z' does not exist 3:[]"));
  EXPECT_TRUE(Refuses(Read(kMatching, "[[\"a\",7],[7,\"a\"]]"), "repeats", "1:!"));
  for (const char* text :
       {"[[[0,0],[0,1]]", "[[[0,0],[0,1,2]]]", "[[[0,0]]]", "[] []", "{\"index\":1}",
        "[[[0,0],[0,0.5]]]", "[[[0,0],[0,4294967297]]]", "[[[0,0],[0,1-1]]]"}) {
    EXPECT_TRUE(Refuses(Read(kDominoes, text), "", "1:!")) << text;
  }
  EXPECT_TRUE(Refuses(Read(kLabels, "[\n[7]\n]\n"), "f:1: JSON spread"));
  EXPECT_TRUE(Refuses(Read(kLabels, std::string("[]\n[\0]\n", 7)), "f:2: a zero byte"));
}

TEST(SampleReader, ReadsMatricesAsProgramsPrintThem) {
  for (const char* text :
       {"1 -1\n0 1\n\n\n", "1,-1\n0,1", "1;-1\n0;1\n;\n", "[ 1 -1]\n[ 0  1]\n",
        "[[ 1. -1.]\n [ 0.  1.]]\n", "+ -\n. +\n", "[[1, -1],\n [0, 1]]", "{{1, -1}, {0, 1}}"}) {
    EXPECT_TRUE(Gives(Read(kMatrix, text), "1:[[1,-1],[0,1]]")) << text;
  }
  EXPECT_TRUE(Gives(Read(kMatrix, "2 1\n1\n\n0\n\n[[3]]\n[]\n"),
                    "1:[[2,1],[1,0]] 4:[[0,0],[0,0]] 6:[[3,0],[0,0]] 7:[[0,0],[0,0]]", "zeros"));
  EXPECT_TRUE(Gives(Read(kMatrix, "1 1\n1 1\n1 1\n1 1\n\n1 0\n0 0\n"),
                    "1:[[1,1],[1,1]] 3:[[1,1],[1,1]] 6:[[1,0],[0,0]]"));
  for (const char* cut :
       {"[[1,0", "[[1,0],", "[[1,0],[0", "1 2 3\n", "1-1\n0 1\n", "{\"value\":[[1,0],[0,1]]"}) {
    EXPECT_TRUE(Refuses(Read(kMatrix, cut), "", "1:!")) << cut;
  }
}

TEST(SampleReader, HoldsRowsToTheirOwnLengths) {
  for (const char* text : {"[[1],[2,3]]", "[[None, None], [None, 1], [null], [2, 3]]",
                           ". .\n. 1\n.\n2 3\n", "1 2 3\n"}) {
    EXPECT_TRUE(Read(kRagged, text).starts_with("1:[[],[1],[],[2,3]]")) << text;
  }
  EXPECT_TRUE(Gives(Read(kRagged, "1\n2 3\n4\n5 6\n"), "1:[[],[1],[],[2,3]] 3:[[],[4],[],[5,6]]"));
  EXPECT_TRUE(Refuses(Read(kRagged, "[[1,2],[3]]"), "row 1 has 2 entries, not 1", "1:!"));
  EXPECT_TRUE(Refuses(Read(kRagged, "[[1],[2],[3]]"), "row 3 has 1 entries, not 2", "1:!"));
  EXPECT_TRUE(Refuses(Read(kRagged, "[[1],[2,3],[4]]"), "more rows", "1:!"));
  EXPECT_TRUE(Refuses(Read(kRagged, "[[1],[2,None,3]]"), "expected an integer", "1:!"));
  EXPECT_TRUE(Refuses(Read(kRagged, "[[None}"), "expected", "1:!"));
}

TEST(Number, IsExact) {
  for (const char* text : {"0.9", "9/10", "+.9", "9e-1", "0.09E+1", "09/010", "1.8/2"}) {
    EXPECT_EQ(ParseRational(text), mpq_class(9, 10)) << text;
  }
  EXPECT_EQ(ParseRational("-1e3"), -1000);
  for (const char* text :
       {"", ".", "1/0", "1/-2", "1/2/3", "1e", "1e1001", "0x10", "1 ", "inf", "1.2.3", "--1"}) {
    EXPECT_THROW(ParseRational(text), InputError) << text;
  }
  EXPECT_FALSE(ToRational(Repeat("1", kMaxNumberLength + 1)));
}

TEST(Escape, KeepsTextText) {
  EXPECT_EQ(JsonString("a\"\\\né"), R"("a\"\\\u000aé")");
  EXPECT_EQ(EscapeXml("<a b='&\">\x01\xEF\xBF\xBF"), "&lt;a b=&#39;&amp;&quot;&gt;\uFFFD\uFFFD");
  EXPECT_EQ(DotString("\\N\"&"), R"("\\N\"&amp;")");
  EXPECT_EQ(CsvField("a,\"b\""), R"("a,""b""")");
  EXPECT_EQ(CsvField("-12"), "-12");
  for (const std::string formula : {"=1+1", "+x", "-1+x", "@x", "\t=x"})
    EXPECT_EQ(CsvField(formula), "\"'" + formula + "\"");
  EXPECT_EQ(Quoted("\x1B[m\xFF"), R"('\x1b[m\xff')");
  EXPECT_EQ(Quoted(Repeat("é", 99)), "'" + Repeat("é", 30) + "...'");
}

}  // namespace
}  // namespace birkhoff

#include "src/formats/graphs/graph_file.h"

#include <algorithm>
#include <utility>

#include "src/formats/graphs/graph_readers.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/strings.h"
#include "src/formats/text/text.h"

namespace birkhoff {
namespace formats {
namespace {

// Text whose content will say whether it is "edges", "counted", "matrix" or "adjacency".
constexpr std::string_view kSomeTable = "table";

std::string_view FormatOfEnding(std::string_view ending) {
  if (IsOneOf(ending, {"csv", "tsv", "edges", "edgelist"})) return kSomeTable;
  if (IsOneOf(ending, {"adjlist", "w2d", "w3d"})) return "adjacency";
  if (IsOneOf(ending, {"dimacs", "col", "clq"})) return "dimacs";
  if (IsOneOf(ending, {"dot", "gv"})) return "dot";
  if (IsOneOf(ending, {"pc", "plc", "planar_code"})) return "planar_code";
  for (const std::string_view format : {"graphml", "gml", "json", "mtx"}) {
    if (ending == format) return format;
  }
  return ending == "g6" ? "graph6" : ending == "s6" ? "sparse6" : ending == "d6" ? "digraph6" : "";
}

// Most words are strings of graph6 characters, so a list of lone labels can look like graph6.
bool LooksLikeNauty(std::string_view text, EdgeKind kind, Source& source) {
  bool whole = true, wordlike = true, bracketed = false;
  Lines lines(text);
  for (std::string_view line; lines.NextData(line);) {
    if (NautyFormatOf(line).empty()) return false;
    whole &= IsWholeNautyGraph(line);
    wordlike &=
        std::all_of(line.begin(), line.end(), [](char c) { return IsLetter(c) || c == '_'; });
    bracketed |= Opens(line[0]);
  }
  if (!wordlike) return whole || !bracketed;
  if (!whole || kind == EdgeKind::kRelation) return false;
  source.Note(0, "read as graph6; if the lines are labels, use --input-format edges");
  return true;
}

std::string_view Recognise(std::string_view text, EdgeKind kind, Source& source) {
  RefuseForeignFormats(text, source);
  if (LooksLikeMatrixMarket(text)) return "mtx";
  std::string_view first;
  if (!Lines(text).NextData(first)) source.Fail(0, "the file holds only comments and blank lines");
  const std::string_view by_ending = FormatOfEnding(EndingOf(source.name()));
  const std::string_view nauty = NautyFormatOf(first);
  if (first.starts_with(">>") && !nauty.empty()) return nauty;
  if (first.starts_with("<?xml") || first.starts_with("<graphml") || first.starts_with("<!"))
    return "graphml";
  if (LooksLikeGml(text)) return "gml";
  if (LooksLikeDot(text)) return "dot";
  if (LooksLikeDimacs(text)) return "dimacs";
  if (by_ending.ends_with('6')) return nauty.empty() ? by_ending : nauty;
  if (by_ending.empty() && LooksLikeNauty(text, kind, source)) return nauty;
  if (LooksLikeValue(text)) return "json";
  return by_ending.empty() ? kSomeTable : by_ending;
}

bool IsTabular(std::string_view format) {
  return IsOneOf(format, {kSomeTable, "edges", "counted", "matrix", "adjacency"});
}

// For the formats that hold one graph.
ReadGraph ReadSingle(std::string_view text, std::string_view format, GraphRequest request,
                     Source& source) {
  if (format == "dimacs" || format == "mtx") {
    const auto read = format == "dimacs" ? ReadDimacs : ReadMatrixMarket;
    return {Built([&](GraphBuilder& builder) { read(text, builder); }, request, source), format};
  }
  // A line such as {1,2} may be a label, so only nested brackets overrule `edges`.
  const bool value = format == "edges"
                         ? LooksLikeValue(text) &&
                               Trim(text).find_first_of("[({", 1) < Trim(text).find_first_of("])}")
                         : format != "counted" && LooksLikeValue(text);
  if (format == "json" || value) return ReadJsonGraph(ParseValue(text, source), request, source);
  if (format != kSomeTable) request.options.format = format;
  return ReadTableGraph(text, 1, request, source);
}

std::optional<Collection> OpenCollection(std::string& text, std::string_view format,
                                         Source& source) {
  if (format == "dot") return OpenDot(std::move(text), source);
  if (format == "graphml") return OpenGraphMl(std::move(text), source);
  if (format == "gml") return OpenGml(text, source);
  if (format == "planar_code") return OpenPlanarCode(std::move(text), source);
  if (format.ends_with('6')) return OpenNauty(std::move(text), source);
  return std::nullopt;
}

void CheckOptions(const ReadOptions& options, std::string_view format, EdgeKind kind,
                  const Source& source) {
  if (options.cell || options.cell_size) {
    source.Fail(0, "{} applies only to a region", options.cell ? "--cell" : "--cell-size");
  }
  if (options.reverse && kind != EdgeKind::kRelation) {
    source.Fail(0, "--reverse applies only to a poset or a lattice");
  }
  if (options.header && !IsTabular(format) && format != "json") {
    source.Fail(0, "{} applies only to a table, and this is {}",
                *options.header ? "--header" : "--no-header", format);
  }
}

}  // namespace
}  // namespace formats

std::vector<std::string_view> GraphFormats() {
  return {"edges",  "counted", "matrix",   "json",        "dimacs",    "dot", "graphml",
          "graph6", "sparse6", "digraph6", "planar_code", "adjacency", "gml", "mtx"};
}

GraphFile GraphFile::Parse(File file, const ReadOptions& options, EdgeKind kind, Notes& notes) {
  using formats::GraphBuilder, formats::Source;
  Source source(file.name, notes);
  const formats::GraphRequest request{kind, options};
  std::string_view format = options.format ? source.Format(*options.format, GraphFormats()) : "";
  if (format.empty() && (file.bytes.starts_with(formats::kPlanarCodeHeader) ||
                         formats::FormatOfEnding(EndingOf(file.name)) == "planar_code")) {
    format = "planar_code";
  }
  std::string text =
      format == "planar_code" ? std::move(file.bytes) : formats::DecodeText(file, source);
  if (format.empty() || format == "json") formats::Unwrap(text);
  if (format.empty()) format = formats::Recognise(text, kind, source);
  formats::CheckOptions(options, format, kind, source);

  std::optional<formats::Listing> listing;
  if (std::optional<formats::Collection> graphs = formats::OpenCollection(text, format, source)) {
    listing = {graphs->size,
               [read = std::move(graphs->read)](size_t k, const auto& asked, Source& part) {
                 return Built([&](GraphBuilder& builder) { read(k, builder); }, asked, part);
               }};
  } else if (options.header != true &&
             formats::IsOneOf(format, {formats::kSomeTable, "adjacency"})) {
    listing = formats::OpenListing(text, source);
    if (listing) format = "adjacency";
  }

  GraphFile result;
  result.name_ = file.name;
  if (listing) {
    if (listing->size == 0) source.Fail(0, "the file holds no graph");
    result.size_ = listing->size;
    result.get_ = [graphs = *std::move(listing), name = file.name, request](size_t k,
                                                                            Notes& remarks) {
      Source part(graphs.size == 1 ? name : fmt::format("{} (graph {})", name, k), remarks);
      return graphs.read(k, request, part);
    };
  } else {
    formats::ReadGraph read = formats::ReadSingle(text, format, request, source);
    format = read.format;
    result.size_ = 1;
    result.get_ = [graph = std::move(read.graph)](size_t, Notes&) { return graph; };
  }
  result.format_ = source.Format(format, GraphFormats());
  return result;
}

Graph GraphFile::Get(size_t k, Notes& notes) const {
  if (k >= size_) {
    formats::Source(name_, notes)
        .Fail(0, "there is no graph {}: the file holds {}, counted from 0", k, size_);
  }
  return get_(k, notes);
}

}  // namespace birkhoff

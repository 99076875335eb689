// From a family's FILE and options to its Spec, for the command line and for Python.
//
//   const Loader loader({.spec = {.family = "matching"}, .path = "cubic.g6"}, notes);
//   for (size_t k = 0; k < loader.size(); ++k) Count(Problem(loader.Load(k, notes)));
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "src/formats/graphs/graph_file.h"
#include "src/request/options.h"

namespace birkhoff {

struct Request {
  Spec spec;                        // the family, and whatever needs no reading
  std::optional<std::string> path;  // of FILE
  std::optional<std::string> text;  // the contents of FILE, if the path is only its name
  // By their names on the command line. Those that are not in ModelOptionTable play no part.
  std::map<std::string, std::string> options;

  std::optional<std::string> Value(const std::string& option) const;
};

// What the family's FILE holds, in lines for the help, with an example.
std::string_view HelpOfFile(const Family& family);

class Loader {
 public:
  // Loads each file once. Throws InputError for an option that does not apply to the family.
  Loader(Request request, Notes& notes);

  // The number of graphs in FILE; 1 if --graph picks one, and for any other content.
  size_t size() const { return graphs_ && !picked_ ? graphs_->size() : 1; }

  // Empty if there is no FILE.
  const std::string& format() const { return format_; }

  // The spec with graph `k` of size(). Without `k`, a file of several graphs is refused.
  Spec Load(std::optional<size_t> k, Notes& notes) const;

  // The message, after the file and line of a value that came from an @FILE.
  std::string AtValue(const std::string& value, const std::string& message) const;

 private:
  // With the lines of each @FILE in its place. Nothing if that leaves no value.
  std::optional<std::string> Expand(const std::string& values, Notes& notes);
  void CheckOptions() const;
  void Open(Notes& notes);

  Request request_;
  const Family& family_;
  std::string format_;
  std::optional<GraphFile> graphs_;
  std::optional<size_t> picked_;
  std::vector<Change> changes_;
  std::map<std::string, std::pair<std::string, int64_t>> places_;  // of the values from an @FILE
};

}  // namespace birkhoff

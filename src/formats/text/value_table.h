// A table that was saved as JSON, as rows of fields like those of a text.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "src/formats/text/table.h"
#include "src/formats/text/value.h"

namespace birkhoff::formats {

class ValueTable {
 public:
  // The table that has a row a,b below the names u,v may be saved as:
  enum class Layout {
    kNone,
    kRows,     // [["u", "v"], ["a", "b"]], if it has names at all
    kColumns,  // {"u": ["a"], "v": ["b"]}, which could also be lists of neighbours
    kIndexed,  // {"u": {"0": "a"}, "v": {"0": "b"}} or {"0": {"u": "a", "v": "b"}}
    kNamed,    // [{"u": "a", "v": "b"}], or {"columns": ["u", "v"], "data": [["a", "b"]]}
  };

  // The value must outlive the table.
  explicit ValueTable(const Value& root);
  ValueTable(const ValueTable&) = delete;
  ValueTable& operator=(const ValueTable&) = delete;

  Layout layout() const { return layout_; }
  // The names come first. Empty if the layout is kNone. A row that is all null is left out.
  Rows rows() const { return rows_; }
  bool has_null_rows() const { return has_null_rows_; }

 private:
  using Cells = std::vector<const Value*>;

  Layout Fill(const Value& root);
  void AddRow(const Cells& cells);
  bool AddRows(const Value& list);
  bool AddRecords(const Cells& records);
  bool AddColumns(const Value& map);

  std::vector<Field> fields_;
  std::vector<Row> rows_;
  std::vector<size_t> ends_;
  std::deque<std::string> spellings_;
  bool has_null_rows_ = false;
  Layout layout_;
};

}  // namespace birkhoff::formats

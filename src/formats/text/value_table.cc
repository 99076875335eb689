#include "src/formats/text/value_table.h"

#include <algorithm>

namespace birkhoff::formats {
namespace {

using Cells = std::vector<const Value*>;

// Of a wider table, no header would be looked for.
constexpr size_t kMaxNames = 100;

Cells Every(const Value& value, size_t first, size_t step) {
  Cells cells;
  for (size_t i = first; i < value.items.size(); i += step) cells.push_back(&value.items[i]);
  return cells;
}

Cells KeysOf(const Value& map) { return Every(map, 0, 2); }
Cells ValuesOf(const Value& value) { return value.map() ? Every(value, 1, 2) : Every(value, 0, 1); }

bool SameKeys(const Value& a, const Value& b) {
  if (!a.map() || !b.map() || a.items.size() != b.items.size()) return false;
  for (size_t i = 0; i < a.items.size(); i += 2) {
    if (a.items[i].text != b.items[i].text) return false;
  }
  return true;
}

bool KeysAreNumbers(const Value& map) {
  const Cells keys = KeysOf(map);
  return map.map() && !keys.empty() && std::all_of(keys.begin(), keys.end(), [](const Value* key) {
           return IsNumber(key->text);
         });
}

}  // namespace

ValueTable::ValueTable(const Value& root) : layout_(Fill(root)) {
  if (layout_ == Layout::kNone || rows_.empty()) {
    layout_ = Layout::kNone;
    rows_.clear();
  }
  for (size_t r = 0, start = 0; r < rows_.size(); start = ends_[r++]) {
    rows_[r].fields = std::span(fields_).subspan(start, ends_[r] - start);
  }
  if (rows_.empty()) return;
  std::string& first = spellings_.emplace_back();
  for (const Field& field : rows_[0].fields) (first += first.empty() ? "" : ",") += field.text;
  rows_[0].text = first;
}

ValueTable::Layout ValueTable::Fill(const Value& root) {
  if (root.items.empty()) return Layout::kNone;
  const auto as = [](Layout layout, bool filled) { return filled ? layout : Layout::kNone; };
  if (root.list()) {
    return root.items[0].map() ? as(Layout::kNamed, AddRecords(ValuesOf(root)))
                               : as(Layout::kRows, AddRows(root));
  }
  const Value *names = root.Find({"columns"}), *data = root.Find({"data"});
  if (data != nullptr && data->list() && names != nullptr && names->list()) {
    AddRow(ValuesOf(*names));
    return as(Layout::kNamed, !rows_.empty() && AddRows(*data));
  }
  if (data != nullptr && data->list() && root.Find({"schema"}) != nullptr) {
    return as(Layout::kNamed, AddRecords(ValuesOf(*data)));
  }
  const Value& first = root.items[1];
  if (first.list()) return as(Layout::kColumns, AddColumns(root));
  const Cells values = ValuesOf(root);
  if (!std::all_of(values.begin(), values.end(),
                   [&](const Value* v) { return SameKeys(*v, first); })) {
    return Layout::kNone;
  }
  if (KeysAreNumbers(first)) return as(Layout::kIndexed, AddColumns(root));
  return as(Layout::kIndexed, KeysAreNumbers(root) && AddRecords(values));
}

void ValueTable::AddRow(const Cells& cells) {
  const size_t start = fields_.size();
  int64_t line = 0;
  for (const Value* cell : cells) {
    if (cell == nullptr || cell->null()) {
      fields_.emplace_back();
      continue;
    }
    line = cell->line;
    fields_.push_back({cell->scalar() ? cell->text : spellings_.emplace_back(cell->Spelling()),
                       Field::Kind::kQuoted});
  }
  while (fields_.size() > start && fields_.back().missing()) fields_.pop_back();
  has_null_rows_ |= fields_.size() == start;
  if (fields_.size() == start) return;
  rows_.push_back({line, fields_[start].text, {}});
  ends_.push_back(fields_.size());
}

bool ValueTable::AddRows(const Value& list) {
  for (const Value& row : list.items) {
    if (!row.list()) return false;
    AddRow(ValuesOf(row));
  }
  return true;
}

// R leaves the keys of missing values out of a record, so the names are gathered from all.
bool ValueTable::AddRecords(const Cells& records) {
  Cells names;
  const auto place_of = [&](const Value& key) {
    const auto same = [&](const Value* name) { return name->text == key.text; };
    return std::find_if(names.begin(), names.end(), same) - names.begin();
  };
  for (const Value* record : records) {
    if (!record->map()) return false;
    for (const Value* key : KeysOf(*record)) {
      if (place_of(*key) == names.size()) names.push_back(key);
      if (names.size() > kMaxNames) return false;
    }
  }
  AddRow(names);
  if (rows_.empty()) return false;
  for (const Value* record : records) {
    Cells cells(names.size());
    for (size_t i = 0; i < record->items.size(); i += 2) {
      cells[place_of(record->items[i])] = &record->items[i + 1];
    }
    AddRow(cells);
  }
  return true;
}

bool ValueTable::AddColumns(const Value& map) {
  if (map.items.size() > 2 * kMaxNames) return false;
  std::vector<Cells> columns;
  for (const Value* column : ValuesOf(map)) {
    columns.push_back(ValuesOf(*column));
    if (column->kind != map.items[1].kind || columns.back().size() != columns[0].size())
      return false;
  }
  AddRow(KeysOf(map));
  if (rows_.empty()) return false;
  for (size_t r = 0; r < columns[0].size(); ++r) {
    Cells cells;
    for (const Cells& column : columns) {
      if (column[r]->map()) return false;  // the attributes of an edge to a neighbour
      cells.push_back(column[r]);
    }
    AddRow(cells);
  }
  return true;
}

}  // namespace birkhoff::formats

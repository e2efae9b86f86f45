#include "csv/rows.hpp"

#include <algorithm>

#include "document/problems.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

// Undoes the two ways to make a spreadsheet take a cell as text: ="007" and '-1.
std::string without_text_guard(std::string_view cell) {
  if (cell.size() >= 3 && cell.starts_with("=\"") && cell.ends_with('"')) cell = cell.substr(2, cell.size() - 3);
  if (cell.starts_with('\'') && cell.find_first_of("=+-@") == 1) cell.remove_prefix(1);
  return std::string{cell};
}

}  // namespace

std::optional<Row> RowReader::next() {
  while (!text_.empty()) {
    Row row{.line = line_};
    for (bool more = true; more;) {
      row.cells.push_back(without_text_guard(trimmed(take_cell())));
      more = text_.starts_with(separator_);
      if (!text_.empty()) text_.remove_prefix(1);
    }
    ++line_;
    while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
    if (!row.cells.empty()) return row;
  }
  return std::nullopt;
}

std::string RowReader::take_cell() {
  while (text_.starts_with(' ')) text_.remove_prefix(1);
  std::string cell = text_.starts_with('"') ? take_quoted() : "";
  const std::string_view plain{text_.begin(),
                               std::ranges::find_if(text_, [&](char c) { return c == separator_ || c == '\n'; })};
  text_.remove_prefix(plain.size());
  cell.append(plain);
  return cell.erase(cell.find_last_not_of('\0') + 1);  // Fixed-width exports pad with these.
}

std::string RowReader::take_quoted() {
  std::string cell;
  for (bool first = true; text_.starts_with('"'); first = false) {
    const std::size_t close = text_.find('"', 1);
    if (close == text_.npos) throw SyntaxError(line_, "a quotation mark opens a cell here, and none closes it");
    cell.append(first ? "" : "\"").append(text_.substr(1, close - 1));
    text_.remove_prefix(close + 1);
  }
  const auto line_ends = static_cast<int>(std::ranges::count(cell, '\n'));
  // Else a stray mark would swallow the rows down to the next one.
  const std::size_t after = text_.find_first_not_of(' ');
  if (line_ends > 0 && after != text_.npos && text_[after] != separator_ && text_[after] != '\n') {
    throw SyntaxError(line_, "a quotation mark opens a cell here, and none closes it");
  }
  line_ += line_ends;
  return cell;
}

}  // namespace spotplan

#include "csv/rows.hpp"

#include <algorithm>

#include "text/words.hpp"

namespace spotplan {
namespace {

// Undoes the two ways to make a spreadsheet take a cell as text: ="007" and '-1.
std::string without_text_guard(std::string_view cell) {
  if (cell.size() >= 3 && cell.starts_with("=\"") && cell.ends_with('"')) cell = cell.substr(2, cell.size() - 3);
  if (cell.starts_with('\'') && cell.find_first_of("=+-@") == 1) cell.remove_prefix(1);
  return std::string{cell};
}

std::string_view without_characters(std::string_view text, std::size_t count) {
  for (; count > 0 && !text.empty(); --count) text.remove_prefix(std::max<std::size_t>(utf8_size(text), 1));
  return text;
}

}  // namespace

LimitError too_many_rows(int line) {
  return {line, "the sheet is over the limit of " + std::to_string(max_rows) + " rows"};
}

LimitError too_many_columns(int line) {
  return {line, "the row is over the limit of " + std::to_string(max_columns) + " columns"};
}

std::optional<Row> RowReader::next() {
  while (!text_.empty()) {
    Row row = dialect_.ranges.empty() ? take_separated_row() : take_fixed_row();
    ++line_;
    if (row.cells.empty()) continue;
    if (++rows_read_ > max_rows) throw too_many_rows(row.line);
    return row;
  }
  return std::nullopt;
}

Row RowReader::take_separated_row() {
  Row row{.line = line_};
  row.cells.reserve(16);
  bool more = true;
  for (std::size_t column = 0; more; ++column) {
    if (std::string cell = without_text_guard(trimmed(take_cell())); !cell.empty()) {
      if (column >= max_columns) throw too_many_columns(row.line);
      row.cells.resize(column);
      row.cells.push_back(std::move(cell));
    }
    more = text_.starts_with(dialect_.separator);
    if (!text_.empty()) text_.remove_prefix(1);
  }
  return row;
}

Row RowReader::take_fixed_row() {
  const std::string_view line = text_.substr(0, text_.find('\n'));
  text_.remove_prefix(std::min(line.size() + 1, text_.size()));
  Row row{.line = line_};
  if (trimmed(line).empty()) return row;
  for (const auto& [first, last] : dialect_.ranges) {
    std::string_view cell = without_characters(line, first - 1);
    cell.remove_suffix(without_characters(cell, last - first + 1).size());
    row.cells.emplace_back(trimmed(cell.substr(0, cell.find('\0'))));
  }
  while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
  return row;
}

std::string RowReader::take_cell() {
  while (text_.starts_with(' ')) text_.remove_prefix(1);
  std::string cell = text_.starts_with('"') ? take_quoted() : "";
  const std::string_view plain{
      text_.begin(), std::ranges::find_if(text_, [&](char c) { return c == dialect_.separator || c == '\n'; })};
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
  if (line_ends > 0 && after != text_.npos && text_[after] != dialect_.separator && text_[after] != '\n') {
    throw SyntaxError(line_, "a quotation mark opens a cell here, and none closes it");
  }
  if (!dialect_.numbers_rows) line_ += line_ends;
  return cell;
}

}  // namespace spotplan

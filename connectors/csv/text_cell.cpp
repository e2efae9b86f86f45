#include "csv/text_cell.hpp"

namespace spotplan {

// A spreadsheet runs a cell that begins with = + - or @, unless an apostrophe comes first. One that splits at
// semicolons or tabs sees cells begin after those too, whatever the quotation marks say.
std::string text_cell(std::string_view text) {
  std::string cell;
  bool may_begin_cell = true;
  for (const char c : text) {
    if (may_begin_cell && std::string_view{"=+-@"}.find(c) != text.npos) cell += '\'';
    const bool is_control = static_cast<unsigned char>(c) < ' ';
    cell += is_control && c != '\n' ? ' ' : c;
    if (c == '"') cell += '"';
    may_begin_cell = c == ';' || is_control || (may_begin_cell && (c == ' ' || c == '"'));
  }
  return cell.find_first_of(",;\"\n") == cell.npos ? cell : '"' + cell + '"';
}

}  // namespace spotplan

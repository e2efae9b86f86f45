#include "formats/aligned_rows.hpp"

#include <algorithm>

namespace spotplan {
namespace {

std::size_t characters_in(std::string_view text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xc0U) != 0x80; }));
}

}  // namespace

void write_aligned(std::ostream& out, const std::vector<Cells>& rows) {
  constexpr std::size_t widest = 40;  // One long id should not push every row off the screen.
  std::vector<std::size_t> widths;
  for (const Cells& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t k = 0; k + 1 < row.size(); ++k) widths[k] = std::clamp(characters_in(row[k]), widths[k], widest);
  }
  for (const Cells& row : rows) {
    std::string line;
    for (std::size_t k = 0; k < row.size(); ++k) {
      line.append(row[k]).append(widths[k] - std::min(widths[k], characters_in(row[k])) + 2, ' ');
    }
    out << line.erase(line.find_last_not_of(' ') + 1) << '\n';
  }
}

}  // namespace spotplan

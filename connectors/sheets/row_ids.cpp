#include "sheets/row_ids.hpp"

#include "text/digest.hpp"
#include "text/format.hpp"

namespace spotplan {
namespace {

std::string short_digest(std::string_view text) { return stable_digest(text).substr(0, 6); }

// With one underscore for each run of spaces and punctuation, which change as a file is saved again.
std::string words_of(std::string_view text, std::size_t most_characters = std::string::npos) {
  std::string words;
  for (std::size_t k = 0; k < most_characters && !text.empty(); ++k) {
    const std::string_view character = text.substr(0, std::max<std::size_t>(utf8_size(text), 1));
    text.remove_prefix(character.size());
    const bool is_kept =
        character.size() > 1 ? !trimmed(character).empty() : is_letter(character[0]) || is_digit(character[0]);
    if (is_kept || (!words.empty() && words.back() != '_')) words += is_kept ? character : "_";
  }
  if (words.ends_with('_')) words.pop_back();
  return words;
}

// The cells of the first of these kinds that the row has. Row numbers, ratings and programmes change with its place.
std::vector<std::string> naming_cells(const Row& row, const Columns& columns) {
  std::vector<std::string> cells;
  for (const std::string_view names :
       {"advertiser client campaign product order house_number isci ad_id cart copy", "title"}) {
    for (const std::string_view name : split(names, " ")) {
      const auto extra = std::ranges::find(columns.extras, name, &Binding::name);
      const std::string_view cell =
          columns.has(name) || extra == columns.extras.end() ? columns.cell(row, name) : extra->cell(row);
      if (!cell.empty()) cells.emplace_back(cell);
    }
    if (!cells.empty()) return cells;
  }
  for (const Binding& extra : columns.extras) {
    const std::string_view cell = extra.cell(row);
    if (cell.find_first_not_of("0123456789.,:;/- %") != cell.npos) cells.emplace_back(cell);
  }
  return cells;
}

std::string only_digits(std::string text) {
  std::erase_if(text, [](char c) { return !is_digit(c); });
  return text;
}

}  // namespace

std::string content_name(const Row& row, const Columns& columns, Length duration) {
  constexpr std::size_t label_characters = 16;
  const std::vector<std::string> cells = naming_cells(row, columns);
  const std::string label = cells.empty() ? "" : words_of(cells.front(), label_characters);
  return label + (label.empty() ? "" : "-") +
         short_digest(words_of(joined(cells, " ")) + '\n' + format_seconds(duration));
}

std::string day_prefix(std::string_view channel, Date date) {
  constexpr std::size_t longest_channel = 100;
  const std::string name = channel.size() > longest_channel ? short_digest(channel) : std::string{channel};
  return name + (name.empty() ? "" : "-") + only_digits(format_date(date)) + '-';
}

std::string break_id_at(std::string_view channel, Date date, Time start, const TimeZone& zone) {
  const Length set_back = zone.offset_at(start - std::chrono::days{1}) - zone.offset_at(start);
  const bool is_repeat = set_back > Length{} && zone.wall_time(start - set_back) == zone.wall_time(start);
  return day_prefix(channel, date) + only_digits(format_clock(zone.wall_time(start))) + (is_repeat ? "b" : "");
}

Date broadcast_date(Time time, const TimeZone& zone, Length day_start) {
  return std::chrono::floor<std::chrono::days>(zone.wall_time(time) - day_start);
}

}  // namespace spotplan

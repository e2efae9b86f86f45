#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "csv/rows.hpp"
#include "sheets/known_columns.hpp"

namespace spotplan {

// How to read a sheet that is not in spotplan's own terms. The empty layout reads one that is.
struct Layout {
  // A heading, a column's number from 1, or characters such as 11-24. Empty: no column stands for the field.
  using Place = std::string;
  using Words = std::map<std::string, std::string, std::less<>>;

  bool is_given = false;
  std::optional<SheetKind> holds;
  std::vector<std::pair<std::string, Place>> columns;  // By field. Any other name is a key of `meta`.
  bool has_header = true;
  Words set;
  std::vector<std::pair<Place, std::set<std::string>>> where;  // The values are in lower case.
  std::map<std::string, Words> values;                         // Likewise. An empty replacement is no value.
  Words formats;
  Length window = std::chrono::hours{1};
  bool has_calendar_dates = false;  // Else a log's dates are those of broadcast days.
  std::optional<char> separator;
  std::string sheet;  // Of a workbook.

  [[nodiscard]] std::vector<CharacterRange> character_ranges() const;  // Empty unless the lines have a fixed width.
};

std::optional<CharacterRange> character_range_in(std::string_view place);

// Notes its faults in `problems`. Throws SyntaxError.
Layout parse_layout(std::string_view yaml, Problems& problems);

}  // namespace spotplan

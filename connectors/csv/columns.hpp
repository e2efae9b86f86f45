#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "csv/rows.hpp"
#include "records/read_record.hpp"

namespace spotplan {

// What a header says of the columns under it.
struct Columns {
  struct Extra {
    std::size_t column = 0;
    std::string key;  // In `meta`.
  };

  EventType type = EventType::slot;
  std::map<std::string, std::size_t, std::less<>> named;  // By field, or by a part of one such as "due date".
  std::vector<Extra> extras;

  [[nodiscard]] bool has(std::string_view name) const { return named.contains(name); }
  [[nodiscard]] std::string_view cell(const Row& row, std::string_view name) const;  // Empty without such a column.
  [[nodiscard]] std::vector<std::string> time_fields() const;                        // In order of time.
};

// How many of the row's cells are headings that spotplan knows.
std::size_t known_headings(const Row& row);

// Notes a missing or repeated column as an error, and one that looks misspelt as a warning.
Columns columns_of(const Row& header, Problems& problems);

}  // namespace spotplan

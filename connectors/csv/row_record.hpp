#pragma once

#include <optional>

#include "csv/columns.hpp"

namespace spotplan {

struct RowContext {
  const Columns& columns;
  Reading reading;
  char separator;
};

// No value if it noted an error in `problems`.
std::optional<Event> read_row(const Row& row, const RowContext& context, Problems& problems);

}  // namespace spotplan

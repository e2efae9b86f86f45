#pragma once

#include "sheets/columns.hpp"

namespace spotplan {

// What it takes to read a row of one sheet.
struct RowContext {
  const Columns& columns;
  const Row& header;
  Reading reading;
  char separator = ',';
  Problems& problems;

  // Warnings about a whole column name its first such row, and come once.
  void warn(const Row& row, const std::string& field, const std::string& cause) const {
    problems.warning({row.line, field, cause});
  }
};

}  // namespace spotplan

#pragma once

#include "sheets/columns.hpp"

namespace spotplan {

// What a look at all the rows shows, before any is read.
struct Habits {
  Reading reading;  // With the date order and the decimal mark, where it lacked them and the cells prove them.
  bool repeats_ids = false;
};

// Throws LimitError, so that a sheet past a limit is refused before it takes any memory.
Habits habits_of(RowReader rows, const Row& header, const Columns& columns, const Reading& reading);

}  // namespace spotplan

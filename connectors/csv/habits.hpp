#pragma once

#include "csv/columns.hpp"

namespace spotplan {

// Fills in the date order and the decimal mark where `reading` lacks them and the sheet's own cells prove them.
Reading reading_shown_by(RowReader rows, const Columns& columns, Reading reading);

}  // namespace spotplan

#pragma once

#include "ccms/ccms_file.hpp"
#include "files/source_file.hpp"
#include "sheets/read_sheet.hpp"

namespace spotplan {

// A layout's `set` may give the file's `channel`, and a `date` that tells its year.
CcmsFile ccms_file_in(const SourceFile& source, const Reading& reading, Problems& problems);

bool is_verification(const SourceFile& source, const CcmsFile& file);

// Reads a .SCH file as a log. Its fill, and the breaks that it skips, are unsold time.
void read_ccms_log(const CcmsFile& file, SheetOptions options, const SheetSink& sink, Problems& problems);

}  // namespace spotplan

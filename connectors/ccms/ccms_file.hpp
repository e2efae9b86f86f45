#pragma once

#include "ccms/ccms_line.hpp"
#include "document/problems.hpp"

namespace spotplan {

struct CcmsFile {
  std::string channel;  // As a remark of spotplan's names it, or empty.
  std::string ccms_id;  // From the file's name, or empty.
  std::vector<CcmsLine> lines;

  [[nodiscard]] bool has_outcomes() const;
};

bool begins_like_ccms(std::string_view text);

// MDDCCHHH.SCH, with the month in hex.
std::string ccms_file_name(Date date, std::string_view ccms_id);
// The first line of a file, which gives the channel and the year that the others lack.
std::string ccms_remark(std::string_view channel, Date date);

// Without such a remark, dates are those nearest to `near`. Notes each faulty line in `problems`.
CcmsFile parse_ccms(std::string_view text, const std::string& path, Date near, Problems& problems);

}  // namespace spotplan

#pragma once

#include <string>
#include <vector>

#include "xlsx/number_format.hpp"
#include "xlsx/package.hpp"

namespace spotplan {

// Gathers the text of a shared or inline string: its runs, without their phonetic guides.
class StringRuns {
 public:
  void open(std::string_view name);
  void close(std::string_view name);
  [[nodiscard]] bool is_in_text() const { return is_in_text_ && !is_in_guide_; }

 private:
  bool is_in_text_ = false;
  bool is_in_guide_ = false;
};

// What all the sheets of a workbook share.
struct WorkbookParts {
  struct Sheet {
    std::string name;
    std::string part;
    bool is_hidden = false;
  };

  std::vector<Sheet> sheets;
  bool counts_from_1904 = false;
  std::vector<NumberFormat> styles;
  std::string strings;  // One after another, as millions of them may be short.
  std::vector<std::uint32_t> string_ends;
};

WorkbookParts read_workbook_parts(Package& package);

// -1 unless the text is a small whole number.
int index_from(std::string_view text);

}  // namespace spotplan

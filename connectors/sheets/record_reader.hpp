#pragma once

#include <map>
#include <optional>

#include "sheets/row_context.hpp"

namespace spotplan {

// Reads the rows of a sheet that has one record in each.
class RecordReader {
 public:
  RecordReader(const RowContext& context, bool makes_ids) : context_(context), makes_ids_(makes_ids) {}

  std::optional<Event> read(const Row& row);  // No value if it noted an error.
  void warn_if_breaks_look_like_spots() const;

 private:
  void give_id(Update& update, const Row& row);

  const RowContext& context_;
  bool makes_ids_;
  std::map<std::string, int> name_counts_;
  std::optional<Break> last_break_;
  std::size_t breaks_ = 0;
  std::size_t breaks_that_follow_ = 0;
};

}  // namespace spotplan

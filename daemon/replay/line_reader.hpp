#pragma once

#include <deque>
#include <fstream>
#include <optional>
#include <string>

#include "files/read_files.hpp"

namespace spotplan {

// The lines of a text file as UTF-8, one at a time, so that a month of events takes no more memory than an hour.
class LineReader {
 public:
  // "-" is standard input. Both throw InputError.
  LineReader(const std::string& path, FileOptions options);
  std::optional<std::string> next();

  [[nodiscard]] std::string place() const;  // FILE:LINE, of the line last returned.

 private:
  enum class Extent { line, rest };

  bool read_more();
  bool read(std::istream& in, Extent extent, std::string& bytes) const;

  std::string path_;
  FileOptions options_;
  std::ifstream file_;
  std::deque<std::string> lines_;
  std::size_t number_ = 0;
  bool warned_of_guess_ = false;
};

}  // namespace spotplan

#pragma once

#include <functional>
#include <string>
#include <vector>

#include "text/reading.hpp"

namespace spotplan {

// What --layout, --sheet and --set said before one file's name.
struct SheetChoice {
  std::string path;
  std::string layout;
  std::string sheet;
  std::vector<std::string> settings;  // FIELD=VALUE
};

struct FileOptions {
  Reading reading;
  std::string encoding;  // As iconv names it. Empty: what the file's first bytes say, or else UTF-8.
  std::function<void(const std::string&)> warn;
  std::function<void(const std::string&)> note;
  Length day_start{};                // The plan's.
  std::vector<SheetChoice> choices;  // A file that is named twice has two, in turn.
};

}  // namespace spotplan

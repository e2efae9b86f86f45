#pragma once

#include <optional>
#include <string>
#include <vector>

#include "files/read_files.hpp"
#include "formats/write_schedule.hpp"
#include "settings/settings.hpp"
#include "text/errors.hpp"

namespace CLI {
class App;
}

namespace spotplan {

// Flags that several commands share. `add_to` binds them to this object, which must outlive the parse. The other
// members throw InputError.

struct ConfigFlags {
  std::string config;
  std::string plan{default_plan};

  void add_to(CLI::App& command);           // --config, --plan
  [[nodiscard]] Settings settings() const;  // The defaults when no file is named.
};

struct FileFlags {
  std::string time_zone;
  std::string frame_rate;
  std::string date_order;
  std::string day_start;
  std::string decimal_mark;
  std::string encoding;

  void add_to(CLI::App& command);
  [[nodiscard]] FileOptions options(const PlanSettings& plan) const;  // Warnings go to standard error.
};

struct OutputFlags {
  std::string format = "table";
  std::vector<std::string> channels;
  bool byte_order_mark = false;

  void add_to(CLI::App& command);  // --format, --channel, --bom
  [[nodiscard]] OutputOptions options(const Reading& reading) const;
};

Length length_flag(const std::string& flag, const std::string& text);  // Not negative.

}  // namespace spotplan

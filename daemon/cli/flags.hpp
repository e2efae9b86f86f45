#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "files/read_files.hpp"
#include "formats/write_schedule.hpp"
#include "settings/settings.hpp"
#include "text/errors.hpp"

namespace spotplan {

// Flags that several commands share. `add_to` binds them to this object, which must outlive the parse. The other
// members throw InputError.

struct ConfigFlags {
  std::string config;
  std::string plan{default_plan};

  void add_to(Command& command);            // --config, --plan
  [[nodiscard]] Settings settings() const;  // The defaults when no file is named.
};

struct ClockFlags {
  std::string time_zone;
  std::string frame_rate;

  void add_to(Command& command);  // --time-zone, --frame-rate
  [[nodiscard]] Reading reading(const PlanSettings& plan) const;
};

struct FileFlags {
  ClockFlags clock;
  std::string date_order;
  std::string day_start;
  std::string decimal_mark;
  std::string encoding;
  std::vector<std::string> sheet_flags;  // Their values count by their place among `arguments`.
  std::vector<Argument> arguments;

  void add_to(Command& command);
  void add_to_without_sheets(Command& command);                       // For a command that reads only events.
  [[nodiscard]] FileOptions options(const PlanSettings& plan) const;  // Warnings go to standard error.
};

struct OutputFlags {
  std::string format = "table";
  std::vector<std::string> channels;
  bool byte_order_mark = false;
  std::string folder;
  std::vector<std::string> ccms_ids;

  void add_to(Command& command);  // --format, --channel, --bom, --into, --ccms-id
  // `day_start` is the plan's, and gives way to that of `reading`.
  [[nodiscard]] OutputOptions options(const Reading& reading, Length day_start = {}) const;
};

void warn(const std::string& message);  // On standard error.
void note(const std::string& message);  // Likewise, where nothing is wrong.

// Names the flag in an InputError from `parse`.
template <class Parse>
auto flag_value(const std::string& flag, const std::string& text, const Parse& parse) {
  try {
    return parse(text);
  } catch (const InputError& error) {
    throw InputError(flag + ": " + error.what());
  }
}

Length length_flag(const std::string& flag, const std::string& text);  // Not negative.

}  // namespace spotplan

#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "settings/settings.hpp"

namespace spotplan {

struct LogField {
  std::string_view name;
  std::string text;
  bool is_number = false;
};

inline LogField number_field(std::string_view name, std::int64_t number) {
  return {name, std::to_string(number), true};
}

// One line for each call, whatever bytes it is given, so no input can forge another. Any thread may use it.
class Log {
 public:
  using Output = std::function<void(std::string_view line)>;

  // For the journal, a line starts with its priority, and text has no time of its own.
  Log(const LogSettings& settings, bool for_journal, Output output = {});  // Standard error by default.
  ~Log();

  void configure(const LogSettings& settings);
  void write(LogLevel level, std::string_view message, const std::vector<LogField>& fields = {});

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace spotplan

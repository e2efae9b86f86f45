#pragma once

#include <chrono>
#include <optional>
#include <string>

namespace spotplan {

// What a Type=notify service tells systemd. Without systemd, or when not enabled, it does nothing.
class Supervisor {
 public:
  explicit Supervisor(bool enabled) : enabled_{enabled} {}

  void ready();  // Only the first call counts.
  void reloading() const;
  void reloaded() const;
  void stopping() const;
  void show(const std::string& status);  // The line in `systemctl status`.
  void pet_watchdog() const;
  [[nodiscard]] std::optional<std::chrono::microseconds> watchdog_timeout() const;

 private:
  void notify(const std::string& message) const;

  bool enabled_;
  bool ready_ = false;
  std::string status_;
};

bool standard_error_is_journal();

}  // namespace spotplan

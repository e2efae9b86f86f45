#include "systemd/supervisor.hpp"

#include <sys/stat.h>
#include <systemd/sd-daemon.h>
#include <unistd.h>

#include <cstdlib>
#include <utility>

#include "text/words.hpp"

namespace spotplan {

void Supervisor::ready() {
  if (!std::exchange(ready_, true)) notify("READY=1");
}

void Supervisor::reloading() const {
  const auto now = std::chrono::floor<std::chrono::microseconds>(std::chrono::steady_clock::now());
  if (ready_) notify("RELOADING=1\nMONOTONIC_USEC=" + std::to_string(now.time_since_epoch().count()));
}

void Supervisor::reloaded() const {
  if (ready_) notify("READY=1");
}

void Supervisor::stopping() const { notify("STOPPING=1"); }

void Supervisor::show(const std::string& status) {
  if (std::exchange(status_, status) != status) notify("STATUS=" + printable(status));
}

void Supervisor::pet_watchdog() const {
  if (watchdog_timeout()) notify("WATCHDOG=1");
}

std::optional<std::chrono::microseconds> Supervisor::watchdog_timeout() const {
  std::uint64_t timeout = 0;
  if (!enabled_ || sd_watchdog_enabled(0, &timeout) <= 0) return std::nullopt;
  return std::chrono::microseconds{timeout};
}

void Supervisor::notify(const std::string& message) const {
  if (enabled_) sd_notify(0, message.c_str());
}

// The variable is inherited by processes whose output goes elsewhere, so it names the stream.
bool standard_error_is_journal() {
  const char* stream = std::getenv("JOURNAL_STREAM");
  struct stat file {};
  return stream != nullptr && fstat(STDERR_FILENO, &file) == 0 &&
         stream == std::to_string(file.st_dev) + ":" + std::to_string(file.st_ino);
}

}  // namespace spotplan

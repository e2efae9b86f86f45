#pragma once

#include <chrono>
#include <exception>
#include <map>
#include <mutex>
#include <stdexcept>
#include <string>
#include <vector>

#include "logging/log.hpp"

namespace spotplan {

class Metrics;

// docs/operations.md says what to do about each.
enum class Alarm {
  access_denied,
  broker_down,
  clock_step,
  event_failed,
  fenced,
  input_held,
  input_lost,
  internal_error,
  kafka_error,
  login_failed,
  partition_count,
  plan_set_aside,
  reload_failed,
  schedules_rewritten,
  solve_failed,
  stalled,
  state_lost,
  state_rewritten,
  state_unreadable,
  topic_missing,
  topic_settings,
};

// Going on could lose a commercial or air one twice. The message says what to do.
class Halt : public std::runtime_error {
 public:
  Halt(Alarm alarm, const std::string& message) : std::runtime_error{message}, alarm_{alarm} {}
  [[nodiscard]] Alarm alarm() const { return alarm_; }

 private:
  Alarm alarm_;
};

struct Trouble {
  Alarm alarm = Alarm::internal_error;
  std::string message;
  bool halts = false;
  bool routine = false;  // Worth a line in the log, and no alarm.
};

Trouble trouble_from(const std::exception& error);

// Logs and counts alarms. One that repeats with the same fields is logged twice a minute. Any thread may use it.
class Alarms {
 public:
  Alarms(Log& log, Metrics& metrics) : log_{log}, metrics_{metrics} {}
  void raise(const Trouble& trouble, std::vector<LogField> fields = {});

 private:
  Log& log_;
  Metrics& metrics_;
  std::mutex mutex_;
  std::map<std::string, std::chrono::steady_clock::time_point> logged_;
};

}  // namespace spotplan

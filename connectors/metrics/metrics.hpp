#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <string>

#include "messages/schedule_view.hpp"

namespace spotplan {

enum class Role {
  standby,    // It owns no partition.
  restoring,  // It has won a partition and is reading the stored state.
  active,
};

// What the daemon tells Prometheus. Any thread may call any member.
class Metrics {
 public:
  Metrics();
  ~Metrics();
  Metrics(const Metrics&) = delete;
  Metrics& operator=(const Metrics&) = delete;

  void count_events(std::int64_t records);          // Read from the events topic, whatever became of them.
  void count_rejection(const std::string& reason);  // One of the fixed words of `Rejection::reason`.
  void count_warning(const std::string& plan);      // On an event that was applied all the same.
  void count_alarm(const std::string& alarm);       // A fixed word, as in the log.
  void observe_solve(std::chrono::microseconds solve_time, bool warm);
  void observe_latency(std::chrono::microseconds event_to_schedule);

  void set_role(Role role);
  void set_broker_up(bool up);
  void set_lag(int partition, std::int64_t records);
  void forget_partition(int partition);

  void set_schedule(const ScheduleView& published);  // Of a running plan.
  void forget_plan(const std::string& plan);

  [[nodiscard]] std::string text() const;  // In Prometheus's text format.

 private:
  struct Families;
  std::unique_ptr<Families> families_;
};

}  // namespace spotplan

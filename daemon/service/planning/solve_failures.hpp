#pragma once

#include <memory>
#include <string>
#include <vector>

#include "messages/event.hpp"
#include "service/runtime/context.hpp"

namespace spotplan {

// A plan's solves that have thrown or hung since its last good one: it raises their alarms, and says when to try again.
// The plan is set aside after a hang or three failures. Each hang may cost a thread for good, so those are retried
// more and more sparingly.
class SolveFailures {
 public:
  SolveFailures(ServiceContext& context, std::string plan) : context_{context}, plan_{std::move(plan)} {}

  void note_failure(const std::string& cause);
  void note_hang(std::weak_ptr<const void> solve);  // As `SolveRun::write_off` gives it.
  void note_success();
  void note_attempt() { changed_ = removed_ = false; }
  void note_event(const Event& event);  // That the plan took.
  void note_new_settings() { changed_ = removed_ = true; }
  void repeat_alarm();  // Call it often: it keeps an alert firing while the plan is set aside.

  [[nodiscard]] bool set_aside() const { return !set_aside_for_.empty(); }
  [[nodiscard]] bool must_wait() const;

 private:
  [[nodiscard]] std::ptrdiff_t hung_solves() const;
  void set_aside_for(std::string cause);

  ServiceContext& context_;
  std::string plan_;
  int failures_ = 0;
  std::vector<std::weak_ptr<const void>> hung_;
  bool changed_ = false;  // Since the last attempt began.
  bool removed_ = false;  // Likewise, by a change that is likely to cure it.
  SteadyClock::time_point retry_at_;
  std::string set_aside_for_;
  SteadyClock::time_point next_alarm_;
};

}  // namespace spotplan

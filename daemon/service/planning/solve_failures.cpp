#include "service/planning/solve_failures.hpp"

#include <algorithm>

#include "text/format.hpp"

namespace spotplan {
namespace {

using namespace std::chrono_literals;

constexpr int failures_to_set_aside = 3;
// With this many solves still hung, an event no longer ends the wait; with the second, nor does a cancellation.
constexpr int most_hung_for_any_event = 3;
constexpr int most_hung_for_a_removal = 16;

bool is_cancellation(const Update& update) {
  return std::holds_alternative<CancelCommercial>(update.what) || std::holds_alternative<CancelBreak>(update.what) ||
         std::holds_alternative<CancelOrder>(update.what) || std::holds_alternative<CancelFiller>(update.what);
}

}  // namespace

void SolveFailures::note_failure(const std::string& cause) {
  retry_at_ = SteadyClock::now() + 5s;
  context_.alarms.raise({Alarm::solve_failed, "the last schedule stands, since planning failed: " + cause},
                        {{"plan", plan_}});
  if (++failures_ == failures_to_set_aside) set_aside_for("planning keeps failing: " + cause);
}

void SolveFailures::note_hang(std::weak_ptr<const void> solve) {
  std::erase_if(hung_, [](const auto& one) { return one.expired(); });
  hung_.push_back(std::move(solve));
  retry_at_ = SteadyClock::now() + 1min * std::min<std::ptrdiff_t>(hung_solves(), 10);
  set_aside_for("a solve still runs " + format_length(context_.solver.grace) + " after it should have stopped");
}

void SolveFailures::note_success() {
  if (set_aside()) context_.log.write(LogLevel::info, "planning again", {{"plan", plan_}});
  set_aside_for_.clear();
  failures_ = 0;
  retry_at_ = {};
}

void SolveFailures::note_event(const Event& event) {
  changed_ = true;
  removed_ = removed_ || std::ranges::any_of(event.updates, is_cancellation);
}

void SolveFailures::set_aside_for(std::string cause) {
  set_aside_for_ = std::move(cause);
  next_alarm_ = {};
  repeat_alarm();
}

void SolveFailures::repeat_alarm() {
  if (!set_aside() || SteadyClock::now() < next_alarm_) return;
  next_alarm_ = SteadyClock::now() + 31s;
  context_.alarms.raise({Alarm::plan_set_aside, "the plan is set aside, since " + set_aside_for_ +
                                                    ". Its last schedule stands, and it takes events: cancel or "
                                                    "correct what was sent last"},
                        {{"plan", plan_}});
}

bool SolveFailures::must_wait() const {
  if (SteadyClock::now() >= retry_at_) return false;
  const std::ptrdiff_t hung = hung_solves();
  return !(changed_ && hung < most_hung_for_any_event) && !(removed_ && hung < most_hung_for_a_removal);
}

std::ptrdiff_t SolveFailures::hung_solves() const {
  return std::ranges::count_if(hung_, [](const auto& one) { return !one.expired(); });
}

}  // namespace spotplan

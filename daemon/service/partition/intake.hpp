#pragma once

#include <map>
#include <memory>
#include <string>

#include "service/planning/driven_plan.hpp"
#include "service/store/takeover.hpp"

namespace spotplan {

using DrivenPlans = std::map<std::string, DrivenPlan, std::less<>>;

// Reads a partition's events into its plans.
class Intake {
 public:
  Intake(ServiceContext& context, const PartitionPlace& place, Takeover takeover, Task wake);

  // For a few milliseconds at most, so that the loop stays free. After an exception, restore the partition.
  void read_into(Batch& batch);

  [[nodiscard]] DrivenPlans& plans() { return plans_; }
  [[nodiscard]] bool has_more() const { return has_more_; }  // Already fetched: no wake will come for it.
  [[nodiscard]] std::int64_t lag() const;
  // Now, if every event is applied as far as can be known. Otherwise none.
  [[nodiscard]] std::optional<Time> read_up_to() const;
  [[nodiscard]] bool is_far_behind() const { return lag() >= 100; }
  // How long a solve should wait for the events that are known to be on their way.
  [[nodiscard]] SteadyClock::duration worth_waiting() const;

 private:
  std::optional<KafkaRecord> next_event(Batch& batch);
  void watch_for_open_transaction(bool moved);
  std::optional<Rejection> take(const KafkaRecord& record, Batch& batch);
  std::optional<Rejection> apply(const KafkaRecord& record, Batch& batch);
  std::optional<Rejection> give_to_plan(std::string_view name, const Event& event);

  ServiceContext& context_;
  int partition_;
  int partitions_;
  Task wake_;
  DrivenPlans plans_;
  std::unique_ptr<TopicReader> events_;
  std::int64_t position_;
  std::int64_t backlog_end_;
  LastEvent last_event_;
  bool has_more_ = false;
  SteadyClock::time_point held_alarm_at_ = SteadyClock::time_point::max();
};

}  // namespace spotplan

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
  [[nodiscard]] bool is_far_behind() const { return lag() >= 100; }
  // How long a solve should wait for the events that are known to be on their way.
  [[nodiscard]] SteadyClock::duration worth_waiting() const;

 private:
  std::optional<KafkaRecord> next_event(Batch& batch);
  std::optional<Rejection> take(const KafkaRecord& record);
  std::optional<Rejection> apply(const KafkaRecord& record);

  ServiceContext& context_;
  int partition_;
  int partitions_;
  Task wake_;
  DrivenPlans plans_;
  std::unique_ptr<TopicReader> events_;
  std::int64_t position_;
  std::int64_t backlog_end_;
  bool has_more_ = false;
};

}  // namespace spotplan

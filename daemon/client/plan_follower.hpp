#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "client/published_plan.hpp"
#include "kafka/topic_reader.hpp"

namespace spotplan {

// Keeps up with one plan's published schedule. Kafka drops a tombstone after a while, so a reader that fell behind may
// hold records that were deleted. Whenever that may be so, and when the topic was made again, this reads it afresh.
class PlanFollower {
 public:
  // Reads all that is published. Throws KafkaError.
  PlanFollower(const KafkaSettings& kafka, std::string plan);

  [[nodiscard]] const PublishedPlan& published() const { return published_; }
  void await_revision();

 private:
  void read_afresh();
  bool follow_to_summary();

  Connection connection_;
  std::string topic_;
  std::string plan_;
  std::optional<TopicReader> reader_;
  PublishedPlan published_{plan_};
  std::chrono::system_clock::time_point last_look_;  // Unlike the steady clock, this one counts a suspended machine.
};

}  // namespace spotplan

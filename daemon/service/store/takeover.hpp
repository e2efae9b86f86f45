#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "kafka/topic_reader.hpp"
#include "plan/plan.hpp"
#include "service/output/batch_records.hpp"
#include "service/store/partition_writer.hpp"
#include "service/store/spare_state.hpp"

namespace spotplan {

// A partition as its last owner committed it, and the events that follow.
struct Takeover {
  Checkpoint checkpoint;
  bool checkpoint_stored = false;  // As it is here.
  std::vector<Plan> plans;
  std::int64_t state_records = 0;  // That had to be read.
  std::unique_ptr<TopicReader> events;
  std::int64_t backlog_end = 0;
  std::optional<RejectedEvent> lost_input;  // A notice for the rejected topic.
};

struct Restored {
  Takeover takeover;       // For the loop,
  WriterStart for_writer;  // and for the store's thread.
};

// Call it once the last owner is fenced. Throws Halt, StateError and KafkaError.
Restored take_over(const PartitionPlace& place, const Settings& settings, const Connection& connection,
                   const Patience& patience, SpareState& spare);

}  // namespace spotplan

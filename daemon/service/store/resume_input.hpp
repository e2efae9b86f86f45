#pragma once

#include <memory>
#include <optional>

#include "kafka/cluster.hpp"
#include "kafka/topic_reader.hpp"
#include "service/output/batch.hpp"

namespace spotplan {

struct ResumedInput {
  std::unique_ptr<TopicReader> events;
  std::int64_t end = 0;
  std::optional<RejectedEvent> loss;  // A notice for the rejected topic.
};

// Opens the checkpoint's events topic where reading goes on, and moves the checkpoint there. That is where it was,
// unless the topic has lost records. Throws KafkaError.
ResumedInput resume_input(Checkpoint& checkpoint, int partition, Cluster& cluster, const Connection& connection,
                          const Patience& patience);

}  // namespace spotplan

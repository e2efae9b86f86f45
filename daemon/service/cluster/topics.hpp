#pragma once

#include <cstddef>
#include <string>

#include "kafka/cluster.hpp"
#include "service/runtime/alarms.hpp"

namespace spotplan {

struct TopicShape {
  int partitions = 1;
  std::size_t record_bytes = 0;  // The most that a record's key, value and headers may take.
};

struct TopicShapes {
  TopicShape events;
  TopicShape schedules;
  TopicShape state;
  TopicShape rejected;
};

enum class MissingTopics { create, report };

// Throws Halt if a topic is set up in a way that loses data, and KafkaError.
TopicShapes inspect_topics(Cluster& cluster, const KafkaSettings& kafka, MissingTopics missing, Log* warnings);

void require_partition_count(const std::string& events_topic, int was, int is);  // Throws Halt.

}  // namespace spotplan

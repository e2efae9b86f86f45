#include "kafka/topic_specs.hpp"

namespace spotplan {
namespace {

// Kafka never compacts the segment that it is writing, and by default keeps one open for a week. Short segments keep
// the time to read the topic in step with what is live. Confluent Cloud takes none under 50 MiB.
const TopicConfig promptly_compacted{{"delete.retention.ms", std::to_string(usual_tombstone_ms)},
                                     {"segment.bytes", "52428800"},
                                     {"segment.ms", "600000"}};
const TopicConfig compacted{{"cleanup.policy", "compact"}};
const TopicConfig not_compacted{{"cleanup.policy", "delete"}};

}  // namespace

// An event over our own limit should reach us, and be rejected by name with its bytes intact.
TopicSpecs::TopicSpecs(const TopicSettings& names)
    : events{names.events, not_compacted, {{"max.message.bytes", "2097152"}}},
      schedules{names.schedules, compacted, promptly_compacted},
      state{names.state, compacted, promptly_compacted},
      rejected{names.rejected, not_compacted, {{"max.message.bytes", "2162688"}}} {
  state.needed["max.message.bytes"] = std::to_string(usual_record_limit);
}

}  // namespace spotplan

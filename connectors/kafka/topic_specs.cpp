#include "kafka/topic_specs.hpp"

namespace spotplan {
namespace {

// Kafka never compacts the segment that it is writing, and by default keeps one open for a week. Short segments keep
// the time to read the topic in step with what is live.
const TopicConfig promptly_compacted{{"cleanup.policy", "compact"},
                                     {"delete.retention.ms", "3600000"},
                                     {"min.cleanable.dirty.ratio", "0.2"},
                                     {"segment.bytes", "16777216"},
                                     {"segment.ms", "600000"}};

}  // namespace

// An event over our own limit should reach us, and be rejected by name with its bytes intact.
TopicSpecs::TopicSpecs(const TopicSettings& names)
    : events{names.events, {{"cleanup.policy", "delete"}, {"max.message.bytes", "2097152"}}},
      schedules{names.schedules, promptly_compacted},
      state{names.state, promptly_compacted},
      rejected{names.rejected, {{"cleanup.policy", "delete"}, {"max.message.bytes", "2162688"}}} {
  state.config["max.message.bytes"] = std::to_string(usual_record_limit);
}

}  // namespace spotplan

#include "service/cluster/topics.hpp"

#include "text/words.hpp"

namespace spotplan {
namespace {

constexpr std::size_t record_framing = 1024;  // Kafka's limit is on the batch that holds the record.

struct TopicNeeds {
  std::size_t record_limit = 0;
  std::string_view policy;
  std::string_view otherwise;  // What another cleanup.policy does.
  bool must = true;
};

constexpr TopicNeeds event_needs{0, "delete", "compaction keeps only the last event of each plan"};
constexpr TopicNeeds schedule_needs{32'768, "compact", "a channel that stays unchanged will be deleted", false};
constexpr TopicNeeds state_needs{1'010'000, "compact",
                                 "unless it is compacted, and only that, retention deletes live state"};
constexpr TopicNeeds rejected_needs{32'768, "delete",
                                    "a compacted topic drops records, and refuses those without a key"};

std::string alter_command(const std::string& topic, const std::string& setting) {
  return "Run: kafka-configs.sh --bootstrap-server BROKER --alter --topic " + topic + " --add-config " + setting;
}

std::size_t record_bytes_of(Cluster& cluster, const std::string& topic, const TopicNeeds& needs, Log* warnings) {
  std::optional<TopicConfig> config = cluster.config(topic);
  if (!config) return usual_record_limit - record_framing;

  if (const std::string& policy = (*config)["cleanup.policy"]; !policy.empty() && policy != needs.policy) {
    const std::string message = "the topic " + topic + " has cleanup.policy=" + policy + ": " +
                                std::string{needs.otherwise} + ". " +
                                alter_command(topic, "cleanup.policy=" + std::string{needs.policy});
    if (needs.must) throw Halt{Alarm::topic_settings, message};
    if (warnings != nullptr) warnings->write(LogLevel::warning, message);
  }
  if (const std::string& kept = (*config)["delete.retention.ms"];
      warnings != nullptr && needs.policy == "compact" && all_digits(kept) && std::stoll(kept) < usual_tombstone_ms) {
    warnings->write(LogLevel::warning,
                    "the topic " + topic + " has delete.retention.ms=" + kept +
                        ": a reader or replica that is away for longer misses what was deleted. " +
                        alter_command(topic, "delete.retention.ms=" + std::to_string(usual_tombstone_ms)));
  }
  const std::string& stated = (*config)["max.message.bytes"];
  const std::size_t limit = all_digits(stated) ? std::stoul(stated) : usual_record_limit;
  if (limit < needs.record_limit) {
    throw Halt{Alarm::topic_settings,
               "the topic " + topic + " has max.message.bytes=" + stated + " and needs " +
                   std::to_string(needs.record_limit) + " or more. " +
                   alter_command(topic, "max.message.bytes=" + std::to_string(usual_record_limit))};
  }
  return limit - std::min(limit, record_framing);
}

}  // namespace

TopicShapes inspect_topics(Cluster& cluster, const KafkaSettings& kafka, MissingTopics missing, Log* warnings) {
  const auto inspect = [&](const TopicSpec& topic, int partitions, const TopicNeeds& needs) {
    return TopicShape{
        missing == MissingTopics::create ? cluster.ensure(topic, partitions) : cluster.count_partitions(topic.name),
        record_bytes_of(cluster, topic.name, needs, warnings)};
  };
  const TopicSpecs specs{kafka.topics};
  const TopicShape events = inspect(specs.events, kafka.partitions, event_needs);
  const TopicShapes shapes{events, inspect(specs.schedules, events.partitions, schedule_needs),
                           inspect(specs.state, events.partitions, state_needs),
                           inspect(specs.rejected, events.partitions, rejected_needs)};
  if (shapes.state.partitions < events.partitions) {
    throw Halt{Alarm::partition_count,
               "the topic " + specs.events.name + " has " + counted(events.partitions, "partition") + " but " +
                   specs.state.name + " has only " + std::to_string(shapes.state.partitions) +
                   ". If the partition count was changed after plans began, set kafka.topics.events to a new topic "
                   "with the old count. If no plan has begun, add partitions to " +
                   specs.state.name};
  }
  return shapes;
}

void require_partition_count(const std::string& events_topic, int was, int is) {
  if (was == is) return;
  throw Halt{Alarm::partition_count,
             "the partition count of " + events_topic + " changed from " + std::to_string(was) + " to " +
                 std::to_string(is) + ", which would part plans from their state. Create a new events topic with " +
                 counted(was, "partition") + ", name it in kafka.topics.events and in the producers, and send the " +
                 "latest events again"};
}

}  // namespace spotplan

#include "service/store/takeover.hpp"

#include "state/state_records.hpp"
#include "text/errors.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

struct StoredState {
  std::optional<Checkpoint> checkpoint;
  StateReader plans;
  std::int64_t records = 0;

  void add(const KafkaRecord& record) {
    ++records;
    if (record.key != checkpoint_key) return plans.add(record.key.value_or(""), record.value);
    checkpoint = record.value ? std::optional{decode_checkpoint(*record.value)} : std::nullopt;
  }
};

class Restorer {
 public:
  Restorer(const PartitionPlace& place, const Settings& settings, const Connection& connection,
           const Patience& patience)
      : place_{place},
        topics_{place.topics},
        settings_{settings},
        connection_{connection},
        patience_{patience},
        cluster_{connection, patience, settings.kafka.group} {}

  Takeover restore() {
    const int partitions = cluster_.count_partitions(topics_.events);
    require_partition_count(topics_.events, place_.shapes.events.partitions, partitions);
    StoredState stored = read_state();
    Takeover takeover{.plans = plans_from(stored.plans), .state_records = stored.records};
    takeover.checkpoint = stored.checkpoint ? *stored.checkpoint : first_checkpoint(!takeover.plans.empty());
    require_partition_count(topics_.events, takeover.checkpoint.event_partitions, partitions);
    resume_input(takeover, stored.checkpoint.has_value());
    takeover.checkpoint_stored = takeover.checkpoint == stored.checkpoint;
    return takeover;
  }

 private:
  // To the high watermark: the last stable offset can lag behind what is committed (KAFKA-10167).
  StoredState read_state() {
    StoredState stored;
    const OffsetRange range = cluster_.offsets(topics_.state, place_.partition);
    if (range.first == range.end) return stored;
    TopicReader reader{connection_, topics_.state, {place_.partition, range.first}, patience_};
    reader.read_to(
        {place_.partition, range.end}, [&](const KafkaRecord& record) { stored.add(record); }, patience_);
    return stored;
  }

  std::vector<Plan> plans_from(StateReader& reader) const {
    std::vector<Plan> plans;
    for (auto& [name, state] : reader.take()) {
      try {
        plans.emplace_back(name, settings_.for_plan(name), std::move(state));
      } catch (const InputError& error) {
        throw StateError("the stored state of the plan " + in_quotes(name) + " contradicts itself: " + error.what());
      }
    }
    return plans;
  }

  Checkpoint first_checkpoint(bool has_plans) {
    if (has_plans || cluster_.committed(topics_.events, place_.partition)) {
      throw Halt{Alarm::state_lost,
                 "partition " + std::to_string(place_.partition) + " has been planned before, but " + topics_.state +
                     " holds no checkpoint for it. Reading its events again could air commercials twice. Bring the "
                     "state topic back, or start afresh with a new kafka.group and new topics"};
    }
    Checkpoint checkpoint{topics_.events, 0, place_.shapes.events.partitions, place_.shapes.schedules.partitions};
    // A partition that was added later looks like a fresh start. Partition 0 knows better.
    if (place_.partition > 0) {
      TopicReader{connection_, topics_.state, {0, from_beginning}, patience_}.read_to_end(
          [&](const KafkaRecord& record) {
            if (record.key != checkpoint_key || !record.value) return;
            checkpoint.event_partitions = decode_checkpoint(*record.value).event_partitions;
          },
          patience_);
    }
    return checkpoint;
  }

  // What is gone cannot be had by stopping, and stopping would take the rest off the air. So say it, and go on.
  void resume_input(Takeover& takeover, bool has_read) {
    Checkpoint& checkpoint = takeover.checkpoint;
    const OffsetRange range = cluster_.offsets(topics_.events, place_.partition);
    const std::int64_t expected = checkpoint.next_offset;
    const bool same_topic = std::exchange(checkpoint.events_topic, topics_.events) == topics_.events;
    if (!has_read || !same_topic) {
      checkpoint.next_offset = range.first;
    } else if (expected < range.first || expected > range.end) {
      const std::string where = topics_.events + " partition " + std::to_string(place_.partition);
      const std::string loss =
          expected < range.first
              ? "offsets " + std::to_string(expected) + " to " + std::to_string(range.first - 1) + " of " + where +
                    " were deleted, by retention or by hand, before they were read"
              : where + " ends at offset " + std::to_string(range.end) + ", before the checkpoint at " +
                    std::to_string(expected) + ": it was recreated or cut short";
      checkpoint.next_offset = range.first;
      takeover.lost_input = {{.partition = place_.partition, .offset = expected},
                             {"lost", loss + ". Reading goes on at offset " + std::to_string(range.first) +
                                          ". Send the breaks, commercials and cancellations of its plans again"}};
    }
    takeover.backlog_end = range.end;
    takeover.events = std::make_unique<TopicReader>(
        connection_, topics_.events, PartitionOffset{place_.partition, checkpoint.next_offset}, patience_);
  }

  const PartitionPlace& place_;
  const TopicSettings& topics_;
  const Settings& settings_;
  const Connection& connection_;
  const Patience& patience_;
  Cluster cluster_;
};

}  // namespace

Takeover take_over(const PartitionPlace& place, const Settings& settings, const Connection& connection,
                   const Patience& patience) {
  return Restorer{place, settings, connection, patience}.restore();
}

}  // namespace spotplan

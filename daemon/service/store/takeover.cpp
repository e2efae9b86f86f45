#include "service/store/takeover.hpp"

#include "kafka/home_partition.hpp"
#include "service/store/resume_input.hpp"
#include "service/store/stored_state.hpp"
#include "text/errors.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

class Restorer {
 public:
  Restorer(const PartitionPlace& place, const Settings& settings, const Connection& connection,
           const Patience& patience, SpareState& spare)
      : place_{place},
        topics_{place.topics},
        settings_{settings},
        connection_{connection},
        patience_{patience},
        spare_{spare},
        cluster_{connection, patience, settings.kafka.group} {}

  Restored restore() {
    const int partitions = cluster_.count_partitions(topics_.events);
    require_partition_count(topics_.events, place_.shapes.events.partitions, partitions);
    const std::int64_t checkpoint_timestamp = find_whole_state();
    const std::optional<Checkpoint> stored = start_.state.checkpoint();
    takeover_.plans = plans_from(start_.state);
    Checkpoint checkpoint = stored ? *stored : first_checkpoint();
    require_partition_count(topics_.events, checkpoint.event_partitions, partitions);

    // Release 1 kept no event's timestamp, but all that it had read was older than its checkpoint.
    if (checkpoint.commits == 0) checkpoint.last_event.latest_timestamp = checkpoint_timestamp;
    if (std::exchange(checkpoint.events_topic, topics_.events) != topics_.events) {
      checkpoint.next_offset = cluster_.offsets(topics_.events, place_.partition).first;
      checkpoint.last_event = {};
    }
    ResumedInput input = resume_input(checkpoint, place_.partition, cluster_, connection_, patience_);
    takeover_.events = std::move(input.events);
    takeover_.backlog_end = input.end;
    takeover_.lost_input = std::move(input.loss);

    start_.schedules_lost = note_published_plans(checkpoint);
    takeover_.checkpoint_stored = checkpoint == stored;
    takeover_.checkpoint = start_.checkpoint = checkpoint;
    // A repair must not move the position past a loss before its notice is committed.
    if (takeover_.lost_input && stored) {
      start_.checkpoint.next_offset = stored->next_offset;
      start_.checkpoint.last_event = stored->last_event;
    }
    return {std::move(takeover_), std::move(start_)};
  }

 private:
  // Returns the timestamp of the stored checkpoint.
  std::int64_t find_whole_state() {
    const std::optional<GroupOffset> group = cluster_.committed(topics_.events, place_.partition);
    StoredState stored;
    // Compaction can take a tombstone from under a slow reader, so a second reading gets its chance.
    for (int reading = 0; reading < 2; ++reading) {
      // To the high watermark: the last stable offset can lag behind what is committed (KAFKA-10167).
      const OffsetRange range = cluster_.offsets(topics_.state, place_.partition);
      stored = read_state(connection_, topics_.state, place_.partition, range, patience_);
      start_.state_end = range.end;
      takeover_.state_records = stored.records_read;
      const auto surplus = stored.reduce_to_digest();
      if (!surplus) continue;
      if (!stored.is_as_late_as(group)) break;
      for (const std::string& key : *surplus) start_.repairs.push_back({key, std::nullopt});
      start_.state = std::move(stored.copy);
      return stored.checkpoint_timestamp;
    }
    start_.state = spare_state(group);
    start_.repairs = start_.state.changes_from(stored.copy);
    return 0;
  }

  // This process's own copy will do if the group confirms that nobody has committed since.
  StateCopy spare_state(const std::optional<GroupOffset>& group) {
    std::optional<StateCopy> spare = group ? spare_.look() : std::nullopt;
    const auto is_confirmed = [&] {
      const std::optional<Checkpoint> checkpoint = spare->checkpoint();
      return checkpoint && spare->commit_note(checkpoint->commits) == group->note;
    };
    if (spare && !is_confirmed()) spare->roll_back();
    if (spare && is_confirmed()) {
      spare->confirm();
      return std::move(*spare);
    }
    throw Halt{Alarm::state_lost,
               "partition " + std::to_string(place_.partition) + " has been planned before, but " + topics_.state +
                   " does not hold all that was committed for it. Going on could lose commercials or air them twice. "
                   "Leave any other daemon running: one that still holds the state writes it back. Otherwise import "
                   "a backup, or start afresh with a new kafka.group and new topics"};
  }

  [[nodiscard]] std::vector<Plan> plans_from(const StateCopy& copy) const {
    std::vector<Plan> plans;
    for (auto& [name, state] : copy.plans()) {
      try {
        plans.emplace_back(name, settings_.for_plan(name), std::move(state));
      } catch (const InputError& error) {
        throw StateError("the stored state of the plan " + in_quotes(name) + " contradicts itself: " + error.what());
      }
    }
    return plans;
  }

  // It names no events topic yet.
  Checkpoint first_checkpoint() {
    Checkpoint checkpoint{{}, 0, place_.shapes.events.partitions, place_.shapes.schedules.partitions};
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

  // Returns whether the schedules topic is another than the one that they were published to. The writer finds that out
  // by the topic's ends, but others may have written as much to a new partition that is shared with them.
  bool note_published_plans(Checkpoint& checkpoint) {
    SchedulesWritten& written = checkpoint.schedules;
    for (const Plan& plan : takeover_.plans) {
      if (plan.schedule()->summary.running->revision == 0) continue;
      written.least_ends.try_emplace(home_partition(plan.name(), checkpoint.schedule_partitions), 1);
    }
    const std::string before = std::exchange(written.topic, topics_.schedules);
    if (!before.empty() && before != topics_.schedules) return true;
    if (written.timestamp == 0 || checkpoint.schedule_partitions == checkpoint.event_partitions) return false;
    const int partitions = cluster_.count_partitions(topics_.schedules);
    return std::ranges::any_of(written.least_ends, [&](const auto& entry) {
      return entry.first < partitions &&
             cluster_.first_offset_after(topics_.schedules, entry.first, written.timestamp) == 0;
    });
  }

  const PartitionPlace& place_;
  const TopicSettings& topics_;
  const Settings& settings_;
  const Connection& connection_;
  const Patience& patience_;
  SpareState& spare_;
  Cluster cluster_;
  Takeover takeover_;
  WriterStart start_;
};

}  // namespace

Restored take_over(const PartitionPlace& place, const Settings& settings, const Connection& connection,
                   const Patience& patience, SpareState& spare) {
  return Restorer{place, settings, connection, patience, spare}.restore();
}

}  // namespace spotplan

#include <set>

#include "backup/backup.hpp"
#include "backup/records_by_plan.hpp"
#include "kafka/home_partition.hpp"
#include "kafka/topic_reader.hpp"
#include "service/store/partition_writer.hpp"
#include "service/store/resume_input.hpp"
#include "service/store/stored_state.hpp"
#include "text/errors.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

class Importer {
 public:
  Importer(const Backup& backup, const Settings& settings, const Warn& warn)
      : backup_{backup}, settings_{settings}, topics_{settings.kafka.topics}, warn_{warn} {}

  void run() {
    for (const auto& [plan, records] : plans_) {
      if (const std::string fault = fault_in(records, settings_); !fault.empty()) {
        throw InputError{"the backup's plan " + in_quotes(plan) + " cannot be restored: " + fault};
      }
    }
    KafkaSettings kafka = settings_.kafka;
    kafka.partitions = std::max(kafka.partitions, static_cast<int>(backup_.checkpoints.size()));
    shapes_ = inspect_topics(cluster_, kafka, MissingTopics::create, nullptr);

    // First without fencing anyone, so that a refusal leaves a running daemon alone. Plans that are there unchanged
    // are from an import that was interrupted.
    std::size_t already_there = 0;
    for (int partition = 0; partition < shapes_.events.partitions; ++partition) {
      already_there += count_imported(read_partition(partition, cluster_.offsets(topics_.state, partition)).copy);
    }
    if (already_there == plans_.size() && !plans_.empty()) refuse(plans_.begin()->first);
    find_published_keys();
    for (int partition = 0; partition < shapes_.events.partitions; ++partition) write(partition);
  }

 private:
  [[noreturn]] void refuse(const std::string& plan) const {
    throw std::runtime_error{topics_.state + " already holds the plan " + in_quotes(plan) +
                             ", and an import never overwrites one. Name a new topic in kafka.topics.state"};
  }

  [[nodiscard]] std::size_t count_imported(const StateCopy& stored) const {
    std::size_t count = 0;
    for (const auto& [plan, records] : records_by_plan(stored)) {
      const auto ours = plans_.find(plan);
      if (ours == plans_.end()) continue;
      if (ours->second.records() != records.records()) refuse(plan);
      ++count;
    }
    return count;
  }

  [[nodiscard]] StoredState read_partition(int partition, OffsetRange range) const {
    StoredState stored = read_last_commit(connection_, topics_.state, partition, range, patience_);
    if (StoredState{stored}.reduce_to_digest()) return stored;
    throw std::runtime_error{topics_.state +
                             " holds a part of some earlier state. Name a new topic in kafka.topics.state"};
  }

  // The schedules topic may be the old one, with later revisions than the backup's.
  void find_published_keys() {
    TopicReader{connection_, topics_.schedules, patience_}.read_to_end(
        [&](const KafkaRecord& record) {
          if (!record.key || !plans_.contains(plan_of_key(*record.key)) || record.key->ends_with("/summary")) return;
          published_keys_.insert(*record.key);
        },
        patience_);
  }

  [[nodiscard]] bool lives_in(int partition, const std::string& plan) const {
    return home_partition(plan, shapes_.events.partitions) == partition;
  }

  void write(int partition) {
    PartitionWriter writer{{partition, topics_, shapes_},        settings_, connection_,
                           transaction_timeout(connection_) * 6, patience_, [](const Trouble&) {}};
    const OffsetRange range = cluster_.offsets(topics_.state, partition);
    const StoredState stored = read_partition(partition, range);
    if (count_imported(stored.copy) > 0) return;
    StoredState wanted = stored;
    wanted.reduce_to_digest();
    for (const auto& [plan, records] : plans_) {
      if (!lives_in(partition, plan)) continue;
      for (const auto& [key, value] : records.records()) wanted.copy.put(key, value);
    }
    const std::optional<Checkpoint> checkpoint = stored.copy.checkpoint();
    WriterStart start{.checkpoint = checkpoint ? *checkpoint : first_checkpoint(partition),
                      .state_end = range.end,
                      .repairs = wanted.copy.changes_from(stored.copy),
                      .schedules_lost = true};
    if (checkpoint && start.repairs.empty()) return;
    if (start.checkpoint.commits == 0 && checkpoint)
      start.checkpoint.last_event.latest_timestamp = stored.checkpoint_timestamp;
    start.checkpoint.schedules.topic = topics_.schedules;
    std::ranges::copy_if(published_keys_, std::back_inserter(start.stale_schedule_keys),
                         [&](const std::string& key) { return lives_in(partition, plan_of_key(key)); });
    start.state = std::move(wanted.copy);
    writer.start(std::move(start));
    writer.repair();
  }

  // The events topic may be new, the old one, or a mirror of it. What the backup has applied must not be read again.
  Checkpoint first_checkpoint(int partition) {
    const OffsetRange range = cluster_.offsets(topics_.events, partition);
    Checkpoint checkpoint{topics_.events, range.first, shapes_.events.partitions, shapes_.schedules.partitions};
    if (range.first == range.end || std::ssize(backup_.checkpoints) != shapes_.events.partitions) return checkpoint;
    const Checkpoint& old = backup_.checkpoints[partition];
    checkpoint.last_event = old.last_event;
    // Without an event to compare, an offset that is past the end makes the timestamps decide.
    checkpoint.next_offset = old.last_event.offset >= range.first ? old.next_offset : range.end + 1;
    resume_input(checkpoint, partition, cluster_, connection_, patience_);
    if (checkpoint.next_offset > range.first) {
      warn_(topics_.events + " partition " + std::to_string(partition) + " will be read from offset " +
            std::to_string(checkpoint.next_offset) + ": its earlier records are no newer than those in the backup");
    }
    return checkpoint;
  }

  const Backup& backup_;
  const Settings& settings_;
  const TopicSettings& topics_;
  const Warn& warn_;
  std::map<std::string, StateCopy> plans_ = records_by_plan(backup_.plans);
  Connection connection_ = connection_to(settings_.kafka);
  Patience patience_{std::chrono::seconds{30}};
  Cluster cluster_{connection_, {}};
  TopicShapes shapes_;
  std::set<std::string> published_keys_;
};

}  // namespace

void import_state(const Backup& backup, const Settings& settings, const Warn& warn) {
  Importer{backup, settings, warn}.run();
}

}  // namespace spotplan

#include "backup/backup.hpp"
#include "backup/records_by_plan.hpp"
#include "kafka/cluster.hpp"
#include "service/store/stored_state.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

class Exporter {
 public:
  Exporter(const Settings& settings, Damage damage, const Warn& warn)
      : settings_{settings}, topics_{settings.kafka.topics}, damage_{damage}, warn_{warn} {}

  Backup read() {
    const int partitions = cluster_.count_partitions(topics_.state);
    for (int partition = 0; partition < partitions; ++partition) add(partition);
    if (backup_.plans.records().empty()) throw std::runtime_error{topics_.state + " holds no plan"};
    const int event_partitions =
        std::ranges::max(backup_.checkpoints, {}, &Checkpoint::event_partitions).event_partitions;
    backup_.checkpoints.resize(event_partitions);
    return std::move(backup_);
  }

 private:
  void add(int partition) {
    StoredState stored = read_whole(partition);
    for (const auto& [plan, records] : records_by_plan(stored.copy)) {
      if (const std::string fault = fault_in(records, settings_); !fault.empty()) {
        damaged("the plan " + in_quotes(plan) + " cannot be restored: " + fault, "It is left out");
        continue;
      }
      for (const auto& [key, value] : records.records()) backup_.plans.put(key, value);
    }
    Checkpoint& checkpoint = backup_.checkpoints.emplace_back(stored.copy.checkpoint().value_or(Checkpoint{}));
    if (checkpoint.events_topic.empty()) return;
    if (checkpoint.commits == 0) checkpoint.last_event.latest_timestamp = stored.checkpoint_timestamp;
    checkpoint.commits = std::max<std::int64_t>(checkpoint.commits, 1);
    warn_of_unread_events(checkpoint, partition);
  }

  // A daemon may be writing, and compaction may then take a record that the commit which was read still had.
  StoredState read_whole(int partition) {
    constexpr int most_readings = 3;
    for (int reading = 1;; ++reading) {
      const auto group = cluster_.committed(topics_.events, partition);
      const OffsetRange range = cluster_.offsets(topics_.state, partition);
      StoredState stored = read_last_commit(connection_, topics_.state, partition, range, patience_);
      if (stored.reduce_to_digest() && stored.is_as_late_as(group)) return stored;
      if (reading < most_readings) continue;
      damaged(topics_.state + " does not hold all that was committed for partition " + std::to_string(partition),
              "What is left of it is exported: check what has aired");
      return stored;
    }
  }

  void warn_of_unread_events(const Checkpoint& checkpoint, int partition) {
    try {
      const std::int64_t unread = cluster_.offsets(checkpoint.events_topic, partition).end - checkpoint.next_offset;
      if (unread <= 0) return;
      warn_("the backup lacks " + counted(unread, "record") + " of " + checkpoint.events_topic + " partition " +
            std::to_string(partition) + " that no daemon had read yet");
    } catch (const KafkaError& error) {
      if (error.fault() != KafkaFault::no_topic) throw;
    }
  }

  void damaged(const std::string& fault, const std::string& outcome) const {
    if (damage_ == Damage::refuse) throw std::runtime_error{fault + ". --salvage exports what can be had"};
    warn_(fault + ". " + outcome);
  }

  const Settings& settings_;
  const TopicSettings& topics_;
  Damage damage_;
  const Warn& warn_;
  Connection connection_ = connection_to(settings_.kafka);
  Patience patience_{std::chrono::seconds{30}};
  Cluster cluster_{connection_, {}, settings_.kafka.group};
  Backup backup_;
};

}  // namespace

Backup export_state(const Settings& settings, Damage damage, const Warn& warn) {
  return Exporter{settings, damage, warn}.read();
}

}  // namespace spotplan

#include "service/store/partition_writer.hpp"

#include "kafka/home_partition.hpp"
#include "service/output/schedule_records.hpp"
#include "service/store/stored_state.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

WriterSettings writer_settings(const PartitionPlace& place, const std::string& group,
                               std::chrono::milliseconds timeout) {
  const auto& [partition, topics, shapes] = place;
  // Named for the state that it guards, so that even daemons of different groups cannot both write it.
  return {
      .transactional_id = topics.state + "-" + std::to_string(partition),
      .group = group,
      .input_topic = topics.events,
      .input_partition = partition,
      .output_topics = {topics.state, topics.schedules, topics.rejected},
      .batch_bytes = std::min<std::size_t>({1'000'000, shapes.schedules.record_bytes, shapes.rejected.record_bytes}),
      .timeout = timeout};
}

}  // namespace

PartitionWriter::PartitionWriter(PartitionPlace place, const Settings& settings, const Connection& connection,
                                 std::chrono::milliseconds timeout, const Patience& patience, Notify notify)
    : place_{std::move(place)},
      settings_{settings},
      connection_{connection},
      patience_{patience},
      notify_{std::move(notify)},
      writer_{connection, writer_settings(place_, settings.kafka.group, timeout), patience} {}

void PartitionWriter::start(WriterStart start) {
  state_ = std::move(start.state);
  checkpoint_ = std::move(start.checkpoint);
  state_end_ = start.state_end;
  state_repairs_ = std::move(start.repairs);
  schedules_lost_ = start.schedules_lost;
  stale_schedule_keys_ = std::move(start.stale_schedule_keys);
}

void PartitionWriter::commit(const Batch& batch) {
  while (true) {
    repair();
    Checkpoint next = checkpoint_;
    Transaction transaction = transaction_for(batch, place_, next);
    if (try_commit(std::move(transaction), std::move(next))) return;
    inspect(patience_);
  }
}

// Offsets never go back in one topic. If they do, it was made again or cut short, and what builds on its earlier
// records must not be committed before those are back.
bool PartitionWriter::try_commit(Transaction transaction, Checkpoint next) {
  seal(transaction, next);
  std::int64_t state_end = state_end_;
  for (const auto& [where, written] : writer_.write(transaction)) {
    const auto& [topic, partition] = where;
    if (topic == place_.topics.state) {
      state_in_doubt_ = written.first < state_end_;
      state_end = written.end;
    } else if (topic == place_.topics.schedules) {
      const auto& ends = checkpoint_.schedules.least_ends;
      schedules_lost_ = schedules_lost_ || (ends.contains(partition) && written.first < ends.at(partition));
      next.schedules.least_ends[partition] = written.end;
    }
  }
  if (state_in_doubt_ || schedules_lost_) {
    state_.roll_back();
    writer_.abort();
    return false;
  }
  writer_.commit();
  state_.confirm();
  state_end_ = state_end;
  checkpoint_ = std::move(next);
  return true;
}

// Adds the checkpoint, with all that a later reader needs to verify what this transaction leaves behind.
void PartitionWriter::seal(Transaction& transaction, Checkpoint& next) {
  const std::int64_t now = timestamp_now();
  for (auto& [topic, record] : transaction.writes) {
    if (topic == place_.topics.state) {
      state_.put_tentatively(*record.key, record.value);
    } else if (topic == place_.topics.schedules) {
      ++next.schedules.least_ends[record.partition];
      record.timestamp = next.schedules.timestamp = now;
    }
  }
  ++next.commits;
  next.state_digest = state_.digest();
  KafkaRecord record{std::string{checkpoint_key}, encode_checkpoint(next), place_.partition};
  state_.put_tentatively(*record.key, record.value);
  transaction.offset_note = state_.commit_note(next.commits);
  transaction.writes.push_back({place_.topics.state, std::move(record)});
}

void PartitionWriter::inspect(const Patience& patience) {
  const TopicSettings& topics = place_.topics;
  if (writer_.count_partitions(topics.state, patience) <= place_.partition) {
    throw KafkaError{KafkaFault::no_topic, topics.state + " has no partition " + std::to_string(place_.partition)};
  }
  // The marker of the last commit takes one offset. Any more is another writer's doing.
  const std::int64_t end = writer_.offsets(topics.state, place_.partition, patience).end;
  state_in_doubt_ = state_in_doubt_ || end < state_end_ || end > state_end_ + 1;

  place_.shapes.schedules.partitions = writer_.count_partitions(topics.schedules, patience);
  schedules_lost_ = schedules_lost_ || place_.shapes.schedules.partitions < checkpoint_.schedule_partitions;
  for (auto& [partition, least_end] : checkpoint_.schedules.least_ends) {
    if (schedules_lost_) break;
    const std::int64_t before = std::exchange(least_end, writer_.offsets(topics.schedules, partition, patience).end);
    schedules_lost_ = least_end < before;
  }
  try {
    place_.shapes.rejected.partitions = writer_.count_partitions(topics.rejected, patience);
  } catch (const KafkaError& error) {
    if (error.fault() != KafkaFault::no_topic) throw;  // Most commits can do without it.
  }
}

void PartitionWriter::repair() {
  const TopicSettings& topics = place_.topics;
  while (state_in_doubt_ || schedules_lost_ || !state_repairs_.empty()) {
    if (std::exchange(state_in_doubt_, false)) {
      const OffsetRange range = writer_.offsets(topics.state, place_.partition, patience_);
      state_repairs_ =
          state_.changes_from(read_state(connection_, topics.state, place_.partition, range, patience_).copy);
      state_end_ = range.end;
    }
    const bool refills = std::exchange(schedules_lost_, false);
    if (refills) {
      checkpoint_.schedules.least_ends.clear();
      checkpoint_.schedule_partitions = std::min(checkpoint_.schedule_partitions, place_.shapes.schedules.partitions);
    }
    Batch batch = refills ? whole_schedules() : Batch{};
    batch.next_offset = checkpoint_.next_offset;
    batch.last_event = checkpoint_.last_event;
    Checkpoint next = checkpoint_;
    Transaction transaction = transaction_for(batch, place_, next);
    transaction.decided = SteadyClock::now();
    std::vector<Transaction::Write> first;
    for (const std::string& key : stale_schedule_keys_) {
      const int home = home_partition(plan_of_key(key), next.schedule_partitions);
      first.push_back({topics.schedules, {key, std::nullopt, home}});
    }
    for (const auto& [key, value] : state_repairs_) first.push_back({topics.state, {key, value, place_.partition}});
    transaction.writes.insert(transaction.writes.begin(), std::move_iterator{first.begin()},
                              std::move_iterator{first.end()});
    if (!try_commit(std::move(transaction), std::move(next))) {
      schedules_lost_ = schedules_lost_ || refills;
      continue;
    }
    stale_schedule_keys_.clear();
    if (const std::size_t count = std::exchange(state_repairs_, {}).size(); count > 0) {
      notify_({Alarm::state_rewritten, topics.state + " did not hold what was committed, so " +
                                           counted(count, "record") + " had to be written again or deleted"});
    }
    if (!batch.revisions.empty()) {
      notify_({Alarm::schedules_rewritten,
               topics.schedules + " did not hold what was published, so the latest revision of " +
                   counted(batch.revisions.size(), "plan") + " was published again in full"});
    }
  }
}

Batch PartitionWriter::whole_schedules() const {
  Batch batch;
  for (auto& [plan, state] : state_.plans()) {
    if (auto revision = whole_revision(plan, settings_.for_plan(plan), std::move(state))) {
      batch.revisions.push_back({std::move(*revision)});
    }
  }
  return batch;
}

}  // namespace spotplan

#include "service/output/batch_records.hpp"

#include "kafka/home_partition.hpp"
#include "service/output/schedule_records.hpp"
#include "state/state_records.hpp"

namespace spotplan {

std::int64_t timestamp_now() {
  return std::chrono::floor<Length>(std::chrono::system_clock::now().time_since_epoch()).count();
}

KafkaRecord rejected_record(const RejectedEvent& rejected, std::size_t record_bytes) {
  constexpr std::size_t most_detail = 4096;
  constexpr std::size_t other_headers = 256;
  KafkaRecord record = rejected.event;
  const std::string detail = rejected.why.detail.substr(0, most_detail);
  record.headers = {{"reason", rejected.why.reason},
                    {"detail", detail},
                    {"partition", std::to_string(record.partition)},
                    {"offset", std::to_string(record.offset)}};
  // Never before the event, so that its sender can tell it from an earlier topic's rejection at the same offset.
  record.timestamp = std::max(record.timestamp, timestamp_now());
  std::size_t room = record_bytes - detail.size() - other_headers;
  if (record.bytes() <= room) return record;
  record.headers.emplace_back("truncated", std::to_string(record.bytes()));
  for (std::optional<std::string>* bytes : {&record.key, &record.value}) {
    if (!*bytes) continue;
    (*bytes)->resize(std::min((*bytes)->size(), room));
    room -= (*bytes)->size();
  }
  return record;
}

Transaction transaction_for(const Batch& batch, const PartitionPlace& place, Checkpoint& checkpoint) {
  Transaction transaction{.next_offset = batch.next_offset,
                          .decided = batch.revisions.empty() ? SteadyClock::now() : batch.revisions.front().decided};
  const auto write = [&](const std::string& topic, int partition, KafkaRecord record) {
    record.partition = partition;
    transaction.writes.push_back({topic, std::move(record)});
  };

  for (const auto& [plan, changes] : batch.state) {
    for (StateRecord& record : encode_state(plan, changes)) {
      write(place.topics.state, place.partition, {std::move(record.key), std::move(record.value)});
    }
  }
  for (const RejectedEvent& rejected : batch.rejected) {
    write(place.topics.rejected, place.partition % place.shapes.rejected.partitions,
          rejected_record(rejected, place.shapes.rejected.record_bytes));
  }
  // Readers fetch about a megabyte at a time, whatever the topic allows.
  const std::size_t record_bytes = std::min<std::size_t>(place.shapes.schedules.record_bytes, 1'000'000);
  for (const DecidedRevision& decided : batch.revisions) {
    const int home = home_partition(decided.revision.schedule->summary.running->plan, checkpoint.schedule_partitions);
    for (KafkaRecord& record : schedule_records(decided.revision, record_bytes, checkpoint.channel_parts)) {
      write(place.topics.schedules, home, std::move(record));
    }
  }
  checkpoint.next_offset = batch.next_offset;
  checkpoint.last_event = batch.last_event;
  return transaction;
}

}  // namespace spotplan

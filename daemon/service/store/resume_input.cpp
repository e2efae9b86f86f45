#include "service/store/resume_input.hpp"

namespace spotplan {
namespace {

// Reads one record, from a reader that starts at the last event.
bool finds_again(TopicReader& events, int partition, const LastEvent& last, const Patience& patience) {
  bool found = false;
  const auto compare = [&](const KafkaRecord& record) {
    found = record.timestamp == last.timestamp && std::cmp_equal(record.bytes(), last.bytes);
  };
  try {
    events.read_to({partition, last.offset + 1}, compare, patience);
  } catch (const KafkaError& error) {
    if (error.fault() != KafkaFault::unreadable) throw;
    events.seek({partition, last.offset + 1});  // The intake rejects that batch, which may well be a later one.
    return true;
  }
  return found;
}

}  // namespace

// What is gone cannot be had by stopping, and stopping would take the rest off the air. So say it, and go on.
ResumedInput resume_input(Checkpoint& checkpoint, int partition, Cluster& cluster, const Connection& connection,
                          const Patience& patience) {
  const std::string& topic = checkpoint.events_topic;
  const auto reader_at = [&](std::int64_t offset) {
    return std::make_unique<TopicReader>(connection, topic, PartitionOffset{partition, offset}, patience);
  };
  const OffsetRange range = cluster.offsets(topic, partition);
  const std::int64_t expected = checkpoint.next_offset;
  LastEvent& last = checkpoint.last_event;
  if (expected >= range.first && expected <= range.end) {
    if (last.offset < range.first) return {reader_at(expected), range.end};
    auto events = reader_at(last.offset);
    if (finds_again(*events, partition, last, patience)) return {std::move(events), range.end};
  }

  const std::string where = topic + " partition " + std::to_string(partition);
  std::string loss;
  if (expected < range.first) {
    checkpoint.next_offset = range.first;
    loss = "offsets " + std::to_string(expected) + " to " + std::to_string(range.first - 1) + " of " + where +
           " were deleted, by retention or by hand, before they were read";
  } else {
    // An event that is applied again could undo a later one that the topic has lost. Only timestamps tell the old
    // records from the new.
    checkpoint.next_offset = cluster.first_offset_after(topic, partition, last.latest_timestamp).value_or(range.end);
    loss = where + " no longer holds what was read up to offset " + std::to_string(expected) +
           ": it was recreated or cut short. Records that are no newer than those are passed over";
  }
  last.offset = -1;
  return {reader_at(checkpoint.next_offset), range.end,
          RejectedEvent{{.partition = partition, .offset = expected},
                        {"lost", loss + ". Reading goes on at offset " + std::to_string(checkpoint.next_offset) +
                                     ". Send the breaks, commercials and cancellations of its plans again"}}};
}

}  // namespace spotplan

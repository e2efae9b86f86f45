#include "client/receipt.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>
#include <thread>

#include "kafka/cluster.hpp"
#include "kafka/topic_reader.hpp"
#include "service/output/checkpoint.hpp"
#include "text/format.hpp"

namespace spotplan {
namespace {

std::string header_of(const KafkaRecord& record, std::string_view name) {
  const auto found = std::ranges::find_if(record.headers, [&](const auto& header) { return header.first == name; });
  return found == record.headers.end() ? "" : found->second;
}

// An events topic that was renamed or made again counts its offsets from 0 too. Its events are newer, though. A daemon
// of release 1 stores no timestamp.
bool has_passed(const Checkpoint& checkpoint, const std::string& topic, PartitionOffset position) {
  return checkpoint.events_topic == topic && checkpoint.next_offset >= position.offset &&
         (checkpoint.commits == 0 || checkpoint.last_event.latest_timestamp >= position.timestamp);
}

bool is_rejection_of(const KafkaRecord& rejected, PartitionOffset sent) {
  return header_of(rejected, "partition") == std::to_string(sent.partition) && rejected.timestamp >= sent.timestamp;
}

}  // namespace

void await_daemon(const KafkaSettings& kafka, PartitionOffset position, Length timeout) {
  const auto deadline = std::chrono::steady_clock::now() + timeout;
  std::optional<TopicReader> reader;
  while (std::chrono::steady_clock::now() < deadline) {
    try {
      if (!reader)
        reader.emplace(connection_to(kafka), kafka.topics.state, PartitionOffset{position.partition, from_beginning});
    } catch (const KafkaError& error) {
      // The first daemon to start creates the topic.
      if (error.fault() != KafkaFault::no_topic) throw;
      std::this_thread::sleep_for(std::chrono::milliseconds{200});
      continue;
    }
    const auto record = reader->next(std::chrono::milliseconds{100});
    if (!record || record->key != checkpoint_key || !record->value) continue;
    if (has_passed(decode_checkpoint(*record->value), kafka.topics.events, position)) return;
  }
  throw std::runtime_error{"no daemon has caught up within " + format_length(timeout)};
}

std::vector<Refusal> await_receipt(const KafkaSettings& kafka, const std::vector<PartitionOffset>& sent,
                                   Length timeout) {
  const Connection connection = connection_to(kafka);
  const int source = sent.back().partition;
  await_daemon(kafka, {source, sent.back().offset + 1, sent.back().timestamp}, timeout);

  // A commit reaches each topic at its own moment, so read to the high watermark, not to what is stable now.
  Cluster cluster{connection, {}};
  const std::string& topic = kafka.topics.rejected;
  const int partition = source % cluster.count_partitions(topic);
  const OffsetRange range = cluster.offsets(topic, partition);
  if (range.first == range.end) return {};

  std::map<std::string, std::size_t> index_by_offset;
  for (std::size_t k = 0; k < sent.size(); ++k) index_by_offset.emplace(std::to_string(sent[k].offset), k);
  std::vector<Refusal> refusals;
  TopicReader reader{connection, topic, PartitionOffset{partition, from_beginning}};
  reader.read_to({partition, range.end}, [&](const KafkaRecord& record) {
    const auto ours = index_by_offset.find(header_of(record, "offset"));
    if (ours == index_by_offset.end() || !is_rejection_of(record, sent[ours->second])) return;
    refusals.push_back({ours->second, {header_of(record, "reason"), header_of(record, "detail")}});
  });
  return refusals;
}

}  // namespace spotplan

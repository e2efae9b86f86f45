#include "service/store/stored_state.hpp"

#include "kafka/topic_reader.hpp"
#include "state/key_parts.hpp"

namespace spotplan {
namespace {

void add(StoredState& stored, const KafkaRecord& record) {
  ++stored.records_read;
  if (record.key == checkpoint_key) stored.checkpoint_timestamp = record.timestamp;
  stored.copy.put(record.key.value_or(""), record.value);
}

}  // namespace

std::optional<std::vector<std::string>> StoredState::reduce_to_digest() {
  const std::optional<Checkpoint> checkpoint = copy.checkpoint();
  if (!checkpoint && !copy.records().empty()) return std::nullopt;
  if (!checkpoint || checkpoint->state_digest.empty()) return std::vector<std::string>{};
  auto surplus = copy.surplus_over(checkpoint->state_digest);
  if (surplus && surplus->empty()) return surplus;
  static_cast<void>(copy.plans());  // It throws for a record of a newer release.
  for (const std::string& key : surplus.value_or(std::vector<std::string>{})) copy.put(key, std::nullopt);
  return surplus;
}

bool StoredState::is_as_late_as(const std::optional<GroupOffset>& group) const {
  if (!group) return true;
  const std::optional<Checkpoint> checkpoint = copy.checkpoint();
  return checkpoint && checkpoint->commits >= commits_in(group->note);
}

StoredState read_state(const Connection& connection, const std::string& topic, int partition, OffsetRange range,
                       const Patience& patience) {
  StoredState stored;
  if (range.first == range.end) return stored;
  TopicReader{connection, topic, {partition, range.first}, patience}.read_to(
      {partition, range.end}, [&](const KafkaRecord& record) { add(stored, record); }, patience);
  return stored;
}

StoredState read_last_commit(const Connection& connection, const std::string& topic, int partition, OffsetRange range,
                             const Patience& patience) {
  StoredState stored;
  if (range.first == range.end) return stored;
  bool at_checkpoint = true;  // It is the last record of each transaction.
  const auto take = [&](const KafkaRecord& record) {
    add(stored, record);
    at_checkpoint = record.key == checkpoint_key;
  };
  TopicReader reader{connection, topic, {partition, range.first}, patience};
  reader.read_to({partition, range.end}, take, patience);
  while (!at_checkpoint) {
    const std::optional<KafkaRecord> record = reader.next(std::chrono::seconds{2});
    if (!record) break;
    take(*record);
  }
  return stored;
}

std::optional<PlanState> read_plan_state(const KafkaSettings& kafka, const std::string& plan) {
  const std::string prefix = encode_key_part(plan) + "/";
  StateReader state;
  TopicReader{connection_to(kafka), kafka.topics.state}.read_to_end([&](const KafkaRecord& record) {
    if (record.key && record.key->starts_with(prefix)) state.add(*record.key, record.value);
  });
  auto plans = state.take();
  return plans.empty() ? std::nullopt : std::optional{std::move(plans.begin()->second)};
}

}  // namespace spotplan

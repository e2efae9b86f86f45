#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "kafka/cluster.hpp"
#include "service/store/state_copy.hpp"

namespace spotplan {

// One partition of the state topic, as it was read.
struct StoredState {
  StateCopy copy;
  std::int64_t records_read = 0;
  std::int64_t checkpoint_timestamp = 0;

  // Deletes the records that the checkpoint's digest does not cover, such as deleted keys that came back, and returns
  // their keys. None if there are records but no checkpoint, or if some that it covers are missing. A checkpoint of
  // release 1 has no digest, and is trusted. Throws StateError rather than drop a record that cannot be read.
  std::optional<std::vector<std::string>> reduce_to_digest();
  // False if the group has seen a later commit: the topic is new, cut short, or an old copy.
  [[nodiscard]] bool is_as_late_as(const std::optional<GroupOffset>& group) const;
};

// Reads up to the end of `range`. Throws KafkaError.
StoredState read_state(const Connection& connection, const std::string& topic, int partition, OffsetRange range,
                       const Patience& patience);
// The same while a daemon may be writing: it reads on to the end of a transaction that `range` cuts.
StoredState read_last_commit(const Connection& connection, const std::string& topic, int partition, OffsetRange range,
                             const Patience& patience);

// One plan as it is committed now, from whichever partition has it. Throws KafkaError and StateError.
std::optional<PlanState> read_plan_state(const KafkaSettings& kafka, const std::string& plan);

}  // namespace spotplan

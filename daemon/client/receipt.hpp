#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "kafka/record.hpp"
#include "messages/event.hpp"
#include "settings/settings.hpp"

namespace spotplan {

struct Refusal {
  std::size_t event = 0;  // Its index in `sent`.
  Rejection why;
};

// Each throws std::runtime_error if the daemon takes longer than `timeout`.

// Waits until a daemon has committed all events before this position.
void await_daemon(const KafkaSettings& kafka, PartitionOffset position, Length timeout);

// Waits likewise for the events at these places, which lie in order in one partition, and returns those it rejected.
std::vector<Refusal> await_receipt(const KafkaSettings& kafka, const std::vector<PartitionOffset>& sent,
                                   Length timeout);

}  // namespace spotplan

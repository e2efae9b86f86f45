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

// Waits until a daemon has committed the events at these places, which lie in order in one partition, and returns
// those that it rejected. Throws std::runtime_error if that takes longer than `timeout`.
std::vector<Refusal> await_receipt(const KafkaSettings& kafka, const std::vector<PartitionOffset>& sent,
                                   Length timeout);

}  // namespace spotplan

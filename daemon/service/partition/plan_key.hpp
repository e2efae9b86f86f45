#pragma once

#include <optional>
#include <string_view>

#include "kafka/record.hpp"
#include "messages/event.hpp"

namespace spotplan {

std::string_view plan_named_by(const KafkaRecord& event);

// Why no plan of this partition may take the event, whatever its value says.
std::optional<Rejection> check_key(const KafkaRecord& event, int partitions);

}  // namespace spotplan

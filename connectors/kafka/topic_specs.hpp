#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>

#include "settings/settings.hpp"

namespace spotplan {

using TopicConfig = std::map<std::string, std::string>;

struct TopicSpec {
  std::string name;
  TopicConfig needed;
  TopicConfig tuning;  // Left out where the broker refuses it.
};

// How each topic is created when it is missing.
struct TopicSpecs {
  explicit TopicSpecs(const TopicSettings& names);

  TopicSpec events;
  TopicSpec schedules;
  TopicSpec state;
  TopicSpec rejected;
};

inline constexpr std::size_t usual_record_limit = 1'048'588;    // Kafka's default max.message.bytes.
inline constexpr std::int64_t usual_tombstone_ms = 86'400'000;  // Kafka's default delete.retention.ms.

}  // namespace spotplan

#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

namespace spotplan {

// In the state topic. Every key of a plan holds a slash, so none can be this.
inline constexpr std::string_view checkpoint_key = "checkpoint";

using PartCounts = std::map<std::string, int>;  // By key, of the channels that are published in more than one part.

// How far a partition's state has read. It is the authority: a group's offsets expire.
struct Checkpoint {
  std::string events_topic;
  std::int64_t next_offset = 0;
  int event_partitions = 1;
  int schedule_partitions = 1;  // When the partition began: a plan's schedule stays put if more are added.
  PartCounts channel_parts;
  bool operator==(const Checkpoint&) const = default;
};

std::string encode_checkpoint(const Checkpoint& checkpoint);
Checkpoint decode_checkpoint(std::string_view json);  // Throws StateError.

}  // namespace spotplan

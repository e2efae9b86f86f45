#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

namespace spotplan {

// In the state topic. Every key of a plan holds a slash, so none can be this.
inline constexpr std::string_view checkpoint_key = "checkpoint";

using PartCounts = std::map<std::string, int>;  // By key, of the channels that are published in more than one part.

// Enough to tell whether the events topic still holds what was read, and which of its records are newer.
struct LastEvent {
  std::int64_t offset = -1;  // Negative: there is none to compare with.
  std::int64_t timestamp = 0;
  std::int64_t bytes = 0;
  std::int64_t latest_timestamp = 0;  // Of all that were read.
  bool operator==(const LastEvent&) const = default;
};

// Enough to tell whether the schedules topic still holds what was published.
struct SchedulesWritten {
  std::string topic;
  std::map<int, std::int64_t> least_ends;  // By partition: it cannot end before this offset.
  std::int64_t timestamp = 0;              // Of the latest record.
  bool operator==(const SchedulesWritten&) const = default;
};

// How far a partition's state has read. It is the authority: a group's offsets expire.
struct Checkpoint {
  std::string events_topic;
  std::int64_t next_offset = 0;
  int event_partitions = 1;
  int schedule_partitions = 1;  // When the partition began: a plan's schedule stays put if more are added.
  PartCounts channel_parts;
  // Release 1 ignores the rest, and writes a checkpoint without it. It only serves checks, so that loses nothing.
  std::int64_t commits = 0;
  std::string state_digest;  // Of the partition's other records: see StateCopy.
  LastEvent last_event;
  SchedulesWritten schedules;
  bool operator==(const Checkpoint&) const = default;
};

std::string encode_checkpoint(const Checkpoint& checkpoint);
Checkpoint decode_checkpoint(std::string_view json);  // Throws StateError.

}  // namespace spotplan

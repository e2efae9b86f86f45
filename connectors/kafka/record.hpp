#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace spotplan {

struct PartitionOffset {
  int partition = 0;
  std::int64_t offset = 0;
  std::int64_t timestamp = 0;  // Of a record that was just written there.
};

struct OffsetRange {
  std::int64_t first = 0;
  std::int64_t end = 0;
};

struct KafkaRecord {
  std::optional<std::string> key;
  std::optional<std::string> value;  // None: a tombstone.
  int partition = 0;
  std::int64_t offset = 0;  // Of one that was read.
  std::vector<std::pair<std::string, std::string>> headers;
  std::int64_t timestamp = 0;  // Milliseconds since the Unix epoch. 0: none, or for one to be written, now.

  [[nodiscard]] std::size_t bytes() const { return (key ? key->size() : 0) + (value ? value->size() : 0); }
};

}  // namespace spotplan

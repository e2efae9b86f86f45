#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "kafka/connection.hpp"
#include "kafka/record.hpp"

namespace spotplan {

inline constexpr std::int64_t from_beginning = -2;

// Reads committed records, outside any consumer group. One thread at a time may use it. Members throw KafkaError.
class TopicReader {
 public:
  using Handler = std::function<void(const KafkaRecord&)>;

  // Every partition, from its beginning.
  TopicReader(const Connection& connection, const std::string& topic, const Patience& patience = {});
  TopicReader(const Connection& connection, const std::string& topic, PartitionOffset start,
              const Patience& patience = {});
  ~TopicReader();
  TopicReader(const TopicReader&) = delete;
  TopicReader& operator=(const TopicReader&) = delete;

  // All that is committed now. Patience runs out only while nothing arrives.
  void read_to_end(const Handler& handle, const Patience& patience = {});
  void read_to(PartitionOffset end, const Handler& handle, const Patience& patience = {});
  // The record after those, if one comes in time. It rides out a broker that is away.
  std::optional<KafkaRecord> next(std::chrono::milliseconds wait = {});

  void seek(PartitionOffset next);

  // Called from another thread when `next` has something again after it returned nothing.
  void wake_with(std::function<void()> wake);
  // The offset after all that was read, transaction markers too. Negative before the first.
  [[nodiscard]] std::int64_t position(int partition) const;
  [[nodiscard]] std::int64_t end(int partition) const;  // As of the last fetch; negative before the first.

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace spotplan

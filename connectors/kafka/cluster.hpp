#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "kafka/connection.hpp"
#include "kafka/topic_specs.hpp"

namespace spotplan {

class Client;

struct OffsetRange {
  std::int64_t first = 0;
  std::int64_t end = 0;  // The high watermark: past open transactions too.
};

// Asks about topics, and creates them. Members throw KafkaError.
class Cluster {
 public:
  // With a group it can ask for that group's offsets. It does not join.
  Cluster(const Connection& connection, Patience patience, const std::string& group = {});
  ~Cluster();

  int count_partitions(const std::string& topic);
  int ensure(const TopicSpec& topic, int partitions);           // Creates it if it is missing. Returns its count.
  std::optional<TopicConfig> config(const std::string& topic);  // None if the broker has no such request.
  OffsetRange offsets(const std::string& topic, int partition);
  std::optional<std::int64_t> committed(const std::string& topic, int partition);

 private:
  void create(const TopicSpec& topic, int partitions);

  Patience patience_;
  std::unique_ptr<Client> client_;
};

}  // namespace spotplan

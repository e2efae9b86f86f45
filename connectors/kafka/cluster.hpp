#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "kafka/connection.hpp"
#include "kafka/record.hpp"
#include "kafka/topic_specs.hpp"

namespace spotplan {

class Client;

struct GroupOffset {
  std::int64_t offset = 0;
  std::string note;  // Kafka calls it the offset's metadata.
};

// Asks about topics, and creates them. Members throw KafkaError.
class Cluster {
 public:
  // With a group it can ask for that group's offsets. It does not join.
  Cluster(const Connection& connection, Patience patience, const std::string& group = {});
  ~Cluster();

  int count_partitions(const std::string& topic);
  int ensure(const TopicSpec& topic, int partitions);            // Creates it if it is missing. Returns its count.
  std::optional<TopicConfig> config(const std::string& topic);   // None if the broker has no such request.
  OffsetRange offsets(const std::string& topic, int partition);  // To the high watermark: past open transactions too.
  std::optional<std::int64_t> first_offset_after(const std::string& topic, int partition, std::int64_t timestamp);
  std::optional<GroupOffset> committed(const std::string& topic, int partition);

 private:
  struct Refusal {
    bool of_settings = false;
    std::string cause;
  };

  void create(const TopicSpec& topic, int partitions);
  std::optional<Refusal> try_to_create(const std::string& topic, int partitions, const TopicConfig& config);

  Patience patience_;
  std::unique_ptr<Client> client_;
};

}  // namespace spotplan

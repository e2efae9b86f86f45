#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "kafka/kafka_error.hpp"
#include "settings/settings.hpp"

namespace spotplan {

using KafkaProperties = std::map<std::string, std::string>;

// What every client needs to reach the cluster.
struct Connection {
  std::string brokers;
  KafkaProperties properties;                    // With the secrets: never log them.
  std::function<void(std::string_view)> on_log;  // librdkafka's own lines, from any thread.

  [[nodiscard]] std::int64_t number(const std::string& property, std::int64_t usual) const;
  [[nodiscard]] std::chrono::milliseconds timeout(const std::string& property, std::chrono::milliseconds usual) const;
};

// Reads the secrets. Throws InputError for a property that librdkafka refuses, or that would void a guarantee.
Connection connection_to(const KafkaSettings& kafka);

// Tries the properties together on each kind of client, with no broker, and reads no secret. Throws InputError for
// those that would stop the daemon later. Returns a warning for each that is ignored.
std::vector<std::string> check_client_properties(const KafkaSettings& kafka);

// A warning if SCRAM is configured and this librdkafka cannot log in to Kafka 4 with it.
std::optional<std::string> scram_warning(const Connection& connection);

// How long a blocking call keeps trying before it throws KafkaError.
struct Patience {
  std::chrono::milliseconds limit{10'000};
  std::function<bool()> given_up;  // Asked at least every few seconds.
};

}  // namespace spotplan

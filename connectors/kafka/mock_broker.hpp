#pragma once

#include <memory>
#include <string>

#include "settings/settings.hpp"

namespace spotplan {

// librdkafka's embedded broker, on a free loopback port, with the four topics. Other processes can use it too.
// It neither fences, compacts nor hides aborted records, and keeps only the last 5 MiB of a partition.
class MockBroker {
 public:
  explicit MockBroker(const KafkaSettings& kafka);
  ~MockBroker();
  MockBroker(const MockBroker&) = delete;
  MockBroker& operator=(const MockBroker&) = delete;

  [[nodiscard]] std::string address() const;  // For `KafkaSettings::brokers`.

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace spotplan

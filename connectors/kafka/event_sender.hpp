#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "kafka/connection.hpp"
#include "kafka/record.hpp"

namespace spotplan {

// Sends events in order and once each, keyed by plan, to the plan's home partition. Members throw KafkaError.
class EventSender {
 public:
  // Waits for a broker, and creates the events topic if it is missing.
  explicit EventSender(const KafkaSettings& kafka, const Patience& patience = {});
  ~EventSender();
  EventSender(const EventSender&) = delete;
  EventSender& operator=(const EventSender&) = delete;

  void send(std::string_view plan, std::string event);  // Blocks only while the queue is full.
  // Returns when the broker has all that were sent since the last flush, with their places: in the order sent, for
  // one plan. Otherwise the error says how many it has.
  std::vector<PartitionOffset> flush();

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace spotplan

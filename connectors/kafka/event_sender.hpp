#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "kafka/connection.hpp"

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
  void flush();  // Returns when the broker has them all. Otherwise the error says how many it has.

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace spotplan

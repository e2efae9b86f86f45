#pragma once

#include <stdexcept>
#include <string>

namespace spotplan {

enum class KafkaFault {
  unreachable,
  login,   // The broker refused the password, or TLS failed.
  denied,  // By an ACL.
  no_topic,
  fenced,           // Another producer has taken the transactional id.
  id_expired,       // The broker has forgotten the transactional id, which was idle.
  timeout_refused,  // The transaction timeout is over the broker's transaction.max.timeout.ms.
  unreadable,       // The next record cannot be unpacked.
  other,
};

// Its message is for people: what failed, why, and what to check.
class KafkaError : public std::runtime_error {
 public:
  KafkaError(KafkaFault fault, const std::string& message) : std::runtime_error{message}, fault_{fault} {}
  [[nodiscard]] KafkaFault fault() const { return fault_; }

 private:
  KafkaFault fault_;
};

}  // namespace spotplan

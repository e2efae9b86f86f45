#include "kafka/faults.hpp"

#include "text/words.hpp"

namespace spotplan {

KafkaFault fault_of(rd_kafka_resp_err_t code) {
  switch (code) {
    case RD_KAFKA_RESP_ERR__ALL_BROKERS_DOWN:
    case RD_KAFKA_RESP_ERR__MSG_TIMED_OUT:
    case RD_KAFKA_RESP_ERR__QUEUE_FULL:
    case RD_KAFKA_RESP_ERR__RESOLVE:
    case RD_KAFKA_RESP_ERR__TIMED_OUT:
    case RD_KAFKA_RESP_ERR__TIMED_OUT_QUEUE:
    case RD_KAFKA_RESP_ERR__TRANSPORT:
    case RD_KAFKA_RESP_ERR__WAIT_COORD:
    case RD_KAFKA_RESP_ERR_COORDINATOR_LOAD_IN_PROGRESS:
    case RD_KAFKA_RESP_ERR_COORDINATOR_NOT_AVAILABLE:
    case RD_KAFKA_RESP_ERR_LEADER_NOT_AVAILABLE:
    case RD_KAFKA_RESP_ERR_NOT_COORDINATOR:
    case RD_KAFKA_RESP_ERR_NOT_LEADER_FOR_PARTITION:
    case RD_KAFKA_RESP_ERR_OFFSET_NOT_AVAILABLE:
    case RD_KAFKA_RESP_ERR_REQUEST_TIMED_OUT:
      return KafkaFault::unreachable;
    case RD_KAFKA_RESP_ERR_CLUSTER_AUTHORIZATION_FAILED:
    case RD_KAFKA_RESP_ERR_GROUP_AUTHORIZATION_FAILED:
    case RD_KAFKA_RESP_ERR_TOPIC_AUTHORIZATION_FAILED:
    case RD_KAFKA_RESP_ERR_TRANSACTIONAL_ID_AUTHORIZATION_FAILED:
      return KafkaFault::denied;
    case RD_KAFKA_RESP_ERR__UNKNOWN_TOPIC:
    case RD_KAFKA_RESP_ERR_UNKNOWN_TOPIC_OR_PART:
      return KafkaFault::no_topic;
    case RD_KAFKA_RESP_ERR__FENCED:
    case RD_KAFKA_RESP_ERR_INVALID_PRODUCER_EPOCH:
    case RD_KAFKA_RESP_ERR_PRODUCER_FENCED:
      return KafkaFault::fenced;
    case RD_KAFKA_RESP_ERR_INVALID_PRODUCER_ID_MAPPING:
      return KafkaFault::id_expired;
    case RD_KAFKA_RESP_ERR_INVALID_TRANSACTION_TIMEOUT:
      return KafkaFault::timeout_refused;
    case RD_KAFKA_RESP_ERR__BAD_COMPRESSION:
      return KafkaFault::unreadable;
    default:
      return KafkaFault::other;
  }
}

bool can_pass(const rd_kafka_error_t& error) {
  if (rd_kafka_error_is_fatal(&error) != 0 || rd_kafka_error_txn_requires_abort(&error) != 0) return false;
  return rd_kafka_error_is_retriable(&error) != 0 || fault_of(rd_kafka_error_code(&error)) == KafkaFault::unreachable;
}

std::optional<std::string> login_refusal(const Connection& connection, rd_kafka_resp_err_t code,
                                         const std::string& text) {
  const auto mentions = [&](const char* words) { return text.find(words) != std::string::npos; };
  // "Local:" is librdkafka's own verdict, such as a connection that broke during the login.
  if (code == RD_KAFKA_RESP_ERR__AUTHENTICATION && !mentions("Local:")) {
    const std::optional<std::string> scram = scram_warning(connection);
    return "the broker refused the login: wrong user name or password, or a mechanism that it does not offer. Check "
           "sasl.username, sasl.password and sasl.mechanism in kafka.properties (" +
           printable(text) + ")" + (scram ? ". " + *scram : "");
  }
  if (mentions("certificate verify failed") || (mentions("alert") && mentions("certificate"))) {
    return "TLS failed on a certificate. Check ssl.ca.location, ssl.certificate.location and its key in "
           "kafka.properties (" +
           printable(text) + ")";
  }
  return std::nullopt;
}

}  // namespace spotplan

#pragma once

#include <librdkafka/rdkafka.h>

#include <optional>
#include <string>

#include "kafka/connection.hpp"

namespace spotplan {

KafkaFault fault_of(rd_kafka_resp_err_t code);
bool can_pass(const rd_kafka_error_t& error);  // Whether the same call is worth repeating.

// What to tell a person, if this error of a connection means that the broker will not let us in.
std::optional<std::string> login_refusal(const Connection& connection, rd_kafka_resp_err_t code,
                                         const std::string& text);

}  // namespace spotplan

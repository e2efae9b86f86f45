#include "kafka/connection.hpp"

#include <charconv>

#include "kafka/client.hpp"
#include "settings/secrets.hpp"
#include "text/errors.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

struct ReservedProperty {
  std::string_view name;
  std::string_view harmless;  // The value that changes nothing, if there is one.
  std::string_view why;
};

constexpr ReservedProperty reserved_properties[] = {
    {"auto.offset.reset", "error", "any other value skips lost events in silence"},
    {"bootstrap.servers", "", "set kafka.brokers"},
    {"enable.auto.commit", "false", "offsets are committed in the transaction"},
    {"enable.idempotence", "true", "transactions need it"},
    {"group.id", "", "set kafka.group"},
    {"isolation.level", "read_committed", "aborted records must stay unread"},
    {"metadata.broker.list", "", "set kafka.brokers"},
    {"partition.assignment.strategy", "cooperative-sticky", "a new daemon must not interrupt the others"},
    {"transactional.id", "", "each partition has its own"},
};

}  // namespace

std::chrono::milliseconds Connection::timeout(const std::string& property, std::chrono::milliseconds usual) const {
  auto count = usual.count();
  if (const auto set = properties.find(property); set != properties.end()) {
    std::from_chars(set->second.data(), set->second.data() + set->second.size(), count);
  }
  return std::chrono::milliseconds{count};
}

Connection connection_to(const KafkaSettings& kafka) {
  Connection connection{kafka.brokers, resolve_properties(kafka)};
  for (const auto& [name, harmless, why] : reserved_properties) {
    const auto set = connection.properties.extract(std::string{name});
    if (set && (harmless.empty() || set.mapped() != harmless)) {
      throw InputError(kafka.properties.at(set.key()).place + "kafka.properties." + set.key() +
                       " cannot be set: " + std::string{why});
    }
  }
  const OwnedConf trial{rd_kafka_conf_new()};
  for (const auto& [name, value] : connection.properties) {
    try {
      set_property(*trial, name, value);
    } catch (const InputError& error) {
      throw InputError(kafka.properties.at(name).place + error.what());
    }
  }
  return connection;
}

std::optional<std::string> scram_warning(const Connection& connection) {
  constexpr int first_that_works = 0x02060100;
  for (const char* name : {"sasl.mechanism", "sasl.mechanisms"}) {
    const auto set = connection.properties.find(name);
    if (set == connection.properties.end() || !lower_case(set->second).starts_with("scram")) continue;
    if (rd_kafka_version() >= first_that_works) break;
    return "SCRAM with librdkafka before 2.6.1 (this is " + std::string{rd_kafka_version_str()} +
           ") fails against Kafka 4 as \"invalid credentials\" even when the password is right: use PLAIN over TLS, "
           "client certificates or a newer librdkafka";
  }
  return std::nullopt;
}

}  // namespace spotplan

#include "kafka/connection.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "kafka/client.hpp"
#include "kafka/recipes.hpp"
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
    {"api.version.request", "true", "transactions need it"},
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

// These would harm the daemon, and it does as well without them.
constexpr ReservedProperty ignored_properties[] = {
    {"allow.auto.create.topics", "false", "the broker would create topics without compaction"},
    {"delivery.report.only.error", "false", "spotplan must know where each record went"},
    {"enabled_events", "0", "it is for programs that poll for events"},
    {"group.instance.id", "", "daemons that share one would take the partitions from each other without end"},
    {"log.queue", "false", "it is for programs that poll for log lines"},
    {"offset.store.method", "broker", "the input position is in the state topic"},
    {"topic.blacklist", "", "it could hide spotplan's own topics"},
};

// Making a client with one of these reads files, or asks a server for a token.
bool is_about_security(std::string_view name) {
  return std::ranges::any_of(std::array{"ssl", "sasl", "security.", "plugin."},
                             [&](const char* part) { return name.find(part) != std::string_view::npos; });
}

void check_group_timing(const Connection& connection) {
  using namespace std::chrono_literals;
  if (connection.timeout("heartbeat.interval.ms", 0ms) >= session_timeout(connection)) {
    throw InputError("kafka.properties: heartbeat.interval.ms must be under session.timeout.ms, which is " +
                     std::to_string(session_timeout(connection).count()) + ", or the group keeps dropping the daemon");
  }
  if (connection.timeout("max.poll.interval.ms", 1h) < 2s) {
    throw InputError("kafka.properties: max.poll.interval.ms must be 2000 or more: the daemon polls once a second");
  }
}

}  // namespace

std::int64_t Connection::number(const std::string& property, std::int64_t usual) const {
  if (const auto set = properties.find(property); set != properties.end()) {
    std::from_chars(set->second.data(), set->second.data() + set->second.size(), usual);
  }
  return usual;
}

std::chrono::milliseconds Connection::timeout(const std::string& property, std::chrono::milliseconds usual) const {
  return std::chrono::milliseconds{number(property, usual.count())};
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
  for (const ReservedProperty& ignored : ignored_properties) connection.properties.erase(std::string{ignored.name});
  return connection;
}

std::vector<std::string> check_client_properties(const KafkaSettings& kafka) {
  KafkaSettings plain{.brokers = "", .properties = kafka.properties};
  std::erase_if(plain.properties, [](const auto& property) {
    return property.second.source != KafkaProperty::Source::literal || is_about_security(property.first);
  });
  const Connection connection = connection_to(plain);
  check_group_timing(connection);
  const WriterSettings writer{.transactional_id = kafka.group, .timeout = transaction_timeout(connection)};
  for (const ClientRecipe& recipe : {reader_recipe(connection), member_recipe(connection, kafka.group), sender_recipe(),
                                     writer_recipe(connection, writer)}) {
    const Client trial{connection, recipe};
  }
  std::vector<std::string> warnings;
  for (const auto& [name, harmless, why] : ignored_properties) {
    const auto set = kafka.properties.find(std::string{name});
    if (set == kafka.properties.end() || set->second.text == harmless) continue;
    warnings.push_back(set->second.place + "kafka.properties." + set->first + " is ignored: " + std::string{why});
  }
  return warnings;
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

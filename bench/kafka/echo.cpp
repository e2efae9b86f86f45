// The yardstick: it copies each event to the schedules topic, with the input offset, in a transaction. It has the
// daemon's Kafka clients and their tuning, and does nothing else. Usage: kafka_echo run --config FILE
#include <iostream>

#include "kafka/topic_reader.hpp"
#include "kafka/transaction_writer.hpp"
#include "settings/load.hpp"

namespace spotplan {
namespace {

[[noreturn]] void echo(const KafkaSettings& kafka) {
  constexpr std::size_t most_in_a_transaction = 20'000;  // As in the daemon.
  const Connection connection = connection_to(kafka);
  TransactionWriter writer{connection,
                           {.transactional_id = kafka.group,
                            .group = kafka.group,
                            .input_topic = kafka.topics.events,
                            .output_topics = {kafka.topics.schedules},
                            .timeout = transaction_timeout(connection)},
                           {}};
  TopicReader events{connection, kafka.topics.events};
  std::cout << "took over\n" << std::flush;
  while (true) {
    Transaction transaction;
    for (auto event = events.next(std::chrono::seconds{1}); event; event = events.next()) {
      transaction.next_offset = event->offset + 1;
      transaction.writes.push_back({kafka.topics.schedules, std::move(*event)});
      if (transaction.writes.size() == most_in_a_transaction) break;
    }
    transaction.decided = std::chrono::steady_clock::now();
    if (transaction.writes.empty()) continue;
    writer.write(transaction);
    writer.commit();
  }
}

}  // namespace
}  // namespace spotplan

int main(int count, char** arguments) try {
  spotplan::echo(spotplan::load_settings(arguments[count - 1]).kafka);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

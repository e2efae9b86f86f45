#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "kafka/connection.hpp"
#include "kafka/record.hpp"

namespace spotplan {

class Client;

struct Transaction {
  struct Write {
    std::string topic;
    KafkaRecord record;
  };
  std::vector<Write> writes;
  std::int64_t next_offset = 0;                   // Of the input, for the group.
  std::string offset_note;                        // Goes with that offset.
  std::chrono::steady_clock::time_point decided;  // It is not committed once this is longer ago than the timeout.
};

// The offsets that a transaction's records got, by topic and partition.
using WrittenOffsets = std::map<std::pair<std::string, int>, OffsetRange>;

struct WriterSettings {
  std::string transactional_id;
  std::string group;
  std::string input_topic;
  int input_partition = 0;
  std::vector<std::string> output_topics;
  std::size_t batch_bytes = 1'000'000;  // No more than any of those topics takes.
  std::chrono::milliseconds timeout{};
};

std::chrono::milliseconds transaction_timeout(const Connection& connection);

// Commits the output of one input partition. Members block, and throw KafkaError; the writer is then of no more use.
class TransactionWriter {
 public:
  // Fences every earlier writer with this id. When it returns, their last transaction is committed or aborted.
  // A timeout that is over the broker's limit is halved until the broker takes it.
  TransactionWriter(const Connection& connection, WriterSettings settings, Patience patience);
  ~TransactionWriter();

  // Begins a transaction, and returns when the broker has its records. Then commit or abort it.
  WrittenOffsets write(const Transaction& transaction);
  void commit();  // When it throws, only the topics can tell whether the transaction was committed.
  void abort();

  [[nodiscard]] std::chrono::milliseconds timeout() const { return settings_.timeout; }

  // As in Cluster, on the writer's own connections.
  int count_partitions(const std::string& topic, const Patience& patience);
  OffsetRange offsets(const std::string& topic, int partition, const Patience& patience);

 private:
  void take_id(const Connection& connection);
  void note_delivery(const std::string& topic, PartitionOffset place);
  void send(const Transaction& transaction);
  void naming_fatal_error(const std::function<void()>& step);

  WrittenOffsets written_;
  WriterSettings settings_;
  Patience patience_;
  std::unique_ptr<Client> client_;
};

}  // namespace spotplan

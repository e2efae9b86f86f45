#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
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
  std::chrono::steady_clock::time_point decided;  // It is not committed once this is longer ago than the timeout.
};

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
  TransactionWriter(const Connection& connection, WriterSettings settings, Patience patience);
  ~TransactionWriter();

  // When it throws, only the topics can tell whether the transaction was committed.
  void commit(const Transaction& transaction);
  void idle();  // Call it now and then between transactions.

 private:
  void prepare(const Transaction& transaction);

  WriterSettings settings_;
  Patience patience_;
  std::unique_ptr<Client> client_;
};

}  // namespace spotplan

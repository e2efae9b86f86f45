#include "kafka/transaction_writer.hpp"

#include <algorithm>
#include <array>

#include "kafka/client.hpp"
#include "text/format.hpp"

namespace spotplan {
namespace {

ClientRecipe writer_recipe(const WriterSettings& settings) {
  return {.defaults = {{"batch.size", std::to_string(settings.batch_bytes)},
                       {"message.max.bytes", "1000000000"},  // The caller knows each topic's limit.
                       {"linger.ms", "1"},
                       {"queue.buffering.max.kbytes", "65536"},
                       // Back-to-back transactions find the broker still closing the last one.
                       {"retry.backoff.ms", "5"}},
          .fixed = {{"transactional.id", settings.transactional_id},
                    {"transaction.timeout.ms", std::to_string(settings.timeout.count())}}};
}

}  // namespace

std::chrono::milliseconds transaction_timeout(const Connection& connection) {
  return connection.timeout("transaction.timeout.ms", std::chrono::seconds{10});
}

TransactionWriter::TransactionWriter(const Connection& connection, WriterSettings settings, Patience patience)
    : settings_{std::move(settings)},
      patience_{std::move(patience)},
      client_{std::make_unique<Client>(connection, writer_recipe(settings_))} {
  // Without the topics' leaders the first transaction takes a second, and without a connection this one half of that.
  for (const std::string& topic : settings_.output_topics) client_->count_partitions(topic, patience_);
  if (patience_.given_up && patience_.given_up()) throw KafkaError{KafkaFault::other, "the takeover was called off"};
  client_->persist("take the transactional id " + settings_.transactional_id, patience_,
                   [&](int timeout_ms) { return OwnedError{rd_kafka_init_transactions(client_->get(), timeout_ms)}; });
}

TransactionWriter::~TransactionWriter() = default;

void TransactionWriter::idle() { client_->serve(); }

void TransactionWriter::commit(const Transaction& transaction) {
  try {
    prepare(transaction);
    // A commit that timed out may have gone through, so it is repeated and never aborted.
    client_->persist("commit", patience_, [&](int timeout_ms) {
      return OwnedError{rd_kafka_commit_transaction(client_->get(), timeout_ms)};
    });
  } catch (const KafkaError&) {
    // Nor is anything else aborted here: whoever takes the id next does that, and then reads what was committed.
    std::array<char, 512> cause{};
    const rd_kafka_resp_err_t fatal = rd_kafka_fatal_error(client_->get(), cause.data(), cause.size());
    if (fatal != RD_KAFKA_RESP_ERR_NO_ERROR) throw client_->error("commit", fatal, cause.data());
    throw;
  }
}

void TransactionWriter::prepare(const Transaction& transaction) {
  const auto in_time = [&] {
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(transaction.decided + settings_.timeout -
                                                                   std::chrono::steady_clock::now());
    if (left.count() > 0) return Patience{left, patience_.given_up};
    throw KafkaError{KafkaFault::other, "a transaction took over " + format_length(settings_.timeout) +
                                            " (transaction.timeout.ms), so its schedule may be out of date"};
  };
  rd_kafka_t* handle = client_->get();
  const Patience patience = in_time();
  client_->persist("begin a transaction", patience,
                   [&](int) { return OwnedError{rd_kafka_begin_transaction(handle)}; });
  for (const auto& [topic, record] : transaction.writes) client_->produce(topic, record, patience);

  // Without the group's generation, so that a rebalance of other partitions aborts nothing. The id does the fencing.
  const Owned<rd_kafka_consumer_group_metadata_t, rd_kafka_consumer_group_metadata_destroy> group{
      rd_kafka_consumer_group_metadata_new(settings_.group.c_str())};
  const OwnedPartitions offsets{rd_kafka_topic_partition_list_new(1)};
  rd_kafka_topic_partition_list_add(offsets.get(), settings_.input_topic.c_str(), settings_.input_partition)->offset =
      transaction.next_offset;
  client_->persist("commit the group's offset", in_time(), [&](int timeout_ms) {
    return OwnedError{rd_kafka_send_offsets_to_transaction(handle, offsets.get(), group.get(), timeout_ms)};
  });
  client_->persist("write a transaction", in_time(),
                   [&](int timeout_ms) { return error_from(rd_kafka_flush(handle, timeout_ms)); });
  in_time();
}

}  // namespace spotplan

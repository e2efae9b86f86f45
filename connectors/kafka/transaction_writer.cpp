#include "kafka/transaction_writer.hpp"

#include <algorithm>
#include <array>

#include "kafka/client.hpp"
#include "kafka/recipes.hpp"
#include "text/format.hpp"

namespace spotplan {

std::chrono::milliseconds transaction_timeout(const Connection& connection) {
  return connection.timeout("transaction.timeout.ms", std::chrono::seconds{10});
}

TransactionWriter::TransactionWriter(const Connection& connection, WriterSettings settings, Patience patience)
    : settings_{std::move(settings)}, patience_{std::move(patience)} {
  constexpr std::chrono::seconds shortest{1};  // That librdkafka takes.
  while (true) {
    try {
      take_id(connection);
      return;
    } catch (const KafkaError& error) {
      if (error.fault() != KafkaFault::timeout_refused || settings_.timeout <= shortest) throw;
      settings_.timeout = std::max<std::chrono::milliseconds>(settings_.timeout / 2, shortest);
    }
  }
}

void TransactionWriter::take_id(const Connection& connection) {
  ClientRecipe recipe = writer_recipe(connection, settings_);
  recipe.on_delivery = [this](const rd_kafka_message_t& message) {
    if (message.err != RD_KAFKA_RESP_ERR_NO_ERROR || message.offset < 0) return;
    note_delivery(rd_kafka_topic_name(message.rkt), {message.partition, message.offset});
  };
  client_ = std::make_unique<Client>(connection, recipe);
  // Without the topics' leaders the first transaction takes a second, and without a connection this one half of that.
  for (const std::string& topic : settings_.output_topics) client_->count_partitions(topic, patience_);
  if (patience_.given_up && patience_.given_up()) throw KafkaError{KafkaFault::other, "the takeover was called off"};
  client_->persist("take the transactional id " + settings_.transactional_id, patience_,
                   [&](int timeout_ms) { return OwnedError{rd_kafka_init_transactions(client_->get(), timeout_ms)}; });
}

TransactionWriter::~TransactionWriter() = default;

void TransactionWriter::note_delivery(const std::string& topic, PartitionOffset place) {
  OffsetRange& range = written_.try_emplace({topic, place.partition}, OffsetRange{place.offset}).first->second;
  range = {std::min(range.first, place.offset), place.offset + 1};
}

int TransactionWriter::count_partitions(const std::string& topic, const Patience& patience) {
  return client_->count_partitions(topic, patience);
}

OffsetRange TransactionWriter::offsets(const std::string& topic, int partition, const Patience& patience) {
  return client_->offsets(topic, partition, patience);
}

WrittenOffsets TransactionWriter::write(const Transaction& transaction) {
  naming_fatal_error([&] { send(transaction); });
  return std::exchange(written_, {});
}

// A commit that timed out may have gone through, so it is repeated and never aborted.
void TransactionWriter::commit() {
  naming_fatal_error([&] {
    client_->persist("commit", patience_, [&](int timeout_ms) {
      return OwnedError{rd_kafka_commit_transaction(client_->get(), timeout_ms)};
    });
  });
}

void TransactionWriter::abort() {
  naming_fatal_error([&] {
    client_->persist("abort a transaction", patience_, [&](int timeout_ms) {
      return OwnedError{rd_kafka_abort_transaction(client_->get(), timeout_ms)};
    });
  });
}

// A transaction that fails is not aborted here: whoever takes the id next does that, and reads what was committed.
void TransactionWriter::naming_fatal_error(const std::function<void()>& step) {
  try {
    step();
  } catch (const KafkaError&) {
    std::array<char, 512> cause{};
    const rd_kafka_resp_err_t fatal = rd_kafka_fatal_error(client_->get(), cause.data(), cause.size());
    if (fatal != RD_KAFKA_RESP_ERR_NO_ERROR) throw client_->error("commit", fatal, cause.data());
    throw;
  }
}

void TransactionWriter::send(const Transaction& transaction) {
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
  auto* entry =
      rd_kafka_topic_partition_list_add(offsets.get(), settings_.input_topic.c_str(), settings_.input_partition);
  entry->offset = transaction.next_offset;
  entry->metadata_size = transaction.offset_note.size();
  entry->metadata = rd_kafka_mem_calloc(handle, entry->metadata_size + 1, 1);  // The list frees it.
  std::ranges::copy(transaction.offset_note, static_cast<char*>(entry->metadata));
  client_->persist("commit the group's offset", in_time(), [&](int timeout_ms) {
    return OwnedError{rd_kafka_send_offsets_to_transaction(handle, offsets.get(), group.get(), timeout_ms)};
  });
  client_->persist("write a transaction", in_time(),
                   [&](int timeout_ms) { return error_from(rd_kafka_flush(handle, timeout_ms)); });
  in_time();
}

}  // namespace spotplan

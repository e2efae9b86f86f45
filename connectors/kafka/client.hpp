#pragma once

#include <librdkafka/rdkafka.h>

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "kafka/connection.hpp"
#include "kafka/record.hpp"

// For this folder only: it is what keeps librdkafka out of the other headers.

namespace spotplan {

template <auto Destroy>
struct Destroyer {
  void operator()(auto* object) const { Destroy(object); }
};
template <class Object, auto Destroy>
using Owned = std::unique_ptr<Object, Destroyer<Destroy>>;

using OwnedConf = Owned<rd_kafka_conf_t, rd_kafka_conf_destroy>;
using OwnedError = Owned<rd_kafka_error_t, rd_kafka_error_destroy>;
using OwnedMessage = Owned<rd_kafka_message_t, rd_kafka_message_destroy>;
using OwnedPartitions = Owned<rd_kafka_topic_partition_list_t, rd_kafka_topic_partition_list_destroy>;
using OwnedQueue = Owned<rd_kafka_queue_t, rd_kafka_queue_destroy>;

void set_property(rd_kafka_conf_t& conf, const std::string& name, const std::string& value);  // Throws InputError.

// A queue that can say, from one of librdkafka's threads, that it is no longer empty.
class WakingQueue {
 public:
  explicit WakingQueue(rd_kafka_queue_t* queue) : queue_{queue} {}
  ~WakingQueue() { rd_kafka_queue_cb_event_enable(get(), nullptr, nullptr); }
  WakingQueue(const WakingQueue&) = delete;
  WakingQueue& operator=(const WakingQueue&) = delete;

  void wake_with(std::function<void()> wake);
  [[nodiscard]] rd_kafka_queue_t* get() const { return queue_.get(); }

 private:
  std::function<void()> wake_;
  OwnedQueue queue_;
};

struct ClientRecipe {
  rd_kafka_type_t type = RD_KAFKA_PRODUCER;
  KafkaProperties defaults;  // The configuration may override these,
  KafkaProperties fixed;     // but not these.
  std::function<void(rd_kafka_resp_err_t, const rd_kafka_topic_partition_list_t&)> on_rebalance;
  std::function<void(const rd_kafka_message_t&)> on_delivery;  // Or its failure.
};

// One librdkafka handle, and what it has heard of trouble. One thread at a time may use it.
class Client {
 public:
  Client(Connection connection, const ClientRecipe& recipe);
  ~Client();
  Client(const Client&) = delete;
  Client& operator=(const Client&) = delete;

  [[nodiscard]] rd_kafka_t* get() const { return handle_; }
  rd_kafka_topic_t* topic(const std::string& name);
  void serve(int wait_ms = 0) { rd_kafka_poll(handle_, wait_ms); }  // Runs the callbacks.

  // Repeats `attempt`, which is given a timeout in milliseconds, while it fails in a way that can pass.
  void persist(const std::string& task, const Patience& patience, const std::function<OwnedError(int)>& attempt);
  [[nodiscard]] KafkaError error(const std::string& task, rd_kafka_resp_err_t code, const std::string& cause) const;

  int count_partitions(const std::string& name, const Patience& patience);
  // The end is the last stable offset, unless the client reads uncommitted.
  OffsetRange offsets(const std::string& name, int partition, const Patience& patience);
  // Of the first record that is stamped later than this.
  std::optional<std::int64_t> first_offset_after(const std::string& name, int partition, std::int64_t timestamp,
                                                 const Patience& patience);

  void produce(const std::string& name, const KafkaRecord& record, const Patience& patience);

 private:
  std::int64_t list_offset(const std::string& name, int partition, std::int64_t which, const Patience& patience);
  void set_callbacks(rd_kafka_conf_t& conf);
  void hear(rd_kafka_resp_err_t code, const std::string& text);

  Connection connection_;
  ClientRecipe recipe_;
  std::string connection_trouble_;
  std::optional<std::string> login_trouble_;
  std::map<std::string, Owned<rd_kafka_topic_t, rd_kafka_topic_destroy>> topics_;
  rd_kafka_t* handle_ = nullptr;
};

OwnedError error_from(rd_kafka_resp_err_t code);  // Null for no error.

}  // namespace spotplan

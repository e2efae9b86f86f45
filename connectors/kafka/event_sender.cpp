#include "kafka/event_sender.hpp"

#include "kafka/client.hpp"
#include "kafka/cluster.hpp"
#include "kafka/home_partition.hpp"
#include "kafka/recipes.hpp"
#include "text/words.hpp"

namespace spotplan {

class EventSender::Parts {
 public:
  Parts(const KafkaSettings& kafka, const Connection& connection, const Patience& patience)
      : topic_{kafka.topics.events},
        patience_{patience},
        client_{connection, recipe()},
        partitions_{Cluster{connection, patience}.ensure(TopicSpecs{kafka.topics}.events, kafka.partitions)} {
    client_.count_partitions(topic_, patience_);  // Or the first record waits a second for the topic's leader.
  }

  void send(std::string_view plan, std::string event) {
    tallying([&] {
      client_.produce(topic_, {std::string{plan}, std::move(event), home_partition(plan, partitions_)}, patience_);
      ++sent_;
      client_.serve();
    });
  }

  std::vector<PartitionOffset> flush() {
    tallying([&] {
      client_.persist("write to the topic " + topic_, patience_,
                      [&](int timeout_ms) { return error_from(rd_kafka_flush(client_.get(), timeout_ms)); });
    });
    sent_ = 0;
    return std::exchange(delivered_, {});
  }

 private:
  ClientRecipe recipe() {
    ClientRecipe recipe = sender_recipe();
    recipe.on_delivery = [this](const rd_kafka_message_t& message) { note(message); };
    return recipe;
  }

  void note(const rd_kafka_message_t& message) {
    if (message.err == RD_KAFKA_RESP_ERR_NO_ERROR) {
      delivered_.push_back({message.partition, message.offset, rd_kafka_message_timestamp(&message, nullptr)});
    }
    if (first_failure_ == RD_KAFKA_RESP_ERR_NO_ERROR) first_failure_ = message.err;
  }

  void tallying(const std::function<void()>& step) {
    try {
      step();
      if (const auto code = first_failure_) {
        throw client_.error("write to the topic " + topic_, code, rd_kafka_err2str(code));
      }
    } catch (const KafkaError& error) {
      throw KafkaError{error.fault(), std::string{error.what()} + ". The broker confirmed " +
                                          std::to_string(delivered_.size()) + " of " + counted(sent_, "event")};
    }
  }

  std::string topic_;
  Patience patience_;
  Client client_;
  int partitions_;
  std::size_t sent_ = 0;
  std::vector<PartitionOffset> delivered_;
  rd_kafka_resp_err_t first_failure_ = RD_KAFKA_RESP_ERR_NO_ERROR;
};

EventSender::EventSender(const KafkaSettings& kafka, const Patience& patience)
    : parts_{std::make_unique<Parts>(kafka, connection_to(kafka), patience)} {}

EventSender::~EventSender() = default;

void EventSender::send(std::string_view plan, std::string event) { parts_->send(plan, std::move(event)); }

std::vector<PartitionOffset> EventSender::flush() { return parts_->flush(); }

}  // namespace spotplan

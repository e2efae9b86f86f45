#include "kafka/mock_broker.hpp"

#include "kafka/client.hpp"

#include <librdkafka/rdkafka_mock.h>

namespace spotplan {

struct MockBroker::Parts {
  Client host{{}, {}};
  Owned<rd_kafka_mock_cluster_t, rd_kafka_mock_cluster_destroy> cluster{rd_kafka_mock_cluster_new(host.get(), 1)};
};

MockBroker::MockBroker(const KafkaSettings& kafka) : parts_{std::make_unique<Parts>()} {
  if (!parts_->cluster) throw KafkaError{KafkaFault::other, "cannot start the embedded broker on 127.0.0.1"};
  const TopicSettings& topics = kafka.topics;
  for (const std::string& topic : {topics.events, topics.schedules, topics.state, topics.rejected}) {
    rd_kafka_mock_topic_create(parts_->cluster.get(), topic.c_str(), kafka.partitions, 1);
  }
}

MockBroker::~MockBroker() = default;

std::string MockBroker::address() const { return rd_kafka_mock_cluster_bootstraps(parts_->cluster.get()); }

}  // namespace spotplan

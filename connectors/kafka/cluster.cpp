#include "kafka/cluster.hpp"

#include <span>
#include <thread>

#include "kafka/client.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

using OwnedEvent = Owned<rd_kafka_event_t, rd_kafka_event_destroy>;
using AdminRequest = std::function<void(const rd_kafka_AdminOptions_t*, rd_kafka_queue_t*)>;

// Null if the broker does not know the request.
OwnedEvent administer(Client& client, const std::string& task, const Patience& patience, const AdminRequest& request) {
  OwnedEvent answer;
  client.persist(task, patience, [&](int timeout_ms) {
    const Owned<rd_kafka_AdminOptions_t, rd_kafka_AdminOptions_destroy> options{
        rd_kafka_AdminOptions_new(client.get(), RD_KAFKA_ADMIN_OP_ANY)};
    rd_kafka_AdminOptions_set_request_timeout(options.get(), timeout_ms, nullptr, 0);
    const OwnedQueue answers{rd_kafka_queue_new(client.get())};
    request(options.get(), answers.get());
    answer.reset(rd_kafka_queue_poll(answers.get(), -1));
    const rd_kafka_resp_err_t code = rd_kafka_event_error(answer.get());
    if (code != RD_KAFKA_RESP_ERR__UNSUPPORTED_FEATURE) return error_from(code);
    answer.reset();
    return OwnedError{};
  });
  return answer;
}

// The embedded broker names no controller, so a request for one would wait for ever instead of being refused.
bool is_embedded(const Client& client) {
  char* id = rd_kafka_clusterid(client.get(), 0);
  const bool embedded = id != nullptr && std::string_view{id}.starts_with("mockCluster");
  rd_kafka_mem_free(client.get(), id);
  return embedded;
}

ClientRecipe cluster_recipe(const std::string& group) {
  ClientRecipe recipe{.type = RD_KAFKA_CONSUMER,
                      .fixed = {{"enable.auto.commit", "false"}, {"isolation.level", "read_uncommitted"}}};
  if (!group.empty()) recipe.fixed["group.id"] = group;
  return recipe;
}

}  // namespace

Cluster::Cluster(const Connection& connection, Patience patience, const std::string& group)
    : patience_{std::move(patience)}, client_{std::make_unique<Client>(connection, cluster_recipe(group))} {}

Cluster::~Cluster() = default;

int Cluster::count_partitions(const std::string& topic) { return client_->count_partitions(topic, patience_); }

int Cluster::ensure(const TopicSpec& topic, int partitions) {
  constexpr int most_looks = 200;  // A new topic takes a moment to reach every broker.
  for (int look = 0;; ++look) {
    try {
      return count_partitions(topic.name);
    } catch (const KafkaError& error) {
      if (error.fault() != KafkaFault::no_topic || look == most_looks) throw;
    }
    if (look == 0) create(topic, partitions);
    std::this_thread::sleep_for(std::chrono::milliseconds{25});
  }
}

// A hosted cluster may have rules against the tuning. Each refusal drops the setting that it names, or else all of it.
void Cluster::create(const TopicSpec& topic, int partitions) {
  TopicConfig tuning = topic.tuning;
  while (true) {
    TopicConfig config = topic.needed;
    config.insert(tuning.begin(), tuning.end());
    const std::optional<Refusal> refusal = try_to_create(topic.name, partitions, config);
    if (!refusal) return;
    if (!refusal->of_settings || tuning.empty()) {
      std::string advice = counted(partitions, "partition");
      for (const auto& [name, value] : topic.needed) advice += ", " + name + "=" + value;
      throw KafkaError{KafkaFault::no_topic, "the topic " + topic.name +
                                                 " is missing and the broker will not create it (" + refusal->cause +
                                                 "). Create it with " + advice};
    }
    const auto is_named = [&](const auto& setting) { return refusal->cause.find(setting.first) != std::string::npos; };
    if (std::erase_if(tuning, is_named) == 0) tuning.clear();
  }
}

std::optional<Cluster::Refusal> Cluster::try_to_create(const std::string& topic, int partitions,
                                                       const TopicConfig& config) {
  constexpr int brokers_replication = -1;
  const Owned<rd_kafka_NewTopic_t, rd_kafka_NewTopic_destroy> wanted{
      rd_kafka_NewTopic_new(topic.c_str(), partitions, brokers_replication, nullptr, 0)};
  for (const auto& [name, value] : config) rd_kafka_NewTopic_set_config(wanted.get(), name.c_str(), value.c_str());
  const OwnedEvent answer =
      administer(*client_, "create the topic " + topic, patience_, [&](const auto* options, auto* answers) {
        rd_kafka_NewTopic_t* list = wanted.get();
        rd_kafka_CreateTopics(client_->get(), &list, 1, options, answers);
      });
  rd_kafka_resp_err_t code = RD_KAFKA_RESP_ERR__UNSUPPORTED_FEATURE;
  const char* cause = nullptr;
  if (answer) {
    std::size_t count = 0;
    const auto* result = *rd_kafka_CreateTopics_result_topics(rd_kafka_event_CreateTopics_result(answer.get()), &count);
    code = rd_kafka_topic_result_error(result);
    cause = rd_kafka_topic_result_error_string(result);
  }
  if (code == RD_KAFKA_RESP_ERR_NO_ERROR || code == RD_KAFKA_RESP_ERR_TOPIC_ALREADY_EXISTS) return std::nullopt;
  return Refusal{code == RD_KAFKA_RESP_ERR_POLICY_VIOLATION || code == RD_KAFKA_RESP_ERR_INVALID_CONFIG,
                 printable(cause != nullptr ? cause : rd_kafka_err2str(code))};
}

std::optional<TopicConfig> Cluster::config(const std::string& topic) {
  if (is_embedded(*client_)) return std::nullopt;
  const std::string task = "read the settings of the topic " + topic;
  const Owned<rd_kafka_ConfigResource_t, rd_kafka_ConfigResource_destroy> wanted{
      rd_kafka_ConfigResource_new(RD_KAFKA_RESOURCE_TOPIC, topic.c_str())};
  const OwnedEvent answer = administer(*client_, task, patience_, [&](const auto* options, auto* answers) {
    rd_kafka_ConfigResource_t* list = wanted.get();
    rd_kafka_DescribeConfigs(client_->get(), &list, 1, options, answers);
  });
  if (!answer) return std::nullopt;
  std::size_t count = 0;
  const auto* result =
      *rd_kafka_DescribeConfigs_result_resources(rd_kafka_event_DescribeConfigs_result(answer.get()), &count);
  if (const auto code = rd_kafka_ConfigResource_error(result)) throw client_->error(task, code, rd_kafka_err2str(code));
  TopicConfig config;
  const auto* entries = rd_kafka_ConfigResource_configs(result, &count);
  for (const auto* entry : std::span{entries, count}) {
    if (const char* value = rd_kafka_ConfigEntry_value(entry)) config[rd_kafka_ConfigEntry_name(entry)] = value;
  }
  return config;
}

OffsetRange Cluster::offsets(const std::string& topic, int partition) {
  return client_->offsets(topic, partition, patience_);
}

std::optional<std::int64_t> Cluster::first_offset_after(const std::string& topic, int partition,
                                                        std::int64_t timestamp) {
  return client_->first_offset_after(topic, partition, timestamp, patience_);
}

std::optional<GroupOffset> Cluster::committed(const std::string& topic, int partition) {
  const OwnedPartitions list{rd_kafka_topic_partition_list_new(1)};
  const auto* entry = rd_kafka_topic_partition_list_add(list.get(), topic.c_str(), partition);
  client_->persist("read the group's offsets", patience_, [&](int timeout_ms) {
    return error_from(rd_kafka_committed(client_->get(), list.get(), timeout_ms));
  });
  if (entry->offset < 0) return std::nullopt;
  if (entry->metadata == nullptr) return GroupOffset{entry->offset};
  return GroupOffset{entry->offset, {static_cast<const char*>(entry->metadata), entry->metadata_size}};
}

}  // namespace spotplan

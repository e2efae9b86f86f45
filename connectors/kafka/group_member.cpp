#include "kafka/group_member.hpp"

#include <algorithm>
#include <span>

#include "kafka/client.hpp"
#include "kafka/faults.hpp"
#include "kafka/recipes.hpp"

namespace spotplan {

class GroupMember::Parts {
 public:
  Parts(const Connection& connection, const std::string& group, const std::string& topic, std::function<void()> wake)
      : task_{"stay in the group " + group},
        client_{std::make_unique<Client>(connection, recipe(connection, group))},
        queue_{rd_kafka_queue_get_consumer(client_->get())} {
    queue_.wake_with(std::move(wake));
    const OwnedPartitions topics{rd_kafka_topic_partition_list_new(1)};
    rd_kafka_topic_partition_list_add(topics.get(), topic.c_str(), RD_KAFKA_PARTITION_UA);
    if (const auto code = rd_kafka_subscribe(client_->get(), topics.get())) {
      throw client_->error(task_, code, rd_kafka_err2str(code));
    }
  }

  // Before 2.3, librdkafka aborts the process when it destroys a member that has joined and has had no assignment
  // yet. Such a one is closed and silenced, and then left.
  ~Parts() {
    constexpr int mended_in = 0x020300ff;
    const bool at_risk = !was_assigned_ && rd_kafka_version() < mended_in && has_begun_to_join();
    rd_kafka_consumer_close(client_->get());
    // Closing can still bring the assignment.
    if (at_risk && !was_assigned_) rd_kafka_set_log_level(client_.release()->get(), -1);
  }
  Parts(const Parts&) = delete;
  Parts& operator=(const Parts&) = delete;

  std::vector<GroupChange> poll() {
    client_->serve();
    // A rebalance ends a poll as an empty queue does, so it takes the length to tell them apart.
    do {
      const OwnedMessage message{rd_kafka_consumer_poll(client_->get(), 0)};
      if (message && fault_of(message->err) != KafkaFault::unreachable) {
        throw client_->error(task_, message->err, rd_kafka_message_errstr(message.get()));
      }
    } while (rd_kafka_queue_length(queue_.get()) > 0);
    return std::exchange(changes_, {});
  }

 private:
  // The member id comes one answer before the protocol, so a join that ends just after this question is seen too.
  [[nodiscard]] bool has_begun_to_join() const {
    char* id = rd_kafka_memberid(client_->get());
    const bool has_id = id != nullptr && *id != '\0';
    if (id != nullptr) rd_kafka_mem_free(client_->get(), id);
    const char* protocol = rd_kafka_rebalance_protocol(client_->get());
    return has_id || (protocol != nullptr && std::string_view{protocol} != "NONE");
  }

  ClientRecipe recipe(const Connection& connection, const std::string& group) {
    ClientRecipe recipe = member_recipe(connection, group);
    recipe.on_rebalance = [this](auto what, const auto& list) { rebalance(what, list); };
    return recipe;
  }

  void rebalance(rd_kafka_resp_err_t what, const rd_kafka_topic_partition_list_t& list) {
    const bool won = what == RD_KAFKA_RESP_ERR__ASSIGN_PARTITIONS;
    was_assigned_ = was_assigned_ || won;
    GroupChange& change = changes_.emplace_back(GroupChange{won ? GroupChange::Kind::won : GroupChange::Kind::revoked});
    for (const auto& entry : std::span{list.elems, static_cast<std::size_t>(list.cnt)}) {
      change.partitions.push_back(entry.partition);
    }
    // The group keeps its own account of what we own. This list is only what to fetch.
    const OwnedPartitions none{rd_kafka_topic_partition_list_new(0)};
    const OwnedError closing{
        (won ? rd_kafka_incremental_assign : rd_kafka_incremental_unassign)(client_->get(), none.get())};
  }

  std::string task_;
  std::vector<GroupChange> changes_;
  bool was_assigned_ = false;
  std::unique_ptr<Client> client_;
  WakingQueue queue_;
};

GroupMember::GroupMember(const Connection& connection, const std::string& group, const std::string& topic,
                         std::function<void()> wake)
    : parts_{std::make_unique<Parts>(connection, group, topic, std::move(wake))} {}

GroupMember::~GroupMember() = default;

std::vector<GroupChange> GroupMember::poll() { return parts_->poll(); }

}  // namespace spotplan

#pragma once

#include <functional>
#include <optional>
#include <thread>

#include "service/cluster/topics.hpp"
#include "service/runtime/context.hpp"

namespace spotplan {

// A thread that prepares the topics, and then keeps asking whether they and the broker are still as they were.
class ClusterWatch {
 public:
  // Both are called on the loop, after each look.
  struct Listener {
    std::function<void(const TopicShapes&)> well;
    std::function<void(const Trouble&)> troubled;
  };

  ClusterWatch(ServiceContext& context, Listener listener);

 private:
  void watch(const std::stop_token& stop);
  void look(Cluster& cluster);
  int count_or_remake(Cluster& cluster, const TopicSpec& topic);

  ServiceContext& context_;
  KafkaSettings kafka_;
  Listener listener_;
  std::optional<TopicShapes> shapes_;
  SteadyClock::time_point inspected_;
  std::optional<SteadyClock::time_point> missing_since_;  // Of any topic.
  std::jthread thread_;
};

}  // namespace spotplan

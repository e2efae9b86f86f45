#include "service/cluster/cluster_watch.hpp"

#include <condition_variable>

#include "text/words.hpp"

namespace spotplan {

using namespace std::chrono_literals;

ClusterWatch::ClusterWatch(ServiceContext& context, Listener listener)
    : context_{context},
      kafka_{context.settings.kafka},
      listener_{std::move(listener)},
      thread_{[this](const std::stop_token& stop) { watch(stop); }} {}

void ClusterWatch::watch(const std::stop_token& stop) {
  std::optional<Cluster> cluster;
  std::mutex mutex;
  std::condition_variable_any stopped;
  std::unique_lock lock{mutex};
  while (!stop.stop_requested()) {
    auto pause = 5s;
    try {
      if (!cluster) cluster.emplace(context_.connection, Patience{3s, [&] { return stop.stop_requested(); }});
      look(*cluster);
      context_.loop.post([well = listener_.well, shapes = *shapes_] { well(shapes); });
    } catch (const std::exception& error) {
      Trouble trouble = trouble_from(error);
      // Secrets are read once, so one that never worked will not start to.
      if (!shapes_ && trouble.alarm == Alarm::login_failed) trouble.halts = true;
      context_.loop.post([troubled = listener_.troubled, trouble] { troubled(trouble); });
      inspected_ = {};
      pause = trouble.alarm == Alarm::broker_down ? 0s : 1s;  // It has just waited for the broker.
    }
    stopped.wait_for(lock, stop, pause + 100ms, [] { return false; });
  }
}

void ClusterWatch::look(Cluster& cluster) {
  if (!shapes_) {
    shapes_ = inspect_topics(cluster, kafka_, MissingTopics::create, &context_.log);
  } else {
    const std::string& events = kafka_.topics.events;
    require_partition_count(events, shapes_->events.partitions, cluster.count_partitions(events));
    const TopicSpecs specs{kafka_.topics};
    const int state = count_or_remake(cluster, specs.state);
    // To halt would lose the state that the owners of the missing partitions hold.
    if (state < shapes_->events.partitions) {
      throw KafkaError{KafkaFault::no_topic, "the topic " + specs.state.name + " has " + counted(state, "partition") +
                                                 " and needs " + std::to_string(shapes_->events.partitions) +
                                                 ". Add the rest"};
    }
    const int schedules = count_or_remake(cluster, specs.schedules);
    const int rejected = count_or_remake(cluster, specs.rejected);
    missing_since_.reset();
    const bool as_before = schedules == shapes_->schedules.partitions && rejected == shapes_->rejected.partitions;
    if (as_before && inspected_ != SteadyClock::time_point{} && SteadyClock::now() - inspected_ < 60s) return;
    shapes_ = inspect_topics(cluster, kafka_, MissingTopics::report, nullptr);
  }
  inspected_ = SteadyClock::now();
}

// Whoever deleted the topic gets a little time to make it again in their own way. The owners then refill it.
int ClusterWatch::count_or_remake(Cluster& cluster, const TopicSpec& topic) {
  try {
    return cluster.count_partitions(topic.name);
  } catch (const KafkaError& error) {
    if (error.fault() != KafkaFault::no_topic) throw;
    if (!missing_since_) missing_since_ = SteadyClock::now();
    if (SteadyClock::now() - *missing_since_ < 20s) throw;
    return cluster.ensure(topic, shapes_->events.partitions);
  }
}

}  // namespace spotplan

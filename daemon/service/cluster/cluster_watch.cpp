#include "service/cluster/cluster_watch.hpp"

#include <condition_variable>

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
    if (inspected_ != SteadyClock::time_point{} && SteadyClock::now() - inspected_ < 60s) return;
    // To create a topic that someone has deleted would hide the loss.
    shapes_ = inspect_topics(cluster, kafka_, MissingTopics::report, nullptr);
  }
  inspected_ = SteadyClock::now();
}

}  // namespace spotplan

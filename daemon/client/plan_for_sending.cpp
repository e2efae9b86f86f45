#include "client/plan_for_sending.hpp"

#include "cli/flags.hpp"
#include "client/receipt.hpp"
#include "client/stored_plan.hpp"
#include "kafka/cluster.hpp"
#include "kafka/home_partition.hpp"
#include "plan/plan.hpp"
#include "state/whereabouts.hpp"

namespace spotplan {

RunningPlan running_plan(const Settings& settings, const std::string& name) {
  const auto latest_spots = [&] {
    std::vector<Missed> misses;
    for (LatestSpot& spot : latest_spots_of(read_stored_plan(settings.kafka, name))) {
      misses.push_back({std::move(spot.commercial), std::move(spot.break_id)});
    }
    return misses;
  };
  const auto schedule_of = [&](TimeSpan span) {
    Plan plan{name, settings.for_plan(name), read_stored_plan(settings.kafka, name)};
    plan.advance(std::chrono::floor<Length>(std::chrono::system_clock::now()));
    ScheduleView view = plan.view_of(span);
    if (view.summary.running) view.summary.running->now = plan.now();
    return view;
  };
  return {latest_spots, schedule_of};
}

PlanState state_after_all_events(const KafkaSettings& kafka, const std::string& plan, Length timeout) {
  try {
    Cluster cluster{connection_to(kafka), {}};
    const int partition = home_partition(plan, cluster.count_partitions(kafka.topics.events));
    const OffsetRange range = cluster.offsets(kafka.topics.events, partition);
    if (range.end > range.first)
      await_daemon(kafka, {partition, range.end}, std::min<Length>(timeout, std::chrono::seconds{10}));
  } catch (const KafkaError& error) {
    if (error.fault() != KafkaFault::no_topic) throw;
  } catch (const std::runtime_error& error) {
    warn(std::string{error.what()} + ", so this log cannot replace one that it has not read yet");
  }
  return find_stored_plan(kafka, plan).value_or(PlanState{});
}

}  // namespace spotplan

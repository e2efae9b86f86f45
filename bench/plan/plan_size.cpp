// Whether an event costs the same in a plan at its limits as in a small one with the same horizon, and how fast such
// a plan is taken in and restored. Usage: plan_size [COMMERCIALS [EVENTS]]
#include "plan/measuring.hpp"
#include "plan/synthetic_hours.hpp"
#include "state/state_records.hpp"

namespace spotplan::bench {
namespace {

enum class Shape { windows, no_release, no_breaks };

struct Costs {
  double intake_ms = 0;
  double restore_ms = 0;
  double event_ms = 0;
  double worst_event_ms = 0;
};

Instance bookings(Shape shape, std::size_t commercials) {
  Instance all;
  for (int hour = 0; all.commercials.size() < commercials; ++hour) {
    Instance one = synthetic_hour({.channels = 30, .percent_sold = 85}, hour);
    if (shape != Shape::no_breaks || hour < 3)
      all.breaks.insert(all.breaks.end(), one.breaks.begin(), one.breaks.end());
    all.commercials.insert(all.commercials.end(), one.commercials.begin(), one.commercials.end());
  }
  all.commercials.resize(commercials);
  for (Commercial& commercial : all.commercials) {
    if (shape == Shape::no_release) commercial.release.reset();
  }
  // Short and unsold breaks fill the plan up to a quarter as many as it has commercials, as the two limits are.
  for (int k = 0; shape != Shape::no_breaks && all.breaks.size() < commercials / 4; ++k) {
    const Time start = first_hour + std::chrono::minutes{180 + k};
    all.breaks.push_back({"spare-" + std::to_string(k), "SPARE", start, start + std::chrono::seconds{30}});
  }
  return all;
}

Costs measure(Shape shape, std::size_t commercials, int events) {
  const Instance all = bookings(shape, commercials);
  // The look-ahead uses all the time that it gets wherever room is short.
  Plan plan{"size", {.solver = {.time_limit = std::chrono::milliseconds{100}}}};
  StateReader topic;
  std::vector<StateRecord> records;
  const auto publish = [&](Time now) {
    plan.settle(now);
    records = encode_state(plan.name(), plan.take_changes());
  };
  Costs costs;
  costs.intake_ms = milliseconds_for([&] {
    send_all(plan, all, first_hour);
    publish(first_hour);
  });
  costs.restore_ms = milliseconds_for([&] {
    for (const StateRecord& record : records) topic.add(record.key, record.value);
    const Plan restored{plan.name(), plan.settings(), std::move(topic.take().at(plan.name()))};
  });
  records = {};

  // In turn: a booking anywhere in the plan, its cancellation, and whatever time brings next.
  std::vector<double> times;
  Dice dice{1};
  Time now = first_hour;
  for (int number = 0; number < events; ++number) {
    Commercial commercial = dice.one_of(all.commercials);
    commercial.id = "new-" + std::to_string(number / 3);
    if (number % 3 == 2) now = plan.next_wake().value_or(now);
    const double time = milliseconds_for([&] {
      if (number % 3 == 0) apply_or_throw(plan, {{{commercial}}}, now);
      if (number % 3 == 1) apply_or_throw(plan, {{{CancelCommercial{commercial.id}}}}, now);
      plan.advance(now);
      answer_of(plan, now, plan.settings().solver.publish_after);
      records = encode_state(plan.name(), plan.take_changes());
    });
    times.push_back(time);
    publish(now);  // The daemon looks ahead in the background, so that is not timed.
  }
  costs.event_ms = quantile(times, 0.5);
  costs.worst_event_ms = quantile(times, 0.95);
  return costs;
}

bool plan_size(const std::vector<std::string>& words) {
  constexpr std::size_t small = 5000;
  const std::size_t large = words.empty() ? PlanLimits{}.commercials - 1 : std::max(small, std::stoul(words[0]));
  const int events = words.size() < 2 ? 90 : std::stoi(words[1]);
  bool met = true;
  std::puts("shape        commercials  intake ms  restore ms  event ms  event p95  against small");
  for (const auto& [shape, name] : {std::pair{Shape::windows, "windows"}, std::pair{Shape::no_release, "no release"},
                                    std::pair{Shape::no_breaks, "no breaks"}}) {
    const Costs base = measure(shape, small, events);
    for (const auto& [size, costs] : {std::pair{small, base}, std::pair{large, measure(shape, large, events)}}) {
      std::printf("%-12s %11zu %10.0f %11.0f %9.2f %10.2f %14.2f\n", name, size, costs.intake_ms, costs.restore_ms,
                  costs.event_ms, costs.worst_event_ms, costs.event_ms / base.event_ms);
      met = met && (shape == Shape::no_breaks || costs.event_ms <= 2 * base.event_ms);
    }
  }
  std::puts("With no breaks, the schedule itself grows: it lists each commercial as unplaced.");
  return met;
}

}  // namespace
}  // namespace spotplan::bench

int main(int argc, char** argv) { return spotplan::bench::run_benchmark(argc, argv, spotplan::bench::plan_size); }

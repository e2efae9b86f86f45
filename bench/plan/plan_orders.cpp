// What a week of orders costs, against a plan a tenth its size. Usage: plan_orders [CHANNELS [EVENTS]]
// `plan_orders CHANNELS json` prints that week as an instance instead.
#include <sys/resource.h>

#include "plan/measuring.hpp"
#include "plan/week_of_orders.hpp"
#include "records/event_json.hpp"
#include "state/state_records.hpp"

namespace spotplan::bench {
namespace {

struct Costs {
  std::int64_t airings = 0;
  std::int64_t without_room = 0;
  double load_ms = 0;   // Until every airing has its room.
  double event_ms = 0;  // Until the horizon's answer is ready to commit.
  double order_ms = 0;  // Until a new order has its room.
  double worst_order_ms = 0;
  double resident_mb = 0;
};

double peak_resident_mb() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) / 1e3;
}

Costs measure(const Station& station, int rounds) {
  const Instance week = week_of_orders(station);
  Plan plan{"week", {.planning = {.rules = week.rules}, .solver = {.lateness_goal = Length{}}}};
  const auto store = [&] { encode_state(plan.name(), plan.take_changes()); };
  const auto settle = [&] {
    plan.settle(first_hour);
    store();
  };
  Costs costs;
  costs.load_ms = milliseconds_for([&] {
    send_all(plan, week, first_hour);
    for (const Order& order : week.orders) apply_or_throw(plan, {{{order}}}, first_hour);
    settle();
  });
  for (const OrderCounts& counts : plan.order_counts()) {
    costs.airings += counts.ordered;
    costs.without_room += counts.unplaced;
  }

  Dice dice{2};
  std::vector<double> events;
  std::vector<double> orders;
  for (int k = 0; k < rounds; ++k) {
    const Order order = draw_order(station, dice, "new-" + std::to_string(k));
    const Time soon = first_hour + std::chrono::hours{1};
    const Commercial urgent{.id = "urgent-" + std::to_string(k),
                            .duration = order.terms.duration,
                            .due = soon,
                            .expires = soon,
                            .channels = order.terms.channels};
    events.push_back(milliseconds_for([&] {
      apply_or_throw(plan, {{{urgent}}}, first_hour);
      answer_of(plan, first_hour, plan.settings().solver.publish_after);
      store();
    }));
    settle();
    orders.push_back(milliseconds_for([&] {
      apply_or_throw(plan, {{{order}}}, first_hour);
      settle();
    }));
  }
  costs.event_ms = quantile(events, 0.5);
  costs.order_ms = quantile(orders, 0.5);
  costs.worst_order_ms = quantile(orders, 1);
  costs.resident_mb = peak_resident_mb();
  return costs;
}

bool plan_orders(const std::vector<std::string>& words) {
  const int channels = words.empty() ? Station{}.channels : std::max(1, std::stoi(words[0]));
  if (words.size() > 1 && words[1] == "json")
    return std::puts(to_json(week_of_orders({.channels = channels})).c_str()) >= 0;
  const int rounds = words.size() > 1 ? std::stoi(words[1]) : 20;
  std::puts("channels  airings  without room  load ms  event ms  order ms  slowest order ms  peak MB");
  const auto row = [&](int count) {
    const Costs costs = measure({.channels = count}, rounds);
    std::printf("%8d %8lld %13lld %8.0f %9.2f %9.1f %17.1f %8.0f\n", count, static_cast<long long>(costs.airings),
                static_cast<long long>(costs.without_room), costs.load_ms, costs.event_ms, costs.order_ms,
                costs.worst_order_ms, costs.resident_mb);
    return costs;
  };
  const Costs small = row(std::max(1, channels / 10));  // First, since the peak of memory never falls.
  const Costs large = row(channels);
  const double time = large.load_ms / small.load_ms;
  const double memory = large.resident_mb / small.resident_mb;
  std::printf("The larger takes %.1f times the time to load, and %.1f times the memory.\n", time, memory);
  return time <= 15 && memory <= 15 && large.resident_mb <= 1000 && large.order_ms <= 1000;
}

}  // namespace
}  // namespace spotplan::bench

int main(int argc, char** argv) { return spotplan::bench::run_benchmark(argc, argv, spotplan::bench::plan_orders); }

#pragma once

#include <catch2/catch.hpp>

#include "plan_rig/desk.hpp"

namespace spotplan::rig {

inline constexpr double hour = 3600;
inline constexpr double week = 7 * 24 * hour;

// Each test runs twice: once as it reads, and once with a restart from the stored records after every step.
inline Desk open_desk(const PlanningSettings& planning = {}, PlanLimits limits = {}) {
  Desk desk{{.planning = planning, .solver = {.time_limit = std::chrono::hours{1}}}, limits};
  desk.restarts = GENERATE(false, true);
  return desk;
}

inline Update slot(const std::string& id, double start, double length, Break rest = {}) {
  rest.id = id;
  if (rest.channel.empty()) rest.channel = "NEWS";
  rest.start = at(start);
  rest.end = at(start + length);
  return {rest};
}

inline Update ad(const std::string& id, double length, double due, Commercial rest = {}) {
  rest.id = id;
  rest.duration = secs(length);
  rest.due = at(due);
  return {rest};
}

inline Update cancel(const std::string& id) { return {CancelCommercial{id}}; }
inline Update cancel_break(const std::string& id) { return {CancelBreak{id}}; }
inline Update missed(const std::string& id, const std::string& break_id) { return {Missed{id, break_id}}; }

inline constexpr Date monday{std::chrono::floor<std::chrono::days>(evening).time_since_epoch()};
inline constexpr double day = 24 * hour;

inline Update order(const std::string& id, int spots, int days = 1, Order rest = {}) {
  rest.terms.id = id;
  rest.terms.duration = secs(30);
  rest.flight = {monday, monday + std::chrono::days{days - 1}};
  rest.spots = spots;
  return {rest};
}

inline Update filler(const std::string& id, double length, bool elastic = false) {
  return {Filler{id, secs(length), elastic}};
}

// Wakes the plan whenever it asks, as the daemon does.
inline void run_until(Desk& desk, double seconds) {
  while (desk.plan.next_wake().value_or(Time::max()) < at(seconds)) {
    desk.clock = *desk.plan.next_wake();
    desk.solve();
  }
  desk.tick(seconds);
}

inline BreakView shown(const Desk& desk, const std::string& id) {
  for (const ChannelView& channel : desk.plan.view_of({}).channels) {
    const auto found = std::ranges::find(channel.breaks, id, &BreakView::id);
    if (found != channel.breaks.end()) return *found;
  }
  throw std::logic_error("there is no break " + id);
}

inline Update version(std::int64_t number, Update update) {
  update.version = number;
  return update;
}

//   600      630      660         1800              1860
//   | A      | B      |  B1        | free            |  B2
inline void book_two_breaks(Desk& desk) {
  desk.send({slot("B1", 600, 60), slot("B2", 1800, 60), ad("A", 30, 700), ad("B", 30, 800)});
  REQUIRE(desk.picture() == "B1[A B] B2[]");
}

}  // namespace spotplan::rig

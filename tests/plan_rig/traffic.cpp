#include "plan_rig/traffic.hpp"

#include "cues/scte35.hpp"
#include "plan_rig/desk.hpp"

namespace spotplan::rig {
namespace {

constexpr int commercial_ids = 30;
constexpr int break_ids = 14;
constexpr int break_ids_if_wide = 24;

}  // namespace

PlanSettings Traffic::draw_settings() {
  PlanSettings settings;
  settings.solver.time_limit = std::chrono::hours{1};  // Never reached, so that a seed repeats on any machine.
  settings.planning.horizon = secs(is_wide_ ? 1000 : 600);
  settings.planning.lock = secs(chance(80) ? 60 : 0);
  settings.planning.retention = secs(chance(70) ? 900 : 120);
  settings.planning.keep_booked = chance(50);
  settings.planning.rules.separation = static_cast<Separation>(between(0, 2));
  if (chance(35)) settings.planning.rules.hourly_cap = secs(30 * between(3, 8));
  if (settings.planning.keep_booked && chance(30)) settings.solver.lateness_goal = Length{};
  with_terms_ = chance(60);
  with_orders_ = chance(50);
  with_cues_ = chance(50);
  if (with_orders_ && chance(60)) settings.planning.time_zone = TimeZone{"Asia/Tehran"};  // It is 23:30 there.
  if (!with_terms_) return settings;
  Rules& rules = settings.planning.rules;
  if (chance(70)) rules.gaps.advertiser = secs(60 * between(1, 8));
  if (chance(30)) rules.gaps.category = secs(120);
  if (chance(30)) rules.gaps.order = secs(200);
  if (chance(30)) rules.caps = {{.limit = secs(30 * between(4, 12))}};
  settings.solver.spread = settings.solver.lateness_goal && chance(60);
  return settings;
}

void Traffic::add_terms(Commercial& commercial) {
  if (!with_terms_) return;
  if (chance(50)) commercial.advertiser = draw_id('A', 4);
  if (chance(5)) commercial.gaps.advertiser = secs(150 * between(0, 4));
  if (chance(10)) (chance(50) ? commercial.only : commercial.avoid) = {"kids"};
}

std::vector<std::string> Traffic::draw_few_channels() {
  std::vector<std::string> channels{draw_channel()};
  if (std::string second = draw_channel(); second != channels[0] && chance(60)) channels.push_back(std::move(second));
  return channels;
}

Order Traffic::draw_order() {
  const Date today{std::chrono::floor<std::chrono::days>(evening).time_since_epoch()};
  Order order{.terms = {.id = draw_id('O', 3), .duration = secs(15 * between(1, 2))},
              .flight = {today, today + std::chrono::days{between(0, 1)}},
              .spots = between(1, 4),
              .per = static_cast<Period>(between(0, 2))};
  if (chance(30)) order.terms.max_per_day = between(1, 2);
  if (chance(30)) order.copies = {{.id = "X", .share = 2}, {.id = "Y", .meta = R"({"cut":2})"}};
  if (is_wide_) order.terms.channels = draw_few_channels();
  add_terms(order.terms);
  return order;
}

Filler Traffic::draw_filler() { return {draw_id('F', 4), secs(5 * between(1, 4)), chance(20)}; }

Update Traffic::draw_order_or_filler() {
  const int roll = between(1, 100);
  if (roll <= 55) return {draw_order()};
  if (roll <= 70) return {CancelOrder{draw_id('O', 3)}};
  return roll <= 92 ? Update{draw_filler()} : Update{CancelFiller{draw_id('F', 4)}};
}

Event Traffic::draw_cue(const Snapshot& plan) {
  CueSignal signal{.action = chance(65)   ? CueSignal::Action::out
                             : chance(70) ? CueSignal::Action::in
                                          : CueSignal::Action::cancel,
                   .event_id = static_cast<std::uint32_t>(between(1, 3))};
  if (signal.action == CueSignal::Action::out && chance(70)) signal.duration = secs(15 * between(1, 8));
  const Time time = plan.now + secs(chance(60) ? 0 : between(-150, 40));
  return {{{Cue{draw_channel(), encode_scte35(signal), time, {signal}}}}};
}

Commercial Traffic::draw_commercial(Time now) {
  Commercial commercial{draw_id('C', commercial_ids), secs(7.5 * between(2, 6)), now + secs(between(-100, 1500))};
  if (chance(30)) commercial.release = now + secs(between(-100, 1100));
  if (chance(30)) commercial.expires = commercial.release.value_or(now) + secs(between(45, 1200));
  if (chance(20)) commercial.level = 1;
  if (chance(30)) commercial.weight = between(2, 4);
  if (chance(40)) commercial.channels = {draw_id('T', 3)};
  if (is_wide_ && chance(97)) commercial.channels = draw_few_channels();
  if (chance(10)) commercial.breaks = {draw_id('B', break_ids), draw_id('B', break_ids)};
  if (chance(25)) commercial.category = draw_id('K', 2);
  if (chance(10)) commercial.positions = {chance(50) ? between(1, 2) : -between(1, 2)};
  if (chance(10)) commercial.meta = R"({"title":"a \"spot\"","n":1.50})";
  add_terms(commercial);
  if (with_terms_ && chance(12)) commercial.same_break = draw_id('L', 2);
  return commercial;
}

Break Traffic::draw_break(const Snapshot& plan) {
  Break slot{draw_id('B', is_wide_ ? break_ids_if_wide : break_ids), draw_channel(),
             plan.now + secs(chance(15) ? between(-80, 80) : between(80, 1400))};
  const auto known = plan.breaks.find(slot.id);
  if (known != plan.breaks.end() && known->second.phase != Phase::cancelled && chance(60)) {
    if (chance(90)) slot.channel = known->second.slot.channel;
    slot.start = known->second.slot.start + secs(chance(30) ? 0 : between(-60, 120));
  }
  slot.end = slot.start + secs(15 * between(2, 6));
  if (chance(25)) slot.level = 2;
  if (chance(10)) slot.max_spots = between(0, 2);
  if (with_terms_ && chance(30)) slot.tags = {"kids"};
  if (with_cues_ && chance(35)) slot.floats_by = secs(30 * between(1, 6));
  return slot;
}

Update Traffic::draw_update(const Snapshot& plan) {
  const int roll = between(1, 100);
  Update update;
  if (with_orders_ && chance(15)) {
    update = draw_order_or_filler();
  } else if (roll <= 48) {
    update.what = draw_commercial(plan.now);
  } else if (roll <= 80) {
    update.what = draw_break(plan);
  } else if (roll <= 88) {
    update.what = CancelCommercial{draw_id('C', commercial_ids)};
  } else if (roll <= 92) {
    update.what = CancelBreak{draw_id('B', break_ids)};
  } else {
    Missed missed{draw_id('C', commercial_ids), draw_id('B', break_ids)};
    for (const auto& [id, state] : plan.commercials) {
      if (state.spot && chance(state.fixed() ? 50 : 5)) missed = {id, state.spot->break_id};
    }
    return {missed};
  }
  if (chance(60)) update.version = chance(85) ? ++version_ : between(0, static_cast<int>(version_));
  return update;
}

Event Traffic::draw_overrun(const Snapshot& plan) {
  const std::string channel = draw_channel();
  const Length delay = secs(between(-40, 200));
  Event overrun;
  for (const auto& [id, state] : plan.breaks) {
    if (state.slot.channel != channel || state.slot.end < plan.now - secs(100)) continue;
    Break slot = state.slot;
    slot.start += delay;
    slot.end += delay;
    overrun.updates.push_back({slot});
  }
  return overrun;
}

Event Traffic::draw_event(const Snapshot& plan) {
  if (!sent_.empty() && chance(12)) return sent_[between(0, static_cast<int>(sent_.size()) - 1)];
  if (with_cues_ && chance(15)) return sent_.emplace_back(draw_cue(plan));
  Event event = chance(8) ? draw_overrun(plan) : Event{{draw_update(plan)}};
  while (is_wide_ && plan.breaks.size() < 16 && event.updates.size() < 3) event.updates.push_back({draw_break(plan)});
  while (chance(plan.commercials.size() < 10 ? 70 : 20)) event.updates.push_back(draw_update(plan));
  return sent_.emplace_back(std::move(event));
}

}  // namespace spotplan::rig

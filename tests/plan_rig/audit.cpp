#include "plan_rig/audit.hpp"

#include <algorithm>

#include "plan_rig/desk.hpp"
#include "spotplan/orders.hpp"

namespace spotplan::rig {
namespace {

Length gap_between(const Commercial& one, const Commercial& other, const Gaps& rules) {
  Length gap{};
  const auto consider = [&](std::string Commercial::*key, std::optional<Length> Gaps::*length) {
    if ((one.*key).empty() || one.*key != other.*key) return;
    const Length usual = (rules.*length).value_or(Length{});
    gap = std::max({gap, (one.gaps.*length).value_or(usual), (other.gaps.*length).value_or(usual)});
  };
  if (!one.same_break.empty() && one.same_break == other.same_break) return gap;
  consider(&Commercial::advertiser, &Gaps::advertiser);
  consider(&Commercial::category, &Gaps::category);
  consider(&Commercial::order, &Gaps::order);
  return gap;
}

void expect_apart(const Snapshot& plan, const CommercialState& one, const CommercialState& other, const Gaps& rules) {
  const Length gap = gap_between(*one.commercial, *other.commercial, rules);
  if (gap == Length{} || one.spot->channel != other.spot->channel) return;
  const Break& own = plan.breaks.at(one.spot->break_id).slot;
  const Break slot = other.in_break() ? plan.breaks.at(other.spot->break_id).slot
                                      : Break{.start = other.spot->start, .end = other.spot->end};
  const Length between = std::max(own.start - slot.end, slot.start - own.end) - own.floats_by - slot.floats_by;
  expect(between >= gap, one.id() + " has locked too near " + other.id());
}

}  // namespace

void expect_new_locks_keep_the_rules(const Snapshot& before, const Snapshot& after, const PlanSettings& settings) {
  for (const auto& [id, state] : after.commercials) {
    const auto old = before.commercials.find(id);
    if (state.stage != Stage::locked || (old != before.commercials.end() && old->second.fixed())) continue;
    const Commercial& commercial = *state.commercial;
    const std::vector<std::string>& tags = after.breaks.at(state.spot->break_id).slot.tags;
    const auto has_one_of = [&](const auto& wanted) { return std::ranges::find_first_of(tags, wanted) != tags.end(); };
    expect((commercial.only.empty() || has_one_of(commercial.only)) && !has_one_of(commercial.avoid),
           id + " has locked in a break with the wrong tags");
    int on_that_day = 1;
    for (const auto& [other_id, other] : after.commercials) {
      if (other_id == id || !other.fixed()) continue;
      expect_apart(after, state, other, settings.planning.rules.gaps);
      const bool is_same_order = state.airing && other.airing && other.airing->order == state.airing->order;
      if (is_same_order && other.spot->date == state.spot->date) ++on_that_day;
    }
    expect(on_that_day <= commercial.max_per_day.value_or(on_that_day), id + " is one too many for its day");
  }
}

void expect_no_order_over_delivered(const Snapshot& plan, const Plan& counted) {
  for (const OrderCounts& counts : counted.order_counts()) {
    const OrderState& order = plan.orders.at(counts.order);
    std::map<std::string, std::int64_t> fixed;
    std::map<std::string, std::int64_t> to_come;
    std::int64_t aired = 0;
    for (const auto& [key, spots] : order.forgotten) {
      fixed[period_name(order.order->per, key.first)] += spots;
      aired += spots;
    }
    for (const auto& [id, state] : plan.commercials) {
      if (!state.airing || state.airing->order != counts.order) continue;
      if (state.fixed()) ++fixed[period_name(order.order->per, state.spot->date)];
      if (state.stage == Stage::aired) ++aired;
      if (state.stage == Stage::planning) ++to_come[airing_name(counts.order, id)->period];
    }
    for (const auto& [period, spots] : to_come) {
      expect(!order.cancelled && spots + fixed[period] <= order.order->spots, counts.order + " could air too often");
    }
    expect(counts.aired == aired && counts.expired >= 0 && counts.ordered == order.ordered,
           "the counts of " + counts.order + " are wrong");
  }
}

void expect_sound_fill(const Snapshot& plan) {
  for (const ChannelView& channel : plan.schedule->channels) {
    for (const BreakView& slot : channel.breaks) {
      std::vector<TimeSpan> taken;
      taken.reserve(slot.spots.size());
      for (const SpotView& spot : slot.spots) taken.push_back({spot.start, spot.end});
      for (const FillView& fill : slot.fill.value_or(std::vector<FillView>{})) {
        const auto overlaps = [&](const TimeSpan& other) { return other.from < fill.end && fill.start < other.until; };
        expect(fill.start >= slot.start && fill.end <= slot.end && std::ranges::none_of(taken, overlaps),
               "the fill of " + slot.id + " does not fit");
        taken.push_back({fill.start, fill.end});
      }
    }
  }
}

}  // namespace spotplan::rig

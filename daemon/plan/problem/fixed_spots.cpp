#include "plan/problem/fixed_spots.hpp"

#include <boost/unordered/unordered_flat_set.hpp>
#include <map>
#include <string_view>

#include "plan/problem/lineups.hpp"

namespace spotplan::running {
namespace {

using Spans = std::vector<TimeSpan>;

// In order, and with none overlapping.
Spans widened(Spans spans, Length by) {
  std::ranges::sort(spans, {}, &TimeSpan::from);
  Spans merged;
  for (const TimeSpan& span : spans) {
    if (merged.empty() || span.from - by > merged.back().until) merged.push_back({span.from - by, span.until + by});
    merged.back().until = std::max(merged.back().until, span.until + by);
  }
  return merged;
}

FixedSpot detached_spot(const CommercialState& state) {
  const Placement& spot = *state.spot;
  return {state.commercial.pointer(),
          std::make_shared<const Break>(Break{spot.break_id, spot.channel, spot.start, spot.end}), spot.start, spot.end,
          true};
}

const BreakState* break_of(const Ledger& ledger, const CommercialState& state) {
  if (state.fixed()) return state.in_break() ? &ledger.breaks.at(state.spot->break_id) : nullptr;
  if (state.stage != Stage::planning) return nullptr;
  return state.has_room() ? &ledger.breaks.at(state.later->break_id) : ledger.open_break_of(state);
}

// What lies within the reach of some breaks. A rule that crosses channels is one of an order, so on other channels only
// the spots of the same orders count.
class Surroundings {
 public:
  Surroundings(const Ledger& ledger, std::span<const BreakState* const> breaks,
               std::span<const CommercialState* const> commercials)
      : ledger_(ledger), seen_(breaks.begin(), breaks.end()) {
    const CommercialIndex& index = ledger.commercials.index();
    const Reach reach = index.reach();
    if (reach == Reach{} || commercials.empty()) return;
    const Length floats = 2 * ledger.breaks.index().longest_float();
    Spans all;
    for (const BreakState* state : breaks) {
      all.push_back({state->slot.start, state->slot.end});
      if (reach.on_its_channel > Length{}) on_channel_[state->slot.channel].push_back(all.back());
    }
    for (auto& [channel, spans] : on_channel_) spans = widened(std::move(spans), reach.on_its_channel + floats);
    if (reach.on_any_channel == Length{}) return;
    for (const CommercialState* state : commercials) {
      const std::string& order = state->commercial->order;
      if (!index.reaching_all_channels.contains(order) || !orders_.insert(order).second) continue;
      const auto& group = group_of(index.by_order, order);
      groups_.push_back(&group);
      commercials_of_orders_ += group.size();
    }
    if (!orders_.empty()) on_any_channel_ = widened(std::move(all), reach.on_any_channel + floats);
  }

  // Calls `visit(break, whole)` once for each. If not `whole`, only the spots for which `shares_order` holds count.
  template <class Visit>
  void for_each_break(const Visit& visit) {
    for (const auto& [channel, spans] : on_channel_) walk(channel, spans, true, visit);
    if (on_any_channel_.empty()) return;
    // Up to here, going by the orders is quicker than through the breaks of every channel.
    constexpr std::size_t few_for_each_channel = 500;
    if (commercials_of_orders_ <= few_for_each_channel * ledger_.breaks.index().by_channel.size()) {
      for (const BreakState* slot : new_breaks_of_orders()) visit(*slot, false);
      return;
    }
    for (const std::string& channel : names_of(ledger_.breaks.index().by_channel)) {
      walk(channel, on_any_channel_, false, visit);
    }
  }

  template <class Visit>
  void for_each_detached(const Visit& visit) const {
    const auto& detached = ledger_.commercials.index().detached;
    for (const std::string& channel : names_of(detached)) {
      const auto own = on_channel_.find(channel);
      const Time own_from = own == on_channel_.end() ? Time::max() : own->second.front().from;
      const Time from = on_any_channel_.empty() ? own_from : std::min(own_from, on_any_channel_.front().from);
      const auto& spots = detached.at(channel);
      for (auto entry = spots.lower_bound({from}); entry != spots.end(); ++entry) visit(*entry->state);
    }
  }

  [[nodiscard]] bool shares_order(const CommercialState& state) const {
    return orders_.contains(state.commercial->order);
  }
  bool is_first_sight(const BreakState& slot) { return seen_.insert(&slot).second; }

 private:
  ById<BreakState> new_breaks_of_orders() {
    ById<BreakState> breaks;
    for (const auto* group : groups_) {
      for (const CommercialState* state : *group) {
        const BreakState* slot = break_of(ledger_, *state);
        if (slot == nullptr) continue;
        const auto span = std::ranges::lower_bound(on_any_channel_, slot->slot.start, {}, &TimeSpan::until);
        if (span != on_any_channel_.end() && span->from <= slot->slot.end && is_first_sight(*slot)) breaks.insert(slot);
      }
    }
    return breaks;
  }

  template <class Group>
  static std::vector<std::string> names_of(const Groups<Group>& groups) {
    std::vector<std::string> names;
    names.reserve(groups.size());
    for (const auto& entry : groups) names.push_back(entry.first);
    std::ranges::sort(names);
    return names;
  }

  template <class Visit>
  void walk(const std::string& channel, const Spans& spans, bool whole, const Visit& visit) {
    const auto& breaks = group_of(ledger_.breaks.index().by_channel, channel);
    for (const TimeSpan& span : spans) {
      auto entry = breaks.lower_bound({span.from});
      while (entry != breaks.begin() && std::prev(entry)->state->slot.end >= span.from) --entry;
      for (; entry != breaks.end() && entry->key <= span.until; ++entry) {
        if (is_first_sight(*entry->state)) visit(*entry->state, whole);
      }
    }
  }

  const Ledger& ledger_;
  boost::unordered_flat_set<const BreakState*> seen_;
  std::map<std::string, Spans> on_channel_;
  Spans on_any_channel_;
  boost::unordered_flat_set<std::string_view, std::hash<std::string_view>> orders_;
  std::vector<const Unordered<CommercialState>*> groups_;  // Of those orders.
  std::size_t commercials_of_orders_ = 0;
};

template <class Test>
void add_spots(const Ledger& ledger, const BreakState& slot, const Test& counts, std::vector<FixedSpot>& fixed) {
  std::shared_ptr<const Break> shared;
  for (const auto& [state, start, end] : timed_lineup_of(ledger, slot)) {
    if (!counts(*state)) continue;
    if (!shared) shared = std::make_shared<const Break>(slot.slot);
    fixed.push_back({state->commercial.pointer(), shared, start, end, state->stage == Stage::aired});
  }
}

bool any_spot(const CommercialState& /*state*/) { return true; }

std::vector<const CommercialState*> partners_of(const Ledger& ledger,
                                                std::span<const CommercialState* const> commercials) {
  std::set<std::string_view> links;
  std::vector<const CommercialState*> partners;
  for (const CommercialState* state : commercials) {
    const std::string& link = link_of(*state->commercial);
    if (link.empty() || !links.insert(link).second) continue;
    const auto& group = group_of(ledger.commercials.index().by_link, link);
    partners.insert(partners.end(), group.begin(), group.end());
  }
  return partners;
}

}  // namespace

std::vector<FixedSpot> fixed_spots_around(const Ledger& ledger, std::span<const BreakState* const> breaks,
                                          std::span<const CommercialState* const> commercials, Counted counted) {
  std::vector<FixedSpot> fixed;
  Surroundings around{ledger, breaks, commercials};
  const auto add_break = [&](const BreakState& slot, bool whole) {
    if (counted == Counted::locked_and_aired && !slot.fixed()) return;
    add_spots(
        ledger, slot, [&](const CommercialState& state) { return whole || around.shares_order(state); }, fixed);
  };
  ById<CommercialState> detached;
  for (const CommercialState* partner : partners_of(ledger, commercials)) {
    const BreakState* slot = break_of(ledger, *partner);
    if (slot != nullptr && around.is_first_sight(*slot)) add_break(*slot, true);
    if (slot == nullptr && partner->fixed()) detached.insert(partner);
  }
  around.for_each_break(add_break);
  around.for_each_detached([&](const CommercialState& state) { detached.insert(&state); });
  for (const CommercialState* state : detached) fixed.push_back(detached_spot(*state));
  return fixed;
}

std::vector<FixedSpot> all_locked_and_aired(const Ledger& ledger) {
  ById<BreakState> breaks;
  for (const auto& [id, slot] : ledger.breaks.all()) {
    if (slot->fixed()) breaks.insert(slot.get());
  }
  std::vector<FixedSpot> fixed;
  for (const BreakState* slot : breaks) add_spots(ledger, *slot, any_spot, fixed);
  ById<CommercialState> detached;
  for (const auto& [channel, spots] : ledger.commercials.index().detached) {
    for (const auto& [end, state] : spots) detached.insert(state);
  }
  for (const CommercialState* state : detached) fixed.push_back(detached_spot(*state));
  return fixed;
}

std::vector<const BreakState*> breaks_within_reach(const Ledger& ledger, std::span<const BreakState* const> breaks,
                                                   std::span<const CommercialState* const> commercials) {
  std::vector<const BreakState*> near;
  Surroundings around{ledger, breaks, commercials};
  around.for_each_break([&](const BreakState& other, bool whole) {
    const auto shares_order = [&](const CommercialState* state) { return around.shares_order(*state); };
    if (!other.fixed() && (whole || std::ranges::any_of(lineup_of(ledger, other), shares_order)))
      near.push_back(&other);
  });
  return near;
}

void recheck_room_around(Ledger& ledger, const BreakState& slot) {
  const std::vector<const CommercialState*> spots = ledger.spots_of(slot);
  std::vector<const BreakState*> near = breaks_within_reach(ledger, std::array{&slot}, spots);
  for (const CommercialState* partner : partners_of(ledger, spots)) {
    if (partner->has_room()) near.push_back(&ledger.breaks.at(partner->later->break_id));
  }
  for (const BreakState* other : near) ledger.mark_for_recheck(*other);
}

}  // namespace spotplan::running

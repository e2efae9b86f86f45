#include "plan/details.hpp"

#include "plan/break_rules.hpp"
#include "plan/hourly_cap.hpp"
#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan::running {
namespace {

constexpr std::size_t most_named = 4;

std::string local_time(Time time, const PlanningSettings& planning) {
  const WallTime wall = planning.time_zone.wall_time(time);
  return format_date(wall) + ' ' + format_clock(wall);
}

std::string any_of_these(const std::vector<std::string>& names) {
  if (names.size() <= most_named) return joined(names, " or ");
  return joined(std::span{names}.first(most_named - 1), ", ") + " or " +
         counted(names.size() - most_named + 1, "other");
}

std::span<const std::string> first_few(const std::vector<std::string>& names) {
  return std::span{names}.first(std::min(names.size(), most_named));
}

// The first beyond the horizon that is not over by the release.
const BreakState* nearest_later(const Timeline<BreakState>& breaks, const Commercial& commercial,
                                const Ledger& ledger) {
  const Time from = start_after(commercial, ledger.now + ledger.planning.horizon);
  const auto next = breaks.lower_bound({from + Length{1}});
  if (next != breaks.begin()) {
    const BreakState* before = std::prev(next)->state;
    if (before->phase == Phase::later && before->slot.end > from) return before;
  }
  return next != breaks.end() && next->state->phase == Phase::later ? next->state : nullptr;
}

// What rules the break out, to follow its id. Empty if nothing does.
std::string obstacle(const BreakState& state, const Commercial& commercial, const PlanningSettings& planning) {
  if (state.phase == Phase::cancelled) return "is cancelled";
  if (state.fixed()) return state.phase == Phase::locked ? "is locked" : "has ended";
  const Break& slot = state.slot;
  if (could_take(slot, commercial, planning.rules)) return {};
  const Time start = start_after(commercial, slot.start);
  const Time end = start + commercial.duration;
  if (commercial.level && slot.level > *commercial.level) return "is level " + std::to_string(slot.level);
  if (commercial.duration > slot.end - slot.start) return "is " + format_seconds(slot.end - slot.start) + " s long";
  if (end > slot.end) return "ends too soon, at " + local_time(slot.end, planning);
  if (end > commercial.expires.value_or(end)) return "starts too late, at " + local_time(slot.start, planning);
  if (!admits(slot, commercial, start)) return "is on channel " + slot.channel;
  if (const auto cap = binding_cap(planning.rules, slot.channel); cap && commercial.duration > *cap) {
    return "is under an hourly cap of " + format_seconds(*cap) + " s";
  }
  return "has max_spots " + std::to_string(slot.max_spots.value_or(0)) +
         (commercial.positions.empty() ? "" : ", too few for its positions");
}

// For the breaks that it names, or else the nearest on each of its channels.
std::string obstacles(const Commercial& commercial, const Ledger& ledger) {
  std::string text;
  const auto tell = [&](const BreakState* state) {
    if (state == nullptr) return;
    const std::string what = obstacle(*state, commercial, ledger.planning);
    if (!what.empty()) text += "; " + state->id() + ' ' + what;
  };
  const BreakIndex& index = ledger.breaks.index();
  if (!commercial.breaks.empty()) {
    for (const std::string& id : first_few(commercial.breaks)) {
      const BreakState* state = ledger.breaks.find(id);
      if (state == nullptr) text.append("; ").append(id).append(" is not known");
      tell(state);
    }
  } else if (!commercial.channels.empty()) {
    for (const std::string& channel : first_few(commercial.channels)) {
      tell(nearest_later(group_of(index.by_channel, channel), commercial, ledger));
    }
  } else {
    tell(nearest_later(index.later, commercial, ledger));
  }
  return text;
}

}  // namespace

std::string why_stranded(const Commercial& commercial, const Ledger& ledger) {
  const PlanningSettings& planning = ledger.planning;
  std::string text =
      "no known break can still take it: it needs " + format_seconds(commercial.duration) + " s in a break";
  if (!commercial.breaks.empty()) text += " with the id " + any_of_these(commercial.breaks);
  if (commercial.level)
    text += " of level " + std::to_string(*commercial.level) + (commercial.level > 1 ? " or better" : "");
  if (!commercial.channels.empty()) text += " on channel " + any_of_these(commercial.channels);
  if (commercial.release) text += ", after its release at " + local_time(*commercial.release, planning);
  if (commercial.expires) text += ", before it expires at " + local_time(*commercial.expires, planning);
  return text + obstacles(commercial, ledger);
}

std::string why_expired(const Commercial& commercial, const PlanningSettings& planning) {
  if (commercial.expires) {
    return "it had not aired when it expired at " + local_time(*commercial.expires, planning) +
           "; to plan it again, send it with a later expires";
  }
  return "it had not aired " + format_length(planning.retention) + " (the retention) after it was due at " +
         local_time(commercial.due, planning) + "; to plan it again, send it with a later due";
}

}  // namespace spotplan::running

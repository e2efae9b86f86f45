#include "plan/publish/details.hpp"

#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan::running {
namespace {

constexpr std::size_t most_named = 4;

std::string local_time(Time time, const PlanningSettings& planning) {
  const WallTime wall = planning.time_zone.wall_time(time);
  return format_date(wall) + ' ' + format_clock(wall);
}

std::span<const std::string> first_few(const std::vector<std::string>& names) {
  return std::span{names}.first(std::min(names.size(), most_named));
}

// The first beyond the horizon that is not over by the release.
const BreakState* nearest_later(const BreakIndex::Breaks& breaks, const Commercial& commercial, const Ledger& ledger) {
  const Time from = std::max(airing_span(ledger.clock(), commercial).from, ledger.now + ledger.planning.horizon);
  const auto next = breaks.lower_bound({from + Length{1}});
  if (next != breaks.begin()) {
    const BreakState* before = std::prev(next)->state;
    if (before->phase == Phase::later && before->slot.end > from) return before;
  }
  return next != breaks.end() && next->state->phase == Phase::later ? next->state : nullptr;
}

// What rules the break out, to follow its id. Empty if nothing does.
std::string obstacle(const BreakState& state, const Commercial& commercial, const Ledger& ledger) {
  if (state.phase == Phase::cancelled) return "is cancelled";
  if (state.fixed()) return state.phase == Phase::locked ? "is locked" : "has ended";
  return why_not(ledger.planning.rules, ledger.clock(), state.slot, commercial);
}

// For the breaks that it names, or else the nearest on each of its channels.
std::string obstacles(const Commercial& commercial, const Ledger& ledger) {
  std::string text;
  const auto tell = [&](const BreakState* state) {
    if (state == nullptr) return;
    const std::string what = obstacle(*state, commercial, ledger);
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

std::string why_no_break(const Commercial& commercial, const Ledger& ledger) {
  return "no known break can still take it: it needs " + describe_needs(ledger.clock(), commercial) +
         obstacles(commercial, ledger);
}

std::string why_expired(const CommercialState& state, const PlanningSettings& planning) {
  const Commercial& commercial = *state.commercial;
  if (state.airing) {
    return "it had not aired when its period ended at " + local_time(state.airing->expires, planning) +
           "; to make up for it, change order " + state.airing->order + " or send another";
  }
  if (commercial.expires) {
    return "it had not aired when it expired at " + local_time(*commercial.expires, planning) +
           "; to plan it again, send it with a later expires";
  }
  return "it had not aired " + format_length(planning.retention) + " (the retention) after it was due at " +
         local_time(commercial.due, planning) + "; to plan it again, send it with a later due";
}

}  // namespace spotplan::running

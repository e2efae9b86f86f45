#include "rules/capped_spans.hpp"

#include <algorithm>

#include "rules/rule.hpp"

namespace spotplan::rules {
namespace {

Length until_next(Length time_of_day, Length reading) {
  constexpr Length day = std::chrono::days{1};
  const Length wait = (time_of_day - reading) % day;
  return wait > Length{} ? wait : wait + day;
}

// Steps by the wall clock, never past the end of an hour, so a change of the clocks needs no case of its own.
void add_parts(const Cap& cap, const Cap* source, const ClockHours& clock, TimeSpan times,
               std::vector<CappedPart>& parts) {
  for (Time from = times.from, until; from < times.until; from = until) {
    const Length reading = from.time_since_epoch() + clock.offset_at(from);
    const Length to_edge = std::min(until_next(cap.daypart.start, reading), until_next(cap.daypart.end, reading));
    until = std::min({times.until, clock.hour_end(from), from + to_edge});
    const std::optional<Date> date = date_in(cap.daypart, clock, from);
    if (!date || !cap.days.contains(*date)) continue;
    const CappedSpan span{source, *date, cap.per_hour ? clock.hour_start(from) : Time{}};
    if (!parts.empty() && parts.back().span == span && parts.back().until == from) {
      parts.back().until = until;
    } else {
      parts.push_back({span, cap.limit, from, until});
    }
  }
}

}  // namespace

std::vector<CappedPart> capped_parts(const Rules& rules, const ClockHours& clock, const Break& slot) {
  const TimeSpan widened{slot.start - slot.floats_by, slot.end + slot.floats_by};
  std::vector<CappedPart> parts;
  if (const auto limit = rules.cap_of(slot.channel))
    add_parts({.limit = *limit, .per_hour = true}, nullptr, clock, widened, parts);
  for (const Cap& cap : rules.caps) {
    if (cap.channels.empty() || is_among(slot.channel, cap.channels)) add_parts(cap, &cap, clock, widened, parts);
  }
  if (slot.floats_by == Length{}) return parts;
  // A span that ends within the widened break gets most from the earliest start, and one that begins there from the
  // latest. One that does both is charged with the whole break.
  for (CappedPart& part : parts) {
    const Time from = part.until == widened.until ? std::max(slot.start, part.from - slot.floats_by) : slot.start;
    part.until = part.from == widened.from ? std::min(slot.end, part.until + slot.floats_by) : slot.end;
    part.from = from;
  }
  return parts;
}

}  // namespace spotplan::rules

std::vector<spotplan::CappedTime> spotplan::capped_times(const Rules& rules, const ClockHours& clock,
                                                         const std::string& channel, TimeSpan within) {
  constexpr Length longest_span = std::chrono::hours{26};
  const Break all_around{.channel = channel, .start = within.from - longest_span, .end = within.until + longest_span};
  std::vector<CappedTime> times;
  for (const rules::CappedPart& part : rules::capped_parts(rules, clock, all_around)) {
    if (part.from < within.until && part.until > within.from) times.push_back({{part.from, part.until}, part.limit});
  }
  return times;
}

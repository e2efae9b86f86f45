#include "enumeration/limits.hpp"

#include <algorithm>

#include "enumeration/wall_clock.hpp"

namespace spotplan::enumeration {

UsageCounter::UsageCounter(const Instance& instance, const Break& slot) : instance_(instance), slot_(slot) {
  if (const auto cap = instance.rules.cap_of(slot.channel)) {
    add_spans(Limit::hourly_cap, {.limit = *cap, .per_hour = true});
  }
  for (int rule = 0; rule < std::ssize(instance.rules.caps); ++rule) {
    const Cap& cap = instance.rules.caps[rule];
    if (cap.channels.empty() || std::ranges::count(cap.channels, slot.channel) > 0) add_spans(rule, cap);
  }
}

// Spans are cut off at the ends of the time in which the break can air.
void UsageCounter::add_spans(int rule, const Cap& cap) {
  const Length margin = slot_.floats_by;
  for (Time from = slot_.start - margin, until; from < slot_.end + margin; from = until) {
    until = std::min(next_boundary(cap.daypart, instance_.clock, from), slot_.end + margin);
    const auto date = daypart_date(cap.daypart, instance_.clock, from);
    if (!date || !is_among(cap.days, *date)) continue;
    const Time hour = cap.per_hour ? start_of_hour(instance_.clock, from) : Time{};
    const Limit limit{rule, slot_.channel, *date, hour, cap.limit.count()};
    if (!spans_.empty() && spans_.back().limit == limit && spans_.back().until == from) {
      spans_.back().until = until;
    } else {
      spans_.push_back({limit, from, until});
    }
  }
}

Length UsageCounter::airtime_in(const CappedSpan& span, Time start, Time end) const {
  Length shift{};
  if (slot_.floats_by > Length{}) {
    // A span that reaches one end of the time in which the break can air holds the most when the break is at that end.
    // Any other, the break can lie inside or cover.
    const bool reaches_the_end = span.until >= slot_.end + slot_.floats_by;
    const bool reaches_the_start = span.from <= slot_.start - slot_.floats_by;
    if (reaches_the_end == reaches_the_start) return end - start;
    shift = reaches_the_end ? slot_.floats_by : -slot_.floats_by;
  }
  return std::min(end + shift, span.until) - std::max(start + shift, span.from);
}

void UsageCounter::add_airtime(Time start, Time end, Usage& usage) const {
  for (const CappedSpan& span : spans_) {
    if (const Length part = airtime_in(span, start, end); part > Length{}) usage[span.limit] += part.count();
  }
}

void UsageCounter::add_spot(const Commercial& commercial, Time start, Time end, Usage& usage) const {
  add_airtime(start, end, usage);
  if (!commercial.max_per_day) return;
  if (const auto date = daypart_date(commercial.daypart, instance_.clock, slot_.start)) {
    ++usage[{Limit::max_per_day, commercial.order, *date, {}, *commercial.max_per_day}];
  }
}

Usage fixed_usage(const Instance& instance) {
  Usage usage;
  for (const auto& [channel, start, end] : instance.fixed_airtime) {
    const Break slot{.channel = channel, .start = start, .end = end};
    Usage own;
    UsageCounter(instance, slot).add_airtime(start, end, own);
    for (const auto& [limit, amount] : own) {
      usage[{limit.rule, channel, limit.date, limit.hour, limit.most}] += amount;  // `channel` outlives `slot`.
    }
  }
  for (const FixedSpot& fixed : instance.fixed_spots) {
    UsageCounter(instance, *fixed.slot).add_spot(*fixed.commercial, fixed.start, fixed.end, usage);
  }
  return usage;
}

bool keeps_limits(const Usage& usage, const Usage& fixed) {
  return std::ranges::all_of(usage, [&](const auto& entry) {
    const auto& [limit, amount] = entry;
    return amount + (fixed.contains(limit) ? fixed.at(limit) : 0) <= limit.most;
  });
}

}  // namespace spotplan::enumeration

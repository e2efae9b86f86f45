// `hourly_cap` and `caps`: the most commercial time on a channel in a clock hour or a daypart.

#include <algorithm>
#include <cstdlib>
#include <map>

#include "rules/all_rules.hpp"
#include "rules/capped_spans.hpp"

namespace spotplan::rules {
namespace {

bool has_caps(const Rules& rules) { return rules.hourly_cap || !rules.channel_caps.empty() || !rules.caps.empty(); }

void describe_excess(const std::string& channel, const Cap* cap, Length excess, std::string& text) {
  wording::write(text, "would put ", channel, " ", excess, " over its ",
                 cap == nullptr || cap->per_hour ? "hourly cap" : "cap");
  if (cap != nullptr && cap->daypart != Daypart{}) wording::write(text, " for ", cap->daypart);
}

// The cap that the spot is furthest over by itself. Fixed spots do not count: they are others that take the room.
std::pair<Length, const Cap*> excess_alone(const Pairing& pairing) {
  const Rules& rules = pairing.rules;
  const Commercial& commercial = pairing.commercial;
  std::pair<Length, const Cap*> worst;
  if (!has_caps(rules)) return worst;
  const auto is_shorter = [&](const Cap& cap) { return cap.limit < commercial.duration; };
  if (rules.cap_of(pairing.slot.channel).value_or(Length::max()) >= commercial.duration &&
      std::ranges::none_of(rules.caps, is_shorter))
    return worst;
  // One that cannot be first is pushed on by the others, perhaps out of the span.
  const bool needs_others =
      !commercial.positions.empty() &&
      std::ranges::none_of(commercial.positions, [](int position) { return std::abs(position) == 1; });
  const Time start = pairing.earliest_start();
  for (const CappedPart& part : capped_parts(rules, pairing.clock, pairing.slot)) {
    if (needs_others && (part.from > pairing.slot.start || part.until < pairing.slot.end)) continue;
    const Length excess = airtime_in(part, start, start + commercial.duration) - part.limit;
    if (excess > worst.first) worst = {excess, part.span.cap};
  }
  return worst;
}

void describe_excess_alone(const Pairing& pairing, std::string& text) {
  const auto [excess, cap] = excess_alone(pairing);
  describe_excess(pairing.slot.channel, cap, excess, text);
  text += " with this spot alone";
}

void add_airtime_limits(const Instance& instance, Constraints& constraints) {
  if (!has_caps(instance.rules)) return;
  std::vector<AirtimeLimit>& limits = constraints.airtime_limits;
  std::map<std::pair<std::string_view, CappedSpan>, std::size_t> numbers;
  for (std::size_t b = 0; b < instance.breaks.size(); ++b) {
    const std::string& channel = instance.breaks[b].channel;
    for (const CappedPart& part : capped_parts(instance.rules, instance.clock, instance.breaks[b])) {
      const auto [entry, is_new] = numbers.try_emplace({channel, part.span}, limits.size());
      const auto describe = [&channel, cap = part.span.cap](Length excess, std::string& text) {
        describe_excess(channel, cap, excess, text);
      };
      if (is_new) limits.push_back({.most = part.limit, .room = part.limit, .describe = describe});
      limits[entry->second].parts.push_back({b, part.from, part.until});
    }
  }
  const auto charge = [&](const Break& slot, Time start, Time end) {
    for (const CappedPart& part : capped_parts(instance.rules, instance.clock, slot)) {
      const auto entry = numbers.find({slot.channel, part.span});
      if (entry == numbers.end()) continue;
      Length& room = limits[entry->second].room;
      room = std::max(Length{}, room - airtime_in(part, start, end));
    }
  };
  const auto charge_plainly = [&](const std::string& channel, Time start, Time end) {
    charge({.channel = channel, .start = start, .end = end}, start, end);
  };
  for (const Airtime& fixed : instance.fixed_airtime) charge_plainly(fixed.channel, fixed.start, fixed.end);
  // A spot that was cut part-way reaches past its break.
  for (const FixedSpot& fixed : instance.fixed_spots) {
    fixed.slot->floats_by > Length{} ? charge(*fixed.slot, fixed.start, fixed.end)
                                     : charge_plainly(fixed.slot->channel, fixed.start, fixed.end);
  }
}

Reach longest_span(const Rules& rules, const Commercial& /*commercial*/) {
  constexpr Length hour = std::chrono::hours{1};
  constexpr Length longest_clock_change = 2 * hour;
  Length longest = rules.hourly_cap || !rules.channel_caps.empty() ? hour : Length{};
  for (const Cap& cap : rules.caps)
    longest = std::max(longest, cap.per_hour ? hour : cap.daypart.length() + longest_clock_change);
  return {longest};
}

}  // namespace

const Rule caps{
    .excludes = [](const Pairing& pairing) { return excess_alone(pairing).first > Length{}; },
    .describe_exclusion = describe_excess_alone,
    .add_constraints = add_airtime_limits,
    .reach = longest_span,
};

}  // namespace spotplan::rules

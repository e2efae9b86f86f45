#include "enumeration/plain_rules.hpp"

#include <algorithm>

#include "enumeration/pairs.hpp"

namespace spotplan::enumeration {
namespace {

template <class Value>
bool allows(const std::vector<Value>& list, const Value& value) {
  return list.empty() || std::count(list.begin(), list.end(), value) > 0;
}

bool is_kept_apart(const Instance& instance, const Sequence& sequence, std::size_t place) {
  const Commercial& commercial = instance.commercials[sequence[place]];
  const Separation separation = instance.rules.separation;
  for (std::size_t earlier = 0; earlier < place; ++earlier) {
    const Commercial& other = instance.commercials[sequence[earlier]];
    const bool near =
        separation == Separation::per_break || (separation == Separation::adjacent && earlier + 1 == place);
    if ((near && compete(commercial, other)) || gap_between(instance.rules, commercial, other) > Length{}) return false;
  }
  return true;
}

Length longest_gap(const Instance& instance) {
  const auto longest_of = [](const Gaps& gaps) {
    return std::max({gaps.advertiser, gaps.category, gaps.order}).value_or(Length{});
  };
  Length longest = longest_of(instance.rules.gaps);
  for (const Commercial& commercial : instance.commercials) longest = std::max(longest, longest_of(commercial.gaps));
  return longest;
}

bool keeps_gaps_between_breaks(const Instance& instance, const Lineup& lineup) {
  const Length longest = longest_gap(instance);
  for (std::size_t slot = 0; slot < lineup.size(); ++slot) {
    for (std::size_t other = 0; other < slot; ++other) {
      if (keeps_gap(longest, instance.breaks[slot], instance.breaks[other])) continue;
      for (const std::size_t here : lineup[slot]) {
        for (const std::size_t there : lineup[other]) {
          const Length gap = gap_between(instance.rules, instance.commercials[here], instance.commercials[there]);
          if (!keeps_gap(gap, instance.breaks[slot], instance.breaks[other])) return false;
        }
      }
    }
  }
  return true;
}

}  // namespace

std::vector<Time> ends_of(const Instance& instance, std::size_t slot, const Sequence& sequence) {
  std::vector<Time> ends;
  ends.reserve(sequence.size());
  Time end = instance.breaks[slot].start;
  for (const std::size_t index : sequence) {
    const Commercial& commercial = instance.commercials[index];
    end = std::max(end, commercial.release.value_or(end)) + commercial.duration;
    ends.push_back(end);
  }
  return ends;
}

void add_usage(const Instance& instance, std::size_t slot, const Sequence& sequence, const UsageCounter& counter,
               Usage& usage) {
  const std::vector<Time> ends = ends_of(instance, slot, sequence);
  for (std::size_t place = 0; place < sequence.size(); ++place) {
    const Commercial& commercial = instance.commercials[sequence[place]];
    counter.add_spot(commercial, ends[place] - commercial.duration, ends[place], usage);
  }
}

Usage usage_of(const Instance& instance, const Lineup& lineup) {
  Usage usage;
  for (std::size_t slot = 0; slot < lineup.size(); ++slot) {
    if (!lineup[slot].empty()) add_usage(instance, slot, lineup[slot], {instance, instance.breaks[slot]}, usage);
  }
  return usage;
}

bool is_eligible(const ClockHours& clock, const Break& slot, const Commercial& commercial) {
  const auto is_tagged = [&](const std::string& tag) { return std::ranges::count(slot.tags, tag) > 0; };
  const auto date = daypart_date(commercial.daypart, clock, slot.start);
  const auto has_date = [&](const DateRange& range) { return range.first <= *date && *date <= range.last; };
  return slot.level <= commercial.level.value_or(slot.level) && allows(commercial.channels, slot.channel) &&
         allows(commercial.breaks, slot.id) && date && is_among(commercial.days, *date) &&
         (commercial.dates.empty() || std::ranges::any_of(commercial.dates, has_date)) &&
         (commercial.only.empty() || std::ranges::any_of(commercial.only, is_tagged)) &&
         std::ranges::none_of(commercial.avoid, is_tagged);
}

bool can_begin_with(const Instance& instance, std::size_t slot, const Sequence& sequence) {
  const Break& record = instance.breaks[slot];
  if (record.max_spots && std::ssize(sequence) > *record.max_spots) return false;
  const std::vector<Time> ends = ends_of(instance, slot, sequence);
  for (std::size_t place = sequence.size(); place-- > 0;) {
    const Commercial& commercial = instance.commercials[sequence[place]];
    if (ends[place] > record.end || ends[place] > commercial.expires.value_or(record.end) ||
        !is_eligible(instance.clock, record, commercial) || !is_kept_apart(instance, sequence, place) ||
        !fixed_spots_allow(instance, record, commercial)) {
      return false;
    }
  }
  return true;
}

bool keeps_positions(const Instance& instance, const Sequence& sequence) {
  const int count = static_cast<int>(sequence.size());
  for (int place = 0; place < count; ++place) {
    const std::vector<int>& positions = instance.commercials[sequence[place]].positions;
    if (!allows(positions, place + 1) && !allows(positions, place - count)) return false;
  }
  return true;
}

bool keeps_links(const Instance& instance, const Sequence& sequence) {
  return std::ranges::all_of(sequence, [&](std::size_t index) {
    const Commercial& commercial = instance.commercials[index];
    for (std::size_t other = 0; other < instance.commercials.size() && !commercial.same_break.empty(); ++other) {
      if (are_linked(commercial, instance.commercials[other]) && std::ranges::count(sequence, other) == 0) return false;
    }
    return true;
  });
}

bool is_valid(const Instance& instance, const Lineup& lineup) {
  if (lineup.size() != instance.breaks.size()) return false;
  std::vector<int> airings(instance.commercials.size());
  for (std::size_t slot = 0; slot < lineup.size(); ++slot) {
    const Sequence& sequence = lineup[slot];
    if (!can_begin_with(instance, slot, sequence) || !keeps_positions(instance, sequence)) return false;
    if (!keeps_links(instance, sequence)) return false;
    for (const std::size_t commercial : sequence) {
      if (++airings[commercial] > 1) return false;
    }
  }
  return keeps_gaps_between_breaks(instance, lineup) && keeps_limits(usage_of(instance, lineup), fixed_usage(instance));
}

std::optional<std::size_t> room_at_an_end(const Instance& instance, Lineup lineup, std::size_t commercial,
                                          Time before) {
  for (Sequence& sequence : lineup) std::erase(sequence, commercial);
  if (!is_valid(instance, lineup)) return std::nullopt;  // Another spot needs it for its position.
  for (std::size_t slot = 0; slot < lineup.size(); ++slot) {
    lineup[slot].push_back(commercial);
    if (ends_of(instance, slot, lineup[slot]).back() < before && is_valid(instance, lineup)) return slot;
    lineup[slot].pop_back();
  }
  return std::nullopt;
}

}  // namespace spotplan::enumeration

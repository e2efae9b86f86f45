#include "model/hourly_cap.hpp"

#include <map>
#include <string_view>

namespace spotplan::search {
namespace {

struct HourTally {
  Ms room = 0;
  Ms offered = 0;
  std::vector<std::pair<int, HourShare>> parts;
};

template <class Visit>
void each_clock_hour(const ClockHours& clock, Time from, Time to, Visit visit) {
  while (from < to) {
    const Time end = std::min(to, clock.hour_end(from));
    visit(clock.hour_start(from), from.time_since_epoch().count(), end.time_since_epoch().count());
    from = end;
  }
}

}  // namespace

void add_capped_hours(Problem& problem, const Instance& instance) {
  if (!instance.rules.hourly_cap && instance.rules.channel_caps.empty()) return;
  std::map<std::pair<std::string_view, Time>, HourTally> tallies;
  for (int slot = 0; slot < size_of(problem.slots); ++slot) {
    const Break& source = instance.breaks[problem.slots[slot].source];
    const std::optional<Length> cap = instance.rules.cap_of(source.channel);
    if (!cap) continue;
    each_clock_hour(instance.clock, source.start, source.end, [&](Time hour, Ms from, Ms to) {
      HourTally& tally = tallies[{source.channel, hour}];
      tally.room = cap->count();
      tally.offered += to - from;
      tally.parts.push_back({slot, {none, from, to}});
    });
  }
  for (const Airtime& fixed : instance.fixed_airtime) {
    each_clock_hour(instance.clock, fixed.start, fixed.end, [&](Time hour, Ms from, Ms to) {
      const auto tally = tallies.find({fixed.channel, hour});
      if (tally != tallies.end()) tally->second.room = std::max<Ms>(0, tally->second.room - (to - from));
    });
  }
  for (const auto& [key, tally] : tallies) {
    if (tally.offered <= tally.room) continue;
    const int hour = size_of(problem.hours);
    problem.hours.push_back({.room = tally.room});
    for (const auto& [index, share] : tally.parts) {
      Slot& slot = problem.slots[index];
      const Ms outside = (slot.end - slot.start) - (share.to - share.from);
      slot.capacity = std::min(slot.capacity, outside + tally.room);
      if (outside == 0) {
        slot.hour = hour;
        problem.hours.back().slots.push_back(index);
      } else {
        slot.shares.push_back({hour, share.from, share.to});
      }
    }
  }
}

void note_latest_releases(Problem& problem) {
  if (std::ranges::all_of(problem.slots, [](const Slot& slot) { return slot.shares.empty(); })) return;
  for (int ad = 0; ad < problem.counted; ++ad) {
    const Ms release = problem.ads[ad].release;
    problem.any_option(ad, forever, [&](int index) {
      Slot& slot = problem.slots[index];
      slot.latest_release = std::max(slot.latest_release, release);
      return slot.start >= release;
    });
  }
}

Ms airtime_in(const Problem& problem, const Slot& slot, const HourShare& share, std::span<const int> order) {
  Ms clock = slot.start;
  Ms airtime = 0;
  for (const int ad : order) {
    const Ms start = std::max(clock, problem.ads[ad].release);
    clock = start + problem.ads[ad].length;
    airtime += std::max<Ms>(0, std::min(clock, share.to) - std::max(start, share.from));
  }
  return airtime;
}

// Only the length of the slot outside the share can air elsewhere. And nothing idles after the latest release:
// what does not air before the share runs on through it from then.
Ms least_airtime(const Slot& slot, const HourShare& share, Ms load) {
  const Ms outside = (slot.end - slot.start) - (share.to - share.from);
  const Ms unbroken = share.to - std::max(share.from, slot.latest_release);
  return std::max({Ms{0}, load - outside, std::min(load - (share.from - slot.start), unbroken)});
}

CapLedger::CapLedger(const Problem& problem) : problem_(&problem) {
  for (const CappedHour& hour : problem.hours) room_.push_back(hour.room);
}

template <class Visit>
void CapLedger::each_growth(int slot, std::span<const int> before, std::span<const int> after, Visit visit) const {
  const Slot& own = problem_->slots[slot];
  if (own.hour != none) visit(own.hour, problem_->length_of(after) - problem_->length_of(before));
  for (const HourShare& share : own.shares) {
    visit(share.hour, airtime_in(*problem_, own, share, after) - airtime_in(*problem_, own, share, before));
  }
}

bool CapLedger::allows(int slot, std::span<const int> before, std::span<const int> after) const {
  bool within = true;
  each_growth(slot, before, after, [&](int hour, Ms growth) { within &= growth <= room_[hour]; });
  return within;
}

void CapLedger::replace(int slot, std::span<const int> before, std::span<const int> after) {
  each_growth(slot, before, after, [&](int hour, Ms growth) { room_[hour] -= growth; });
}

}  // namespace spotplan::search

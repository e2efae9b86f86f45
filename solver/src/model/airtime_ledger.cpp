#include "model/airtime_ledger.hpp"

#include <algorithm>

namespace spotplan::search {
namespace {

// One limit can hold several parts of a slot. They are visited in a row.
template <class Visit>
void each_growth(const Problem& problem, const Slot& slot, std::span<const AdId> before, std::span<const AdId> after,
                 Visit visit) {
  for (const int limit : slot.limits) visit(limit, problem.length_of(after) - problem.length_of(before));
  for (const Share& share : slot.shares) {
    visit(share.limit, airtime_in(problem, slot, share, after) - airtime_in(problem, slot, share, before));
  }
}

}  // namespace

Ms airtime_in(const Problem& problem, const Slot& slot, const Share& share, std::span<const AdId> sequence) {
  Moment clock = slot.start;
  Ms airtime = 0;
  for (const AdId ad : sequence) {
    const Moment start = std::max(clock, problem.ads[ad].release);
    clock = start + problem.ads[ad].length;
    airtime += std::max<Ms>(0, std::min(clock, share.to) - std::max(start, share.from));
  }
  return airtime;
}

// Only the length of the slot outside the share can air elsewhere. And nothing idles after the latest release:
// what does not air before the share runs on through it from then.
Ms least_airtime(const Slot& slot, const Share& share, Ms load) {
  const Ms outside = (slot.end - slot.start) - (share.to - share.from);
  const Ms unbroken = share.to - std::max(share.from, slot.latest_release);
  return std::max({Ms{0}, load - outside, std::min(load - (share.from - slot.start), unbroken)});
}

AirtimeLedger::AirtimeLedger(const Problem& problem) : problem_(&problem) {
  for (const SharedAirtime& limit : problem.airtime_limits) rooms_.push_back(limit.room);
}

bool AirtimeLedger::has_room(const Slot& slot, std::span<const AdId> before, std::span<const AdId> after) const {
  bool within = true;
  int open_limit = none;
  Ms total = 0;
  const auto settle = [&] { within &= open_limit == none || total <= rooms_[open_limit]; };
  each_growth(*problem_, slot, before, after, [&](int limit, Ms growth) {
    if (limit != open_limit) {
      settle();
      open_limit = limit;
      total = 0;
    }
    total += growth;
  });
  settle();
  return within;
}

void AirtimeLedger::charge(const Slot& slot, std::span<const AdId> before, std::span<const AdId> after) {
  each_growth(*problem_, slot, before, after, [&](int limit, Ms growth) { rooms_[limit] -= growth; });
}

}  // namespace spotplan::search

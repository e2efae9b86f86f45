#include "model/packing.hpp"

#include "model/conflicts.hpp"
#include "model/invariant.hpp"

namespace spotplan::search {
namespace {

void make_room(std::vector<AdId>& sequence, std::size_t size) {
  if (sequence.capacity() < size) sequence.reserve(2 * size + 4);
}

}  // namespace

Packing::Packing(const Problem& problem, Effort& effort, Ms limit)
    : problem_(&problem),
      sequencer_(problem, effort),
      airtime_(problem),
      counts_(problem),
      limit_(limit),
      sequences_(problem.slots.size()),
      fill_(problem.slots.size()),
      home_(problem.ads.size(), none),
      lateness_(problem.ads.size(), -forever) {
  for (const AdId ad : problem.counted_ads()) loss_.add(problem.ads[ad]);
  for (const SlotId slot : fill_.ids()) fill_[slot].end = problem.slots[slot].start;
}

Ms Packing::greatest_lateness(IdRange<AdId> ads) const {
  Ms greatest = -forever;
  for (const AdId ad : ads) greatest = std::max(greatest, lateness_[ad]);
  return greatest;
}

Value Packing::value() const { return {loss_, greatest_lateness(problem_->counted_ads())}; }

std::vector<AdId> Packing::unplaced() const {
  if (loss_.weight == 0) return {};
  std::vector<AdId> ads(std::ranges::count(std::span(home_).first(problem_->counted), SlotId{}));
  for (int ad = 0, found = 0; found < size_of(ads); ++ad) {
    ads[found] = AdId{ad};
    found += static_cast<int>(home_[AdId{ad}] == none);
  }
  return ads;
}

bool Packing::suits_other_slots(SlotId slot, std::span<const AdId> sequence) const {
  if (!problem_->has_rules) return true;
  const auto conflicts = [&](AdId ad) {
    return home_[ad] != slot && has_far_conflict(*problem_, sequences_, ad, slot);
  };
  return airtime_.allows(slot, sequences_[slot], sequence) &&
         counts_.allows(slot, sequences_[slot], sequence, [&](AdId ad) { return home_[ad]; }) &&
         !(problem_->has_far_conflicts && std::ranges::any_of(sequence, conflicts));
}

bool Packing::accepts(SlotId slot, std::span<const AdId> sequence) const {
  return sequencer_.is_valid(slot, sequence, limit_) && suits_other_slots(slot, sequence);
}

bool Packing::arrange(SlotId slot, std::vector<AdId>& ads) {
  return sequencer_.arrange(slot, ads, limit_) && suits_other_slots(slot, ads);
}

inline void Packing::hold(SlotId slot, std::span<const AdId> sequence) {
  std::vector<AdId>& own = sequences_[slot];
  make_room(own, sequence.size());
  own.assign(sequence.begin(), sequence.end());
  Fill fill{.end = problem_->slots[slot].start};
  each_end(*problem_, slot, own, [&](AdId ad, Moment end) {
    fill = {fill.load + problem_->ads[ad].length, end, fill.apart_bits | problem_->on(ad).apart_bits};
    lateness_[ad] = end - problem_->ads[ad].due;
  });
  fill_[slot] = fill;
}

void Packing::put(SlotId slot, std::span<const AdId> sequence) {
  std::vector<AdId>& own = sequences_[slot];
  invariant("an ad is put into two slots", [&] {
    return std::ranges::all_of(sequence, [&](AdId ad) { return home_[ad] == none || home_[ad] == slot; });
  });
  airtime_.replace(slot, own, sequence);
  counts_.add(slot, own, -1);
  counts_.add(slot, sequence);
  for (const AdId ad : own) {
    home_[ad] = none;
    lateness_[ad] = -forever;
    if (!problem_->waits(ad)) loss_.add(problem_->ads[ad]);
  }
  hold(slot, sequence);
  for (const AdId ad : own) {
    home_[ad] = slot;
    if (!problem_->waits(ad)) loss_.remove(problem_->ads[ad]);
  }
}

bool Packing::rules_allow_appending(AdId ad, SlotId slot) const {
  const std::vector<AdId>& own = sequences_[slot];
  const AdConstraints& constraints = problem_->on(ad);
  const auto conflicts_in = [&](SlotId near, Ms distance) {
    const auto conflicts = [&](AdId other) { return other != ad && conflict(*problem_, ad, other, distance); };
    return (fill_[near].apart_bits & constraints.apart_bits) != 0 && std::ranges::any_of(sequences_[near], conflicts);
  };
  if (conflicts_in(slot, -1) || !sequencer_.may_follow(slot, own, ad) ||
      any_slot_within(*problem_, slot, constraints.reach, conflicts_in))
    return false;
  const int count = problem_->count_of(ad, slot);
  if (count != none && counts_.room(count) < 1 && (home_[ad] == none || problem_->count_of(ad, home_[ad]) != count))
    return false;
  if (problem_->slots[slot].shares.empty()) return true;
  scratch_ = own;
  scratch_.push_back(ad);
  return airtime_.allows(slot, own, scratch_);
}

bool Packing::try_append(AdId id, SlotId slot) {
  const Moment end = end_if_appended(id, slot);
  if (end == never) return false;
  const Ad& ad = problem_->ads[id];
  std::vector<AdId>& own = sequences_[slot];
  make_room(own, own.size() + 1);
  own.push_back(id);
  airtime_.replace(slot, std::span(own).first(own.size() - 1), own);
  counts_.add(slot, {&id, 1});
  fill_[slot] = {fill_[slot].load + ad.length, end, fill_[slot].apart_bits | problem_->on(id).apart_bits};
  home_[id] = slot;
  lateness_[id] = end - ad.due;
  if (!problem_->waits(id)) loss_.remove(ad);
  sequencer_.count_a_look_at(own);
  return true;
}

bool Packing::try_add(AdId ad, SlotId slot) {
  if (home_[ad] != none) return true;
  if (problem_->ads[ad].length > room(slot)) return false;
  std::vector<AdId>& own = sequences_[slot];
  const std::span<const AdId> unit = problem_->unit_of(ad);
  scratch_ = own;
  for (const AdId added : unit) scratch_.push_back(added);
  if (!arrange(slot, scratch_)) return false;
  airtime_.replace(slot, own, scratch_);
  counts_.add(slot, unit);
  hold(slot, scratch_);
  for (const AdId added : unit) {
    home_[added] = slot;
    if (!problem_->waits(added)) loss_.remove(problem_->ads[added]);
  }
  return true;
}

bool Packing::try_remove(AdId ad) {
  const SlotId slot = home_[ad];
  if (slot == none) return false;
  scratch_ = sequences_[slot];
  for (const AdId removed : problem_->unit_of(ad)) std::erase(scratch_, removed);
  if (!arrange(slot, scratch_)) return false;
  put(slot, scratch_);
  return true;
}

bool Packing::try_replace(std::span<const SlotId> slots, std::vector<std::vector<AdId>>& sets) {
  std::vector<std::vector<AdId>> before;
  for (const SlotId slot : slots) {
    before.push_back(sequences_[slot]);
    put(slot, {});
  }
  int done = 0;
  for (; done < size_of(slots) && arrange(slots[done], sets[done]); ++done) put(slots[done], sets[done]);
  if (done == size_of(slots)) return true;
  for (const SlotId slot : slots) put(slot, {});
  for (int k = 0; k < size_of(slots); ++k) put(slots[k], before[k]);
  return false;
}

void Packing::reset(const Sequences& wanted, Ms limit) {
  const bool tighter = limit < std::exchange(limit_, limit) && limit < greatest_lateness(problem_->ads.ids());
  for (const SlotId slot : sequences_.ids()) {
    const std::vector<AdId>& own = sequences_[slot];
    if (!own.empty() && (own != wanted[slot] || (tighter && !sequencer_.is_valid(slot, own, limit)))) put(slot, {});
  }
  // Sequences that are still valid have the first claim on what the slots share.
  std::vector<SlotId> damaged;
  for (const SlotId slot : sequences_.ids()) {
    if (sequences_[slot].size() == wanted[slot].size()) continue;
    if (accepts(slot, wanted[slot])) {
      put(slot, wanted[slot]);
    } else {
      damaged.push_back(slot);
    }
  }
  for (const SlotId slot : damaged) keep_what_fits(slot, wanted[slot]);
}

void Packing::set_limit(Ms limit) {
  const bool tighter = limit < limit_ && limit < greatest_lateness(problem_->ads.ids());
  limit_ = limit;
  if (!tighter) return;
  for (const SlotId slot : sequences_.ids()) {
    if (!sequencer_.is_valid(slot, sequences_[slot], limit)) keep_what_fits(slot, sequences_[slot]);
  }
}

void Packing::keep_what_fits(SlotId slot, std::vector<AdId> wanted) {
  put(slot, {});
  std::erase_if(wanted, [&](AdId ad) {
    return home_[ad] != none || !Problem::fits_alone(problem_->ads[ad], problem_->slots[slot], limit_);
  });
  if (arrange(slot, wanted)) return put(slot, wanted);
  // Seeking a sequence for each ad is quadratic, so a long one first keeps what it can in its old order.
  const bool is_long = size_of(wanted) > tuning::longest_quick_sequence;
  if (is_long) std::erase_if(wanted, [&](AdId ad) { return try_append(ad, slot); });
  std::ranges::stable_sort(wanted, std::greater{},
                           [&](AdId ad) { return std::pair(problem_->ads[ad].weight, problem_->ads[ad].booked); });
  // The second pass is for an ad that needs others to reach its place.
  for (int pass = 0; pass < (problem_->has_sequence_rules ? 2 : 1); ++pass) {
    for (const AdId ad : wanted) {
      if (is_long && sequencer_.effort().stopped()) return;
      if (home_[ad] == none) try_add(ad, slot);
    }
  }
}

}  // namespace spotplan::search

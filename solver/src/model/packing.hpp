#pragma once

#include <span>
#include <vector>

#include "model/airtime_ledger.hpp"
#include "model/count_ledger.hpp"
#include "model/sequencer.hpp"

namespace spotplan::search {

// Visits each ad of an order with the time at which it ends.
template <class Visit>
void each_end(const Problem& problem, SlotId slot, std::span<const AdId> sequence, Visit visit) {
  Moment clock = problem.slots[slot].start;
  for (const AdId ad : sequence) {
    clock = std::max(clock, problem.ads[ad].release) + problem.ads[ad].length;
    visit(ad, clock);
  }
}

// A schedule in the making. It keeps every constraint and its lateness limit at all times.
class Packing {
 public:
  Packing(const Problem& problem, Effort& effort, Ms limit);

  void charge_to(Effort& effort) { sequencer_ = {*problem_, effort}; }

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] Sequencer& sequencer() { return sequencer_; }
  [[nodiscard]] const Sequences& sequences() const { return sequences_; }
  [[nodiscard]] const std::vector<AdId>& sequence(SlotId slot) const { return sequences_[slot]; }
  [[nodiscard]] SlotId home(AdId ad) const { return home_[ad]; }
  // Of an unplaced ad it is -forever.
  [[nodiscard]] Ms lateness(AdId ad) const { return lateness_[ad]; }
  [[nodiscard]] Ms limit() const { return limit_; }
  [[nodiscard]] const Loss& loss() const { return loss_; }
  [[nodiscard]] Value value() const;
  [[nodiscard]] std::vector<AdId> unplaced() const;

  [[nodiscard]] Ms free_time(SlotId slot) const { return problem_->slots[slot].capacity - fill_[slot].load; }
  // When its last ad ends.
  [[nodiscard]] Moment free_from(SlotId slot) const { return fill_[slot].end; }
  // No more than this can be added.
  [[nodiscard]] Ms room(SlotId slot) const {
    Ms room = free_time(slot);
    for (const int limit : problem_->slots[slot].limits) room = std::min(room, airtime_.room(limit));
    return room;
  }
  [[nodiscard]] const CountLedger& counts() const { return counts_; }

  // Could the slot hold this order, or these ads in an order that they are then put in, instead of its own?
  [[nodiscard]] bool accepts(SlotId slot, std::span<const AdId> sequence) const;
  bool arrange(SlotId slot, std::vector<AdId>& ads);
  // The order must be one that the slot accepts, and its ads in no other slot.
  void put(SlotId slot, std::span<const AdId> sequence);

  // When the ad would end at the end of a slot that is not its own. `never` if it cannot go there.
  [[nodiscard]] Moment end_if_appended(AdId id, SlotId slot) const {
    const Ad& ad = problem_->ads[id];
    const Moment end = std::max(free_from(slot), ad.release) + ad.length;
    const bool fits = ad.length <= room(slot) && end <= std::min(problem_->slots[slot].end, ad.deadline(limit_));
    return fits && (!problem_->has_rules || rules_allow_appending(id, slot)) ? end : never;
  }
  // For an unplaced ad.
  bool try_append(AdId id, SlotId slot);

  // These two take the ad's partners along.
  bool try_add(AdId ad, SlotId slot);
  bool try_remove(AdId ad);
  // Gives each of the slots its new ads, in some valid order. False, with nothing changed, if one has none.
  bool try_replace(std::span<const SlotId> slots, std::vector<std::vector<AdId>>& sets);

  // Starts again from these orders, and keeps as much of each as is valid within the limit.
  void reset(const Sequences& wanted, Ms limit);
  // Ads that would be later than the new limit become unplaced.
  void set_limit(Ms limit);

 private:
  struct Fill {
    Ms load = 0;
    Moment end;
    std::uint64_t apart_bits = 0;  // Of all its ads.
  };

  [[nodiscard]] Ms greatest_lateness(IdRange<AdId> ads) const;
  [[nodiscard]] bool rules_allow_appending(AdId ad, SlotId slot) const;
  [[nodiscard]] bool suits_other_slots(SlotId slot, std::span<const AdId> sequence) const;
  void hold(SlotId slot, std::span<const AdId> sequence);
  void keep_what_fits(SlotId slot, std::vector<AdId> wanted);

  const Problem* problem_;
  Sequencer sequencer_;
  AirtimeLedger airtime_;
  CountLedger counts_;
  Ms limit_;
  Sequences sequences_;
  BySlot<Fill> fill_;
  ByAd<SlotId> home_;
  ByAd<Ms> lateness_;
  Loss loss_;
  mutable std::vector<AdId> scratch_;
};

}  // namespace spotplan::search

#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "model/packing.hpp"
#include "search/local/overloads.hpp"

namespace spotplan::search {

// Each ad in one of its places. Unlike a packing it may be overloaded; every other constraint holds. Linked ads move
// as one, and an exchange names the first of them.
class Draft {
 public:
  Draft(const Problem& problem, Effort& effort);

  // Takes over the packing. `allowed` has an entry for each ad's slots within the limit and, if the budget could
  // bear it, for leaving it out; empty allows all.
  void start(const Packing& packing, const Question& question, const std::vector<bool>& allowed);
  // Stays as it is, but for the ads whose places are no longer allowed.
  void narrow(const std::vector<bool>& allowed);

  // False, with nothing changed, if it would break a constraint.
  bool try_exchange(const Exchange& exchange);
  // For undoing one: the slots are left in no particular sequence.
  void force(const Exchange& exchange);

  [[nodiscard]] const Places& places() const { return places_; }
  [[nodiscard]] const Sequences& sets() const { return sets_; }
  [[nodiscard]] SlotId home(AdId ad) const { return home_[ad]; }
  // In order of place, so the slots come first.
  [[nodiscard]] std::span<const SlotId> options(AdId ad) const {
    return {options_.begin() + option_end_[ad], options_.begin() + option_end_[ad + 1]};
  }
  [[nodiscard]] bool allows(AdId ad, SlotId place) const { return std::ranges::binary_search(options(ad), place); }
  [[nodiscard]] std::span<const AdId> candidates(SlotId slot) const {
    return {candidates_.begin() + candidate_end_[slot], candidates_.begin() + candidate_end_[slot + 1]};
  }
  [[nodiscard]] Overloads& overloads() { return overloads_; }
  [[nodiscard]] const Overloads& overloads() const { return overloads_; }

 private:
  void list_options(const std::vector<bool>& allowed);
  void replace(std::vector<AdId>& set, AdId leaving, AdId entering) const;
  bool arrange(SlotId place, AdId leaving, AdId entering, std::vector<AdId>& set);
  void move(AdId ad, SlotId from, SlotId to);
  void note(const Exchange& exchange);

  const Problem* problem_;
  Effort* effort_;
  Places places_;
  Sequencer sequencer_;
  Overloads overloads_;
  CountLedger counts_;
  Question question_;
  Sequences sets_;
  ByAd<SlotId> home_;
  std::vector<SlotId> options_;
  std::vector<int> option_end_;
  std::vector<AdId> candidates_;
  std::vector<int> candidate_end_;
  std::vector<AdId> from_set_;
  std::vector<AdId> to_set_;
};

}  // namespace spotplan::search

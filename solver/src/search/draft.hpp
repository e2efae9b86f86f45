#pragma once

#include <span>
#include <vector>

#include "model/packing.hpp"
#include "search/overloads.hpp"

namespace spotplan::search {

// Each ad in one of its places. Unlike a packing it may be overloaded; every other rule holds.
class Draft {
 public:
  Draft(const Problem& problem, Effort& effort);

  // Takes over the packing. `allowed` has an entry for each ad's slots within the limit and, if the budget could
  // bear it, for leaving it out; empty allows all.
  void start(const Packing& packing, const Question& question, const std::vector<bool>& allowed);
  // Stays as it is, but for the ads whose places are no longer allowed.
  void narrow(const std::vector<bool>& allowed);

  // False, with nothing changed, if a slot would break a rule.
  bool try_exchange(const Exchange& exchange);

  // For undoing one: the slots are left in no particular order.
  void force(const Exchange& exchange);

  [[nodiscard]] const Places& places() const { return places_; }
  [[nodiscard]] const Orders& sets() const { return sets_; }
  [[nodiscard]] int home(int ad) const { return home_[ad]; }
  // In order of place, so the slots come first.
  [[nodiscard]] std::span<const int> options(int ad) const {
    return {options_.begin() + option_end_[ad], options_.begin() + option_end_[ad + 1]};
  }
  [[nodiscard]] bool allows(int ad, int place) const { return std::ranges::binary_search(options(ad), place); }
  [[nodiscard]] std::span<const int> candidates(int slot) const {
    return {candidates_.begin() + candidate_end_[slot], candidates_.begin() + candidate_end_[slot + 1]};
  }
  [[nodiscard]] Overloads& overloads() { return overloads_; }
  [[nodiscard]] const Overloads& overloads() const { return overloads_; }

 private:
  void list_options(const std::vector<bool>& allowed);
  bool arrange(int place, int leaving, int entering, std::vector<int>& set);
  void note(const Exchange& exchange);

  const Problem* problem_;
  Effort* effort_;
  Places places_;
  Sequencer sequencer_;
  Overloads overloads_;
  Question question_;
  Orders sets_;
  std::vector<int> home_;
  std::vector<int> options_;
  std::vector<int> option_end_;
  std::vector<int> candidates_;
  std::vector<int> candidate_end_;
  std::vector<int> from_set_;
  std::vector<int> to_set_;
};

}  // namespace spotplan::search

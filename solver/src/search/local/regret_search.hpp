#pragma once

#include <span>
#include <vector>

#include "model/preference.hpp"
#include "search/local/best_subset.hpp"
#include "support/random.hpp"

namespace spotplan::search {

// Local search for a schedule that has next to no time to spare: an oversold hour, or a log of exactly full breaks.
//
// Give each ad a price of at most its weight. The weight that a schedule leaves out is then the Lagrangian bound at
// those prices, plus two kinds of regret: for each slot, what its ads earn less than the best set for it would, and for
// each ad left out, its weight less its price. So a budget near the bound allows hardly any regret, and the regrets
// show where the schedule is at fault, which its loss alone does not.
//
// A step draws a regret and removes it: a slot takes the best subset of all the ads that it could hold, also those of
// other slots. A large regret is about as easy to remove as a small one, so their costs level off. Each draw raises a
// penalty, so the regrets move on to where they can be removed for good.
class RegretSearch {
 public:
  RegretSearch(const Problem& problem, const Preference& preference, Effort& effort, const Question& question);

  // The regrets know only what lies within one slot.
  static bool suits(const Problem& problem);

  // Until the packing's loss is within the budget, or the effort is used up. Without a budget no prices are needed.
  void run(Packing& packing, std::span<const double> prices);

 private:
  struct Refill {
    double gain = 0;
    SlotId slot;
    std::vector<AdId> ads;
  };

  void set_prices(std::span<const double> prices);
  [[nodiscard]] double earnings_of(std::span<const AdId> ads) const;
  [[nodiscard]] double cost_of(double regret) const { return regret / (regret + tolerance_); }
  [[nodiscard]] double cost_of_leaving_out(AdId id) const;
  [[nodiscard]] double secondary_cost(AdId ad, SlotId slot) const;
  void note(SlotId slot);
  void note(AdId ad);
  void list(int regret);
  void step();
  void consider_placing(AdId ad);
  double value_in(SlotId slot, AdId ad);
  void offer(SlotId slot, AdId ad);
  void consider_refill(SlotId slot, AdId required);
  void apply(const Refill& refill);

  const Problem* problem_;
  const Preference* preference_;
  Effort* effort_;
  Question question_;
  Packing* packing_ = nullptr;
  BestSubset subset_;
  Random random_;
  BySlot<std::vector<AdId>> candidates_;
  ByAd<double> prices_;
  BySlot<double> best_earnings_;
  BySlot<double> regrets_;
  BySlot<double> slot_penalties_;
  ByAd<double> ad_penalties_;
  double tolerance_ = 1;  // The regret that costs half as much as a large one.
  std::size_t runs_ = 0;
  // The slots with a regret by their numbers, and such ads counted on from the last slot. Some may have none by now.
  std::vector<int> listed_;
  std::vector<char> is_listed_;
  Refill best_;
  Refill tried_;
  std::vector<AdId> offered_;
  std::vector<AdId> before_;
  std::vector<SlotId> slots_;
  std::vector<std::vector<AdId>> sets_;
};

}  // namespace spotplan::search

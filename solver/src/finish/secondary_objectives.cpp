#include "finish/secondary_objectives.hpp"

#include "finish/rebalance.hpp"
#include "finish/repair.hpp"
#include "model/tuning.hpp"
#include "search/local/chains.hpp"

namespace spotplan::search {
namespace {

// One that is left out could still take the place of a late one.
bool is_least_late(const Packing& packing) {
  for (const AdId ad : packing.problem().counted_ads()) {
    if (is_later_than_alone(packing, ad)) return false;
  }
  return packing.loss().weight == 0 || packing.limit() <= 0;
}

}  // namespace

void improve_secondary(Packing& packing, const Preference& preference, Effort& effort, Work searched) {
  const int moves = moves_of(packing, preference);
  if (moves == 0 && is_least_late(packing)) return;
  if (moves > tuning::few_moves) {
    const Effort::Allowance allowance(effort, tuning::most_repair_work);
    improve_by_repairing(packing, preference, effort);
  }
  const Work by_size =
      tuning::secondary_work.for_ads(packing.problem().counted) + tuning::secondary_work_for_a_move * moves;
  const Work work = std::min(tuning::most_secondary_work, by_size + searched / 4);
  const Effort::Allowance allowance(effort, work);
  if (packing.problem().has_more_ads_than(tuning::most_ads_to_rebalance))
    return improve_by_chains(packing, preference, effort);
  {
    const Effort::Allowance for_chains(effort, work / 2);
    improve_by_chains(packing, preference, effort);
  }
  if (preference.is_warm() && moves <= tuning::few_moves &&
      packing.problem().has_more_ads_than(tuning::most_ads_to_rebalance_after_few_moves))
    return;
  improve_by_rebalancing(packing, preference, effort);
}

}  // namespace spotplan::search

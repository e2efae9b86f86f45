#include "finish/tidy.hpp"

#include "finish/chains.hpp"
#include "finish/rebalance.hpp"
#include "finish/repair.hpp"
#include "tune.hpp"

namespace spotplan::search {

void tidy(Packing& packing, const Preference& preference, Effort& effort) {
  {
    const Work most_for_repairs = TUNE(repairmax, 8e6);
    const Effort::Allowance allowance(effort, most_for_repairs);
    tidy_by_repairing(packing, preference, effort);
  }
  const Work work = std::min<Work>(TUNE(tidy0, 3000) + TUNE(tidyn, 100) * packing.problem().counted + TUNE(tidymove, 5000) * std::max(0, moves_of(packing, preference) - 1), TUNE(tidymax, 1e6));
  const Effort::Allowance allowance(effort, work);
  {
    const Effort::Allowance for_chains(effort, work * TUNE(chainshare, 0.5));
    tidy_by_chains(packing, preference, effort);
  }
  tidy_by_rebalancing(packing, preference, effort);
}

}  // namespace spotplan::search

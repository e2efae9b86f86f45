#include "finish/tidy.hpp"

#include "finish/chains.hpp"
#include "finish/rebalance.hpp"
#include "finish/repair.hpp"

namespace spotplan::search {
namespace {

constexpr int few_moves = 2;  // The chains have tried to do with less.
constexpr Work most_for_repairs = 8'000'000;
constexpr Work least_work = 3000;
constexpr Work work_for_an_ad = 100;
constexpr Work work_for_a_move = 5000;
constexpr Work most_work = 1'000'000;

}  // namespace

void tidy(Packing& packing, const Preference& preference, Effort& effort, Work searched) {
  const int moves = moves_of(packing, preference);
  if (moves > few_moves) {
    const Effort::Allowance allowance(effort, most_for_repairs);
    tidy_by_repairing(packing, preference, effort);
  }
  const Work by_size = least_work + work_for_an_ad * packing.problem().counted + work_for_a_move * moves;
  const Work work = std::min(most_work, by_size + searched / 4);
  const Effort::Allowance allowance(effort, work);
  // Setting up the balancer for a whole day would cost more than the work that it then gets.
  if (work_for_an_ad * packing.problem().counted > 2 * most_work) return tidy_by_chains(packing, preference, effort);
  {
    const Effort::Allowance for_chains(effort, work / 2);
    tidy_by_chains(packing, preference, effort);
  }
  // After a small change to a large hour, setting up the balancer would double the cost of the solve.
  constexpr int large = 200;
  if (preference.is_warm() && moves <= few_moves && packing.problem().counted > large) return;
  tidy_by_rebalancing(packing, preference, effort);
}

}  // namespace spotplan::search

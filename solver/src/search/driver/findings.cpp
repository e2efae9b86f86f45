#include "search/driver/findings.hpp"

#include "model/known_schedule.hpp"
#include "support/order_by_key.hpp"

namespace spotplan::search {

Findings::Findings(const Problem& problem)
    : sequences(problem.slots.size()), lateness(lateness_alone(problem, {})), problem_(&problem) {
  for (const AdId ad : problem.counted_ads()) value.loss.add(problem.ads[ad]);
}

bool Findings::offer(const Sequences& offered, const Value& its_value) {
  if (its_value >= value) return false;
  sequences = offered;
  value = its_value;
  ++version;
  return true;
}

void Findings::raise_least_weight(Weight weight) {
  if (weight <= least_loss.weight) return;
  assert_impossible(*problem_, {forever, {weight - 1, problem_->counted}},
                    "a weight bound excludes the known schedule");
  if (least_loss.weight == 0) lateness = {};  // It was for schedules that place everything.
  least_loss.weight = weight;
  ++version;
}

void Findings::raise_least_booked(int booked) {
  assert_impossible(*problem_, {forever, {value.loss.weight, booked - 1}},
                    "a bound on booked ads excludes the known schedule");
  least_loss.booked = booked;
  ++version;
}

void Findings::set_lateness_bound(LatenessBound bound, const Loss& budget) {
  if (bound.lateness > -forever)
    assert_impossible(*problem_, {bound.lateness - 1, budget}, "a lateness bound excludes the known schedule");
  version += static_cast<int>(bound.lateness != lateness.lateness);
  lateness = std::move(bound);
  lateness_budget = budget;
}

LatenessBound lateness_alone(const Problem& problem, const Loss& budget) {
  if (problem.counted == 0) return {};
  const auto least = [&](AdId ad) { return problem.ads[ad].least_lateness; };
  std::vector<AdId> ads = problem.counted_ads().listed();
  if (budget.weight == 0) {
    const AdId latest = std::ranges::max(ads, {}, least);
    return {least(latest), {latest}};
  }
  const std::vector<int> latest_first = order_by(ads, [&](AdId ad) { return -least(ad); });
  std::ranges::transform(latest_first, ads.begin(), [](int ad) { return AdId{ad}; });
  Loss loss;
  for (auto ad = ads.begin(); ad != ads.end(); ++ad) {
    loss.add(problem.ads[*ad]);
    if (!loss.within(budget)) return {least(*ad), {ads.begin(), ad + 1}};
  }
  return {};
}

}  // namespace spotplan::search

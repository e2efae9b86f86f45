#include "search/findings.hpp"

#include <numeric>

namespace spotplan::search {

Findings::Findings(const Problem& problem) : orders(problem.slots.size()), lateness(lateness_alone(problem, {})) {
  for (int ad = 0; ad < problem.counted; ++ad) value.loss.add(problem.ads[ad]);
}

bool Findings::offer(const Orders& offered, const Value& its_value) {
  if (its_value >= value) return false;
  orders = offered;
  value = its_value;
  ++version;
  return true;
}

void Findings::raise_least_weight(Weight weight) {
  if (weight <= least_loss.weight) return;
  if (least_loss.weight == 0) lateness = {};  // It was for schedules that place everything.
  least_loss.weight = weight;
  ++version;
}

LatenessBound lateness_alone(const Problem& problem, const Loss& budget) {
  if (problem.counted == 0) return {};
  const auto least = [&](int ad) { return problem.ads[ad].least_lateness; };
  std::vector<int> ads(problem.counted);
  std::iota(ads.begin(), ads.end(), 0);
  if (budget.weight == 0) {
    const int latest = std::ranges::max(ads, {}, least);
    return {least(latest), {latest}};
  }
  std::ranges::stable_sort(ads, std::greater{}, least);
  Loss loss;
  for (auto ad = ads.begin(); ad != ads.end(); ++ad) {
    loss.add(problem.ads[*ad]);
    if (!loss.within(budget)) return {least(*ad), {ads.begin(), ad + 1}};
  }
  return {};
}

}  // namespace spotplan::search

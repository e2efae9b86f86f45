#include "search/driver/memory.hpp"

#include "support/name_index.hpp"

namespace spotplan {

std::shared_ptr<Memory> make_memory() { return std::make_shared<Memory>(); }

void Memory::keep(const Instance& instance, const search::Problem& problem, const search::LatenessBound& bound) {
  lateness_ = bound.lateness;
  prices_ = bound.prices;
  core_.clear();
  for (const search::AdId ad : bound.core) core_.push_back(instance.commercials[problem.ads[ad].source].id);
}

search::LatenessBound Memory::recall(const Instance& instance, const search::Problem& problem) const {
  search::LatenessBound bound{lateness_};
  if (core_.size() < 2) return bound;
  NameIndex names(core_.size());
  for (const std::string& id : core_) names.add(id);
  for (const search::AdId ad : problem.counted_ads()) {
    const int known = names.find(instance.commercials[problem.ads[ad].source].id);
    if (known == NameIndex::absent) continue;
    bound.core.push_back(ad);
    if (!prices_.empty()) bound.prices.push_back(prices_[known]);
  }
  return bound;
}

}  // namespace spotplan

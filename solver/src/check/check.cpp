#include "spotplan/check.hpp"

#include <algorithm>

#include "check/checkers.hpp"
#include "check/claims.hpp"

namespace spotplan {
namespace {

// Returns false if an index lies outside the instance: nothing more can be checked then.
bool check_listing(const Instance& instance, const Schedule& schedule, checker::Faults& faults) {
  if (schedule.spots.size() != instance.breaks.size()) {
    faults.emplace_back("the schedule does not list each break of the instance once");
    return false;
  }
  std::vector<std::uint32_t> listings(instance.commercials.size());
  const auto count = [&](const auto& entry) {
    if (entry.commercial >= listings.size()) return false;
    ++listings[entry.commercial];
    return true;
  };
  const auto count_all = [&](const auto& entries) { return std::ranges::all_of(entries, count); };
  if (!std::ranges::all_of(schedule.spots, count_all) || !count_all(schedule.unplaced)) {
    faults.emplace_back("the schedule names a commercial that is not in the instance");
    return false;
  }
  for (std::size_t i = 0; i < listings.size(); ++i) {
    if (listings[i] > 1) {
      faults.push_back(instance.commercials[i].id + " is listed " + std::to_string(listings[i]) + " times");
    } else if (listings[i] == 0 && instance.standing_of(i) != Standing::waiting) {
      faults.push_back(instance.commercials[i].id + " is neither placed nor listed as unplaced");
    }
  }
  return true;
}

}  // namespace

std::vector<std::string> check(const Instance& instance, const Schedule& schedule) {
  checker::Faults faults;
  if (!check_listing(instance, schedule, faults)) return faults;
  for (checker::Fault& fault : checker::broken_rules(instance, schedule.spots)) faults.push_back(std::move(fault.text));
  checker::check_claims(instance, schedule, faults);
  return faults;
}

}  // namespace spotplan

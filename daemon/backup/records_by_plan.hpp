#pragma once

#include <map>
#include <string>

#include "plan/plan.hpp"
#include "service/store/state_copy.hpp"

namespace spotplan {

inline std::map<std::string, StateCopy> records_by_plan(const StateCopy& state) {
  std::map<std::string, StateCopy> plans;
  for (const auto& [key, value] : state.records()) {
    if (key != checkpoint_key) plans[plan_of_key(key)].put(key, value);
  }
  return plans;
}

// Why a daemon could not restore a plan from these records. Empty if it could.
inline std::string fault_in(const StateCopy& records, const Settings& settings) {
  try {
    for (auto& [name, state] : records.plans()) const Plan trial{name, settings.for_plan(name), std::move(state)};
    return {};
  } catch (const std::runtime_error& error) {
    return error.what();
  }
}

}  // namespace spotplan

#include "rules/all_rules.hpp"

namespace spotplan::rules {

const std::vector<const Rule*>& eligibility_rules() {
  static const std::vector<const Rule*> rules = [] {
    std::vector<const Rule*> chosen(all_rules.begin(), all_rules.end());
    std::erase_if(chosen, [](const Rule* rule) { return rule->restricts == nullptr; });
    return chosen;
  }();
  return rules;
}

Constraints constraints_of(const Instance& instance) {
  Constraints constraints;
  for (const Rule* rule : all_rules) {
    if (rule->add_constraints != nullptr) rule->add_constraints(instance, constraints);
  }
  return constraints;
}

const Rule* rule_that_excludes(const Pairing& pairing) {
  for (const Rule* rule : all_rules) {
    if (rule->excludes != nullptr && rule->excludes(pairing)) return rule;
  }
  return nullptr;
}

}  // namespace spotplan::rules

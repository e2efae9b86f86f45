#include "rules/all_rules.hpp"

namespace spotplan::rules {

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

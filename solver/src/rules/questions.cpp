// The functions of spotplan/rules.hpp that ask each rule in turn.

#include <algorithm>

#include "rules/all_rules.hpp"

namespace spotplan {

bool could_take(const Rules& rules, const ClockHours& clock, const Break& slot, const Commercial& commercial) {
  return rules::rule_that_excludes({rules, clock, commercial, slot}) == nullptr;
}

std::string why_not(const Rules& rules, const ClockHours& clock, const Break& slot, const Commercial& commercial) {
  const rules::Pairing pairing{rules, clock, commercial, slot};
  std::string text;
  if (const rules::Rule* rule = rules::rule_that_excludes(pairing)) rule->describe_exclusion(pairing, text);
  return text;
}

std::string describe_needs(const ClockHours& clock, const Commercial& commercial) {
  std::string text = wording::say(commercial.duration, " in a break");
  for (const rules::Rule* rule : rules::all_rules) {
    if (rule->describe_need != nullptr) rule->describe_need(clock, commercial, text);
  }
  return text;
}

TimeSpan airing_span(const ClockHours& clock, const Commercial& commercial) {
  TimeSpan span;
  for (const rules::Rule* rule : rules::all_rules) {
    if (rule->narrow_span != nullptr) rule->narrow_span(clock, commercial, span);
  }
  return span;
}

Reach reach_of(const Rules& rules, const Commercial& commercial) {
  Reach widest;
  for (const rules::Rule* rule : rules::all_rules) {
    const Reach own = rule->reach == nullptr ? Reach{} : rule->reach(rules, commercial);
    widest = {std::max(widest.on_its_channel, own.on_its_channel), std::max(widest.on_any_channel, own.on_any_channel)};
  }
  return widest;
}

}  // namespace spotplan

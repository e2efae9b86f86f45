#include "explain/exclusions.hpp"

#include <algorithm>
#include <cstdlib>

#include "rules/all_rules.hpp"

namespace spotplan::explain {
namespace {

// False if, between some release and some expiry, more of the linked commercials must air than there is time for.
bool fit_their_windows(const ExplainContext& context, const Commercial& commercial, const Break& slot) {
  constexpr std::size_t most_looked_at = 16;
  std::vector<const Commercial*> linked;
  context.each_with_partners(commercial, [&](const Commercial& member) { linked.push_back(&member); });
  linked.resize(std::min(linked.size(), most_looked_at));
  for (const Commercial* first : linked) {
    for (const Commercial* last : linked) {
      const Time from = earliest_start(*first, slot.start);
      const Time until = latest_end(*last, slot);
      Length within{};
      for (const Commercial* member : linked) {
        if (earliest_start(*member, slot.start) >= from && latest_end(*member, slot) <= until)
          within += member->duration;
      }
      if (within > std::max(Length{}, until - from)) return false;
    }
  }
  return true;
}

}  // namespace

Exclusions::Exclusions(const ExplainContext& context)
    : context_(context), looks_left_(20'000 + 20 * context.instance.commercials.size()) {}

bool Exclusions::excludes(const Commercial& commercial, const Break& slot, std::string* text) {
  const Link* link = context_.on(commercial).link;
  return excludes_alone(commercial, slot, text) ||
         (link != nullptr && excludes_with_partners(commercial, *link, slot, text));
}

bool Exclusions::excludes_alone(const Commercial& commercial, const Break& slot, std::string* text) {
  const rules::Pairing pairing{context_.instance.rules, context_.instance.clock, commercial, slot};
  if (const rules::Rule* rule = rules::rule_that_excludes(pairing)) {
    if (text != nullptr) rule->describe_exclusion(pairing, *text);
    return true;
  }
  const AllowedPlaces* allowed = context_.on(commercial).places;
  if (allowed == nullptr || std::ranges::any_of(allowed->places, [](int place) { return std::abs(place) == 1; }) ||
      std::ranges::any_of(allowed->places,
                          [&](int place) { return others_could_give_place(commercial, slot, place); })) {
    return false;
  }
  if (text != nullptr) allowed->describe(AllowedPlaces::Obstacle::too_few_could_join, allowed->places, *text);
  return true;
}

bool Exclusions::excludes_with_partners(const Commercial& commercial, const Link& link, const Break& slot,
                                        std::string* text) {
  const auto say = [&](std::string_view before, const Commercial& partner, const auto&... after) {
    if (text == nullptr) return true;
    *text += before;
    link.describe(partner, *text);
    wording::write(*text, after...);
    return true;
  };
  const auto only_place = [&](const Commercial& member) {
    const AllowedPlaces* allowed = context_.on(member).places;
    return allowed != nullptr && allowed->places.size() == 1 ? allowed->places.front() : 0;
  };
  Length total = commercial.duration;
  const Commercial* last = nullptr;
  for (const std::size_t member : link.commercials) {
    const Commercial& partner = context_.instance.commercials[member];
    if (&partner == &commercial) continue;
    if (excludes_alone(partner, slot, nullptr)) {
      say("cannot take ", partner, ", for which it ");
      if (text != nullptr) excludes_alone(partner, slot, text);
      return true;
    }
    if (only_place(commercial) != 0 && only_place(commercial) == only_place(partner)) {
      return say("cannot give it and ", partner, " the same position");
    }
    total += partner.duration;
    last = &partner;
  }
  if (last == nullptr) return false;
  if (total > slot.end - slot.start)
    return say("is too short for it with ", *last, ": those that are linked need ", total);
  if (!fit_their_windows(context_, commercial, slot))
    return say("has too little time within the release and expiry of it and ", *last);
  for (const auto& [limit, part] : context_.on(slot).limited_parts) {
    const Length excess = total - (slot.end - slot.start) + (part->until - part->from) - limit->most;
    if (excess <= Length{}) continue;
    if (text != nullptr) limit->describe(excess, *text);
    return say(" with only ", *last, " beside it");
  }
  const SpotLimit* limit = context_.on(slot).spot_limit;
  if (limit == nullptr || std::ssize(link.commercials) <= limit->most) return false;
  say("takes too few spots for it with ", *last, ": it has ");
  if (text != nullptr) limit->describe(limit->most, *text);
  return true;
}

// Place 3 needs two other spots before it, and -3 two after it. This is false only when the shortest commercials that
// could each stand on that side are too few, or too long together.
bool Exclusions::others_could_give_place(const Commercial& commercial, const Break& slot, int place) {
  const SpotLimit* limit = context_.on(slot).spot_limit;
  if (limit != nullptr && std::abs(place) > limit->most) return false;
  const auto needed = static_cast<std::size_t>(std::abs(place) - 1);
  const Time from = place > 0 ? slot.start : earliest_start(commercial, slot.start) + commercial.duration;
  const Time until = place > 0 ? latest_end(commercial, slot) - commercial.duration : slot.end;
  const Rules no_limits;  // Another spot may push this one out of a limited part of the break.
  shortest_.clear();
  Length total{};
  for (const Commercial& other : context_.instance.commercials) {
    if (looks_left_ == 0) return true;
    --looks_left_;
    if (&other == &commercial ||
        earliest_start(other, from) + other.duration > std::min(until, latest_end(other, slot)) ||
        !could_take(no_limits, context_.instance.clock, slot, other) ||
        context_.conflict_between(commercial, other, false) != nullptr ||
        (needed == 1 && context_.conflict_between(commercial, other, true) != nullptr)) {
      continue;
    }
    shortest_.push_back(other.duration);
    std::ranges::push_heap(shortest_);
    total += other.duration;
    if (shortest_.size() > needed) {
      total -= shortest_.front();
      std::ranges::pop_heap(shortest_);
      shortest_.pop_back();
    }
    if (shortest_.size() == needed && total <= until - from) return true;
  }
  return false;
}

}  // namespace spotplan::explain

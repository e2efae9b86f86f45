#include "paper/problem.hpp"

#include <map>
#include <numeric>

#include "rules/all_rules.hpp"
#include "spotplan/paper.hpp"

namespace spotplan::paper {
namespace {

void refuse_if(bool present, std::string_view owner, std::string_view feature) {
  if (!present) return;
  throw OutsidePaper(
      wording::say("the paper's problem has no ", feature, ", which ", owner, " has; the default method takes it"));
}

void refuse_extensions(const Instance& instance) {
  for (const Break& slot : instance.breaks) {
    refuse_if(instance.rules.cap_of(slot.channel).has_value(), slot.channel, "hourly_cap");
    refuse_if(!instance.rules.caps.empty(), slot.channel, "caps");
    refuse_if(slot.max_spots.has_value(), slot.id, "max_spots");
  }
  for (std::size_t i = 0; i < instance.commercials.size(); ++i) {
    const Commercial& commercial = instance.commercials[i];
    refuse_if(commercial.weight != 1, commercial.id, "weight");
    refuse_if(commercial.expires.has_value(), commercial.id, "expires");
    refuse_if(!commercial.breaks.empty(), commercial.id, "list of breaks");
    refuse_if(!commercial.category.empty(), commercial.id, "category");
    refuse_if(!commercial.positions.empty(), commercial.id, "positions");
    refuse_if(instance.standing_of(i) != Standing::regular, commercial.id, "booked or waiting standing");
    for (const rules::Rule* rule : rules::eligibility_rules()) {
      refuse_if(rule != &rules::level && rule->restricts(commercial), commercial.id, "days, daypart or tags");
    }
  }
  // Whatever further rule there is, it binds through these.
  const Constraints constraints = rules::constraints_of(instance);
  refuse_if(!constraints.conflict_groups.empty(), "the instance", "categories or gaps");
  refuse_if(!constraints.links.empty(), "the instance", "same_break");
  refuse_if(!constraints.count_limits.empty(), "the instance", "max_per_day");
}

}  // namespace

Problem::Problem(const Instance& instance) : instance_(instance), channels_of_(instance.commercials.size()) {
  refuse_extensions(instance);
  const auto divide = [this](Length length) { tick_ = Length{std::gcd(tick_.count(), length.count())}; };
  std::map<std::string_view, std::size_t> numbers;
  for (const Break& slot : instance.breaks) {
    const std::size_t channel = numbers.try_emplace(slot.channel, numbers.size()).first->second;
    breaks_on_.resize(numbers.size());
    breaks_on_[channel].push_back(channel_of_.size());
    channel_of_.push_back(channel);
    divide(slot.start.time_since_epoch());
    divide(slot.end.time_since_epoch());
  }
  for (auto& slots : breaks_on_) {
    std::ranges::sort(slots, {}, [&](std::size_t slot) { return instance.breaks[slot].start; });
  }
  for (std::size_t i = 0; i < channels_of_.size(); ++i) {
    for (const std::string& name : commercial(i).channels) {
      if (const auto known = numbers.find(name); known != numbers.end()) channels_of_[i].push_back(known->second);
    }
    std::ranges::sort(channels_of_[i]);
    divide(commercial(i).duration);
    divide(commercial(i).due.time_since_epoch());
    divide(release(i).time_since_epoch());
  }
}

Node Problem::root() const {
  Node node{.unscheduled = std::vector<std::size_t>(channels_of_.size()),
            .free_from = std::vector<Time>(channels(), earliest_time)};
  std::iota(node.unscheduled.begin(), node.unscheduled.end(), 0);
  return node;
}

Gap Problem::rest_of(const Node& node, std::size_t slot) const {
  const Break& whole = instance_.breaks[slot];
  return {slot, std::clamp(node.free_from[channel_of_[slot]], whole.start, whole.end), whole.end};
}

std::vector<Gap> Problem::gaps(const Node& node) const {
  std::vector<Gap> gaps;
  for (std::size_t slot = 0; slot < channel_of_.size(); ++slot) {
    if (const Gap gap = rest_of(node, slot); gap.start < gap.end) gaps.push_back(gap);
  }
  return gaps;
}

Placement Problem::next_on(const Node& node, std::size_t channel, std::size_t index) const {
  if (node.free_from[channel] == never || !may_air_on(index, channel)) return {};
  for (const std::size_t slot : breaks_on_[channel]) {
    if (const Time start = start_in(index, rest_of(node, slot)); start != never) return {index, slot, start};
  }
  return {};
}

void Problem::place(Node& node, const Placement& spot) const {
  node.placed.push_back(spot);
  std::erase(node.unscheduled, spot.commercial);
  node.free_from[channel_of_[spot.slot]] = end_of(spot);
  node.lateness = std::max(node.lateness, lateness_of(spot));
}

}  // namespace spotplan::paper

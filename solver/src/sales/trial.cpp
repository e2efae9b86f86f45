#include "sales/trial.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <set>
#include <unordered_map>

#include "spotplan/solve.hpp"

namespace spotplan::sales {
namespace {

// Tells which spots outside an instance may limit those inside it.
class Surroundings {
 public:
  Surroundings(const Instance& instance, Length others_reach) : reach_{others_reach} {
    for (const Commercial& commercial : instance.commercials) {
      reach_ = std::max(reach_, reach_of(instance.rules, commercial).on_its_channel);
      if (!commercial.order.empty()) orders_.insert(commercial.order);
      if (!link_of(commercial).empty()) links_.insert(link_of(commercial));
    }
    Length longest{};
    for (const Break& slot : instance.breaks) {
      starts_[slot.channel].insert(slot.start);
      longest = std::max(longest, slot.end - slot.start + slot.floats_by);
    }
    reach_ += longest;
  }

  [[nodiscard]] bool is_near(const Break& slot) const {
    const auto channel = starts_.find(slot.channel);
    if (channel == starts_.end()) return false;
    const auto next = channel->second.lower_bound(slot.start - slot.floats_by - reach_);
    return next != channel->second.end() && *next <= slot.end + slot.floats_by + reach_;
  }
  [[nodiscard]] bool is_related(const Commercial& commercial) const {
    return orders_.contains(commercial.order) || links_.contains(link_of(commercial));
  }

 private:
  Length reach_;
  std::map<std::string_view, std::set<Time>> starts_;
  std::set<std::string_view> orders_;
  std::set<std::string_view> links_;
};

// The booked instance outlives the trial, so its records need no copy and no owner.
template <class Record>
std::shared_ptr<const Record> borrowed(const Record& record) {
  return {std::shared_ptr<void>{}, &record};
}

}  // namespace

Trial::Trial(const Booked& booked, const Lineup& lineup, Selection selection, const std::vector<Commercial>& ask)
    : selection_{std::move(selection)},
      instance_{.rules = booked.instance.rules,
                .clock = booked.instance.clock,
                .fixed_airtime = booked.instance.fixed_airtime} {
  std::unordered_map<std::size_t, std::size_t> index_here;
  instance_.commercials.reserve(selection_.commercials.size() + ask.size());
  for (const std::size_t c : selection_.commercials) {
    index_here.emplace(c, instance_.commercials.size());
    ask_weight_ += instance_.commercials.emplace_back(booked.instance.commercials[c]).weight;
  }
  for (const Commercial& commercial : ask) instance_.commercials.emplace_back(commercial).weight = ask_weight_;
  for (const std::size_t b : selection_.breaks) {
    instance_.breaks.push_back(booked.instance.breaks[b]);
    previous_.emplace_back();
    for (const std::size_t c : lineup[b]) previous_.back().push_back(index_here.at(c));
  }
  had_a_spot_.resize(selection_.commercials.size());
  for (const auto& spots : previous_) {
    for (const std::size_t c : spots) had_a_spot_[c] = true;
  }
  fix_other_spots(booked, lineup);
}

void Trial::start_from_ask_of(const Trial& alone) {
  const std::vector<std::size_t>& others = selection_.commercials;
  const std::vector<std::size_t>& partners = alone.selection_.commercials;
  const auto index_here = [&](std::size_t c) {
    if (c >= partners.size()) return others.size() + c - partners.size();
    return static_cast<std::size_t>(std::ranges::lower_bound(others, partners[c]) - others.begin());
  };
  for (std::size_t b = 0; b < previous_.size(); ++b) {
    previous_[b].clear();
    for (const Spot& spot : alone.schedule_.spots[b]) previous_[b].push_back(index_here(spot.commercial));
  }
}

void Trial::fix_other_spots(const Booked& booked, const Lineup& lineup) {
  const Surroundings surroundings{instance_, booked.longest_reach};
  for (const FixedSpot& spot : booked.instance.fixed_spots) {
    if (surroundings.is_near(*spot.slot) || surroundings.is_related(*spot.commercial)) {
      instance_.fixed_spots.push_back(spot);
    }
  }
  for (std::size_t b = 0; b < lineup.size(); ++b) {
    if (lineup[b].empty() || std::ranges::binary_search(selection_.breaks, b)) continue;
    const Break& slot = booked.instance.breaks[b];
    const bool is_near = surroundings.is_near(slot);
    Time end = slot.start;
    for (const std::size_t c : lineup[b]) {
      const Commercial& commercial = booked.instance.commercials[c];
      const Time start = std::max(end, commercial.release.value_or(end));
      end = start + commercial.duration;
      if (is_near || surroundings.is_related(commercial)) {
        instance_.fixed_spots.push_back({borrowed(commercial), borrowed(slot), start, end});
      }
    }
  }
}

void Trial::run(const TrialLimit& limit) {
  constexpr unsigned long first_report = 16;
  unsigned long polls = 0;
  bool enough = false;
  SolveOptions options{.previous = previous_, .lateness_goal = latest_time - earliest_time};
  options.poll = [&] {
    ++polls;
    if (enough || (limit.polls && polls > *limit.polls) || (limit.time_used && limit.time_used() >= limit.until)) {
      return Signal::stop;
    }
    // A report costs a check of the schedule, so they grow rarer.
    return limit.enough && polls >= first_report && std::has_single_bit(polls) ? Signal::report : Signal::go_on;
  };
  options.on_report = [&](const Schedule& best) { enough = in_asks(best.bounds.unplaced_weight) >= limit.enough; };
  schedule_ = solve(instance_, options);
}

void Trial::copy_into(Lineup& lineup) const {
  for (std::size_t b = 0; b < selection_.breaks.size(); ++b) {
    std::vector<std::size_t>& spots = lineup[selection_.breaks[b]];
    spots.clear();
    for (const Spot& spot : schedule_.spots[b]) spots.push_back(selection_.commercials.at(spot.commercial));
  }
}

Quote Trial::quote() const {
  const std::size_t others = selection_.commercials.size();
  Quote quote{.fits = ask_left_out() == 0, .asked = instance_.commercials.size() - others};
  quote.could_air = quote.asked - ask_left_out();
  for (const Unplaced& entry : schedule_.unplaced) {
    const std::string& id = instance_.commercials[entry.commercial].id;
    if (entry.commercial >= others) {
      quote.reasons.push_back({id, entry.detail});
    } else if (quote.fits && had_a_spot_[entry.commercial]) {
      quote.bumped.push_back(id);
    }
  }
  if (!quote.fits) return quote;
  quote.spots.resize(quote.asked);
  for (std::size_t b = 0; b < instance_.breaks.size(); ++b) {
    const Break& slot = instance_.breaks[b];
    for (const Spot& spot : schedule_.spots[b]) {
      if (spot.commercial < others) continue;
      quote.spots[spot.commercial - others] = {instance_.commercials[spot.commercial].id, slot.id, slot.channel,
                                               spot.start};
    }
  }
  return quote;
}

}  // namespace spotplan::sales

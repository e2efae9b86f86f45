#include "build/build_problem.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "build/ad_constraints.hpp"
#include "build/fixed_conflicts.hpp"
#include "build/slot_constraints.hpp"
#include "model/tuning.hpp"
#include "rules/eligible_breaks.hpp"
#include "support/order_by_key.hpp"

namespace spotplan::search {
namespace {

std::vector<int> add_slots(Problem& problem, const Instance& instance) {
  std::vector<int> by_start = rules::in_order_of_start(instance.breaks);
  problem.slot_of_break.resize(by_start.size());
  problem.slots.reserve(by_start.size());
  for (const std::size_t b : by_start) {
    const Break& source = instance.breaks[b];
    problem.slot_of_break[b] = SlotId{size_of(problem.slots)};
    problem.slots.push_back({.start = moment_of(source.start),
                             .end = moment_of(source.end),
                             .capacity = (source.end - source.start).count(),
                             .source = b});
  }
  return by_start;
}

class AdMaker {
 public:
  AdMaker(Problem& problem, const Instance& instance, const Constraints& constraints, std::span<const int> by_start)
      : problem_(problem),
        instance_(instance),
        eligible_(instance, by_start, problem.options),
        fixed_(instance, constraints) {
    for (const Link& link : constraints.links) {
      link_of_.resize(instance.commercials.size());
      for (const std::size_t c : link.commercials) link_of_[c] = &link;
    }
    problem.ads.reserve(instance.commercials.size());
    problem.ad_of_commercial.assign(instance.commercials.size(), none);
  }

  // Adds the commercial with its partners, if it is the first of them and they wait or not as asked.
  void add(std::size_t commercial, bool waiting) {
    const Link* link = link_of_.empty() ? nullptr : link_of_[commercial];
    const std::span<const std::size_t> unit =
        link == nullptr ? std::span(&commercial, 1) : std::span(link->commercials);
    if (unit.front() != commercial || std::ranges::all_of(unit, [&](std::size_t c) { return waits(c); }) != waiting)
      return;
    const int first = size_of(problem_.ads);
    for (const std::size_t c : unit) add_ad(c, waits(c) && !waiting);
    const IdRange<AdId> ads{first, size_of(problem_.ads)};
    if (unit.size() > 1) keep_common_options(ads);
    if ((link == nullptr || link->held_elsewhere == nullptr) && note_least_lateness(ads)) {
      for (const AdId ad : ads) problem_.ad_of_commercial[problem_.ads[ad].source] = ad;
      return;
    }
    for (const AdId ad : ads) problem_.unplaceable_weight += waiting ? 0 : problem_.ads[ad].weight;
    problem_.ads.resize(first);
  }

 private:
  using Range = rules::EligibleBreaks::Range;
  struct CommonList {
    int from = 0;  // It lacks the slots before this one.
    Range list;
  };

  [[nodiscard]] bool waits(std::size_t c) const { return instance_.standing_of(c) == Standing::waiting; }

  // One that waits while its partners do not has to be placed with them, and counts for nothing.
  void add_ad(std::size_t c, bool counts_for_nothing) {
    const Commercial& commercial = instance_.commercials[c];
    const auto [first, end] = eligible_.find(commercial);
    const AdId id{size_of(problem_.ads)};
    problem_.ads.push_back(
        {.length = commercial.duration.count(),
         .release = commercial.release ? moment_of(*commercial.release) : long_ago,
         .due = moment_of(counts_for_nothing ? latest_time + latest_time.time_since_epoch() : commercial.due),
         .expires = commercial.expires ? moment_of(*commercial.expires) : never,
         .weight = counts_for_nothing ? 0 : commercial.weight,
         .first_option = static_cast<std::uint32_t>(first),
         .end_option = static_cast<std::uint32_t>(end),
         .source = static_cast<std::uint32_t>(c),
         .booked = instance_.standing_of(c) == Standing::booked});
    if (!fixed_.concern(c)) return;
    keep_options(id, [&](SlotId slot) { return !fixed_.keep_out(c, instance_.breaks[problem_.slots[slot].source]); });
  }

  // A list may be shared, so a changed one is a copy.
  template <class Keep>
  void keep_options(AdId id, Keep keep) {
    kept_.clear();
    bool changed = false;
    problem_.each_option(id, forever, [&](SlotId slot) {
      if (keep(slot)) return kept_.push_back(slot);
      changed = true;
    });
    if (changed) give_options({&id, 1}, add_list(kept_));
  }

  void keep_common_options(IdRange<AdId> range) {
    const std::vector<AdId> ads = range.listed();
    const Ms length = problem_.length_of(ads);
    const auto is_common = [&](SlotId slot) {
      return length <= problem_.slots[slot].capacity &&
             std::ranges::all_of(ads, [&](AdId ad) { return problem_.allows(ad, slot, forever); });
    };
    const AdId fewest = std::ranges::min(ads, {}, [&](AdId ad) { return problem_.options_of(ad).size(); });
    if (problem_.options_of(fewest).size() <= (problem_.hooks.as_if_large ? 0 : tuning::longest_walked_list)) {
      keep_options(fewest, is_common);
      return give_options(ads, add_list(kept_));
    }
    // A copy for each link would be quadratic. Their lengths and windows rule out what is not common further on.
    Range list = common_list(ads);
    const Moment latest_start = problem_.ads[fewest].expires;
    while (list.first < list.end && !is_common(SlotId{problem_.options[list.first]}))
      list.first =
          problem_.slots[SlotId{problem_.options[list.first]}].start < latest_start ? list.first + 1 : list.end;
    give_options(ads, list);
  }

  // The slots that are in the lists of all the ads, of which none is empty.
  Range common_list(std::span<const AdId> ads) {
    std::set<std::size_t> ends;
    int from = 0;
    for (const AdId ad : ads) {
      ends.insert(problem_.ads[ad].end_option);
      from = std::max(from, problem_.options_of(ad).front());
    }
    Range list{problem_.ads[ads.front()].first_option, problem_.ads[ads.front()].end_option};
    if (ends.size() > 1) {
      const auto [known, is_new] = common_lists_.try_emplace(std::move(ends));
      if (is_new || from < known->second.from) {
        kept_.clear();
        std::ranges::copy_if(problem_.options_of(ads.front()), std::back_inserter(kept_), [&](int slot) {
          return std::ranges::all_of(
              ads, [&](AdId ad) { return std::ranges::binary_search(problem_.options_of(ad), slot); });
        });
        known->second = {from, add_list(kept_)};
      }
      list = known->second.list;
    }
    const auto slots = std::span(problem_.options).subspan(list.first, list.end - list.first);
    return {list.first + (std::ranges::lower_bound(slots, from) - slots.begin()), list.end};
  }

  Range add_list(const std::vector<int>& slots) {
    problem_.options.insert(problem_.options.end(), slots.begin(), slots.end());
    return {problem_.options.size() - slots.size(), problem_.options.size()};
  }

  void give_options(std::span<const AdId> ads, Range list) {
    for (const AdId ad : ads) {
      problem_.ads[ad].first_option = list.first;
      problem_.ads[ad].end_option = list.end;
    }
  }

  // False if one of them has no option.
  bool note_least_lateness(IdRange<AdId> ads) {
    for (const AdId ad : ads) {
      const auto note = [&](SlotId slot) {
        problem_.ads[ad].least_lateness = problem_.lateness_alone(ad, slot);
        return true;
      };
      if (!problem_.any_option(ad, forever, note)) return false;
    }
    return true;
  }

  Problem& problem_;
  const Instance& instance_;
  rules::EligibleBreaks eligible_;
  FixedConflicts fixed_;
  std::vector<const Link*> link_of_;
  std::vector<int> kept_;
  std::map<std::set<std::size_t>, CommonList> common_lists_;  // By the ends of the lists that it is common to.
};

// The search works through neighbouring slots, so their ads and options had better be neighbours too.
void add_in_order_of_release(AdMaker& maker, const std::vector<Commercial>& commercials) {
  const std::vector<int> order = order_by(commercials, [](const Commercial& commercial) {
    return moment_of(commercial.release.value_or(earliest_time)).since_epoch;
  });
  // The commercials lie in another order, and waiting for each to come from memory would take most of the time.
  constexpr std::size_t ahead = 4;
  constexpr std::size_t cache_line = 64;
  for (std::size_t k = 0; k < order.size(); ++k) {
    if (k + 2 * ahead < order.size()) {
      const auto bytes = std::as_bytes(std::span(&commercials[order[k + 2 * ahead]], 1));
      for (std::size_t byte = 0; byte < bytes.size(); byte += cache_line) __builtin_prefetch(&bytes[byte]);
      __builtin_prefetch(commercials[order[k + ahead]].channels.data());
    }
    maker.add(order[k], false);
  }
}

}  // namespace

Problem build_problem(const Instance& instance, const Constraints& constraints, bool as_if_large) {
  Problem problem;
  problem.hooks.as_if_large = as_if_large;
  const std::vector<int> by_start = add_slots(problem, instance);
  add_slot_constraints(problem, constraints);
  AdMaker maker(problem, instance, constraints, by_start);
  if (as_if_large || std::ssize(instance.commercials) > tuning::ads_that_fit_the_cache) {
    add_in_order_of_release(maker, instance.commercials);
  } else {
    for (std::size_t c = 0; c < instance.commercials.size(); ++c) maker.add(c, false);
  }
  problem.counted = size_of(problem.ads);
  for (std::size_t c = 0; c < instance.standings.size(); ++c) maker.add(c, true);
  add_ad_constraints(problem, instance, constraints);
  summarise(problem);
  return problem;
}

}  // namespace spotplan::search

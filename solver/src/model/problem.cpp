#include "model/problem.hpp"

#include <limits>
#include <numeric>

#include "model/hourly_cap.hpp"
#include "model/option_finder.hpp"
#include "support/name_index.hpp"

namespace spotplan::search {
namespace {

constexpr int unlimited = std::numeric_limits<int>::max();

Ms ms_of(Time time) { return time.time_since_epoch().count(); }

void keep_divisor(std::int64_t& divisor, std::int64_t value) {
  if (divisor == 0 || value % divisor != 0) divisor = std::gcd(divisor, value);
}

void add_slots(Problem& problem, const Instance& instance) {
  std::vector<std::pair<Time, std::size_t>> by_start(instance.breaks.size());
  for (std::size_t b = 0; b < by_start.size(); ++b) by_start[b] = {instance.breaks[b].start, b};
  std::ranges::sort(by_start);
  problem.slot_of_break.resize(by_start.size());
  problem.slots.reserve(by_start.size());
  for (const auto& [start, b] : by_start) {
    const Break& source = instance.breaks[b];
    const int max_spots = source.max_spots.value_or(unlimited);
    problem.slot_of_break[b] = size_of(problem.slots);
    problem.slots.push_back({.start = ms_of(start),
                             .end = ms_of(source.end),
                             .capacity = max_spots > 0 ? (source.end - start).count() : 0,
                             .level = source.level,
                             .max_spots = max_spots,
                             .source = b});
  }
}

void add_ads(Problem& problem, const Instance& instance) {
  OptionFinder finder(problem, instance);
  std::optional<NameIndex> categories;
  const auto add = [&](std::size_t c) {
    const Commercial& commercial = instance.commercials[c];
    const int index = size_of(problem.ads);
    Ad& ad = problem.ads.emplace_back(Ad{.length = commercial.duration.count(),
                                         .release = commercial.release ? ms_of(*commercial.release) : -forever,
                                         .due = ms_of(commercial.due),
                                         .expires = commercial.expires ? ms_of(*commercial.expires) : forever,
                                         .weight = commercial.weight,
                                         .level = commercial.level.value_or(unlimited),
                                         .booked = instance.standing_of(c) == Standing::booked,
                                         .positions = commercial.positions,
                                         .source = c});
    finder.find(commercial, ad);
    const bool fits = problem.any_option(index, forever, [&](int slot) {
      ad.least_lateness = problem.lateness_alone(index, slot);
      return true;
    });
    if (!fits) {
      problem.ads.pop_back();
      return false;
    }
    problem.ad_of_commercial[c] = index;
    if (!commercial.category.empty() && instance.rules.separation != Separation::none) {
      if (!categories) categories.emplace(instance.commercials.size());
      ad.category = categories->add(commercial.category);
      problem.separation = instance.rules.separation;
    }
    return true;
  };

  problem.ads.reserve(instance.commercials.size());
  problem.ad_of_commercial.assign(instance.commercials.size(), none);
  for (std::size_t c = 0; c < instance.commercials.size(); ++c) {
    if (instance.standing_of(c) != Standing::waiting && !add(c)) {
      problem.hopeless_weight += instance.commercials[c].weight;
    }
  }
  problem.counted = size_of(problem.ads);
  for (std::size_t c = 0; c < instance.standings.size(); ++c) {
    if (instance.standings[c] == Standing::waiting) add(c);
  }
}

// The searches work through neighbouring slots. In a day's problem, which outgrows the cache, their ads and options
// had better be neighbours too.
void sort_ads_by_first_slot(Problem& problem) {
  constexpr int fits_the_cache = 2000;
  if (problem.counted <= fits_the_cache) return;
  const auto slot_of = [&](const Ad& ad) { return problem.options[ad.first_option]; };
  std::vector<int> next_place(problem.slots.size() + 1);
  for (int ad = 0; ad < problem.counted; ++ad) ++next_place[slot_of(problem.ads[ad]) + 1];
  std::partial_sum(next_place.begin(), next_place.end(), next_place.begin());
  std::vector<Ad> ads = problem.ads;
  for (int ad = 0; ad < problem.counted; ++ad) {
    const int place = next_place[slot_of(problem.ads[ad])]++;
    ads[place] = problem.ads[ad];
    problem.ad_of_commercial[ads[place].source] = place;
  }
  const auto shared = static_cast<std::ptrdiff_t>(problem.slots.size());
  std::vector<int> options(problem.options.begin(), problem.options.begin() + shared);
  options.reserve(problem.options.size());
  for (Ad& ad : ads) {
    if (ad.end_option <= problem.slots.size()) continue;
    const auto own = std::span(problem.options).subspan(ad.first_option, ad.end_option - ad.first_option);
    ad.first_option = options.size();
    options.insert(options.end(), own.begin(), own.end());
    ad.end_option = options.size();
  }
  problem.ads = std::move(ads);
  problem.options = std::move(options);
}

void find_common_measures(Problem& problem) {
  if (problem.ads.empty()) return;
  const Ms origin = problem.slots.front().start;
  Ms unit = 0;
  Ms step = 0;
  Weight weight_step = 0;
  for (const Ad& ad : problem.ads) {
    keep_divisor(unit, ad.length);
    keep_divisor(step, ad.due - origin);
    if (ad.release > origin) keep_divisor(step, ad.release - origin);
    keep_divisor(weight_step, ad.weight);
    problem.shortest = std::min(problem.shortest, ad.length);
    problem.has_order_rules |= !ad.positions.empty();
  }
  problem.length_unit = unit;
  problem.weight_step = weight_step;
  for (Slot& slot : problem.slots) {
    keep_divisor(step, slot.start - origin);
    slot.capacity = problem.whole_units(slot.capacity);
    problem.has_order_rules |= !slot.shares.empty();
  }
  problem.lateness_step = std::gcd(step, unit);
  problem.has_order_rules |= problem.separation == Separation::adjacent;
  problem.has_spot_limits =
      std::ranges::any_of(problem.slots, [&](const Slot& slot) { return slot.max_spots != unlimited; });
  problem.has_rules = problem.has_order_rules || problem.separation != Separation::none || !problem.hours.empty() ||
                      problem.has_spot_limits;
}

}  // namespace

Problem::Problem(const Instance& instance) {
  add_slots(*this, instance);
  add_capped_hours(*this, instance);
  add_ads(*this, instance);
  sort_ads_by_first_slot(*this);
  find_common_measures(*this);
  note_latest_releases(*this);
}

bool Problem::allows(int ad, int slot, Ms limit) const {
  const auto own = std::span(options).subspan(ads[ad].first_option, ads[ad].end_option - ads[ad].first_option);
  return fits_alone(ads[ad], slots[slot], limit) && std::ranges::binary_search(own, slot);
}

}  // namespace spotplan::search

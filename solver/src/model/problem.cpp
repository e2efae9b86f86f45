#include "model/problem.hpp"

#include <limits>
#include <numeric>

#include "model/hourly_cap.hpp"
#include "model/name_index.hpp"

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

// Finds the slots that a commercial's channels and breaks allow.
class OptionFinder {
 public:
  OptionFinder(Problem& problem, const Instance& instance)
      : problem_(problem), instance_(instance), channels_(instance.breaks.size()) {
    const int count = size_of(problem.slots);
    channel_of_.reserve(problem.slots.size());
    for (const Slot& slot : problem.slots) {
      channel_of_.push_back(channels_.add(instance.breaks[slot.source].channel));
      longest_ = std::max(longest_, slot.end - slot.start);
    }
    channel_end_.assign(channels_.size() + 1, 0);
    for (const int channel : channel_of_) ++channel_end_[channel];
    std::partial_sum(channel_end_.begin(), channel_end_.end(), channel_end_.begin());
    by_channel_.resize(problem.slots.size());
    for (int slot = count - 1; slot >= 0; --slot) by_channel_[--channel_end_[channel_of_[slot]]] = slot;
    // Commercials that may go anywhere share this list, so that memory does not grow with ads times slots.
    problem.options.reserve(problem.slots.size() + 8 * instance.commercials.size());
    problem.options.resize(problem.slots.size());
    std::iota(problem.options.begin(), problem.options.end(), 0);
  }

  void find(const Commercial& commercial, Ad& ad) {
    std::vector<int>& options = problem_.options;
    if (commercial.channels.empty() && commercial.breaks.empty()) {
      ad.first_option =
          std::ranges::lower_bound(problem_.slots, ad.release - longest_, {}, &Slot::start) - problem_.slots.begin();
      ad.end_option = problem_.slots.size();
      return;
    }
    ad.first_option = options.size();
    if (commercial.breaks.empty()) {
      for (const std::string& channel : commercial.channels) add_channel(channels_.find(channel), ad);
    } else {
      add_named_breaks(commercial, ad);
    }
    const auto first = options.begin() + static_cast<std::ptrdiff_t>(ad.first_option);
    std::sort(first, options.end());
    options.erase(std::unique(first, options.end()), options.end());
    ad.end_option = options.size();
  }

 private:
  void add_if_it_fits(int slot, const Ad& ad) {
    if (Problem::fits_alone(ad, problem_.slots[slot], forever)) problem_.options.push_back(slot);
  }

  void add_channel(int channel, const Ad& ad) {
    if (channel == NameIndex::absent) return;
    auto slot = by_channel_.begin() + channel_end_[channel];
    const auto end = by_channel_.begin() + channel_end_[channel + 1];
    if (end - slot > 8) {
      slot = std::partition_point(slot, end, [&](int s) { return problem_.slots[s].end <= ad.release; });
    }
    for (; slot != end && problem_.slots[*slot].start < ad.expires; ++slot) add_if_it_fits(*slot, ad);
  }

  void add_named_breaks(const Commercial& commercial, const Ad& ad) {
    if (!breaks_) {
      breaks_.emplace(problem_.slots.size());
      for (const Slot& slot : problem_.slots) breaks_->add(instance_.breaks[slot.source].id);
    }
    for (const std::string& id : commercial.breaks) {
      const int slot = breaks_->find(id);
      if (slot == NameIndex::absent) continue;
      const std::string& channel = instance_.breaks[problem_.slots[slot].source].channel;
      if (commercial.channels.empty() || std::ranges::count(commercial.channels, channel) > 0) add_if_it_fits(slot, ad);
    }
  }

  Problem& problem_;
  const Instance& instance_;
  NameIndex channels_;
  std::optional<NameIndex> breaks_;
  std::vector<int> channel_of_;
  std::vector<int> channel_end_;
  std::vector<int> by_channel_;
  Ms longest_ = 0;
};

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
  problem.has_rules = problem.has_order_rules || problem.separation != Separation::none || !problem.hours.empty() ||
                      std::ranges::any_of(problem.slots, [&](const Slot& slot) {
                        return slot.max_spots < slot.capacity / problem.shortest;
                      });
}

}  // namespace

Problem::Problem(const Instance& instance) {
  add_slots(*this, instance);
  add_capped_hours(*this, instance);
  add_ads(*this, instance);
  find_common_measures(*this);
  note_latest_releases(*this);
}

bool Problem::allows(int ad, int slot, Ms limit) const {
  const auto own = std::span(options).subspan(ads[ad].first_option, ads[ad].end_option - ads[ad].first_option);
  return fits_alone(ads[ad], slots[slot], limit) && std::ranges::binary_search(own, slot);
}

}  // namespace spotplan::search

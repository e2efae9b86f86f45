#include "offline/match_schedule.hpp"

#include <algorithm>
#include <unordered_map>

#include "offline/check_fill.hpp"
#include "text/format.hpp"

namespace spotplan {
namespace {

using IdIndex = std::unordered_map<std::string_view, std::size_t>;

template <class Record>
IdIndex index_by_id(const std::vector<Record>& records) {
  IdIndex index;
  for (std::size_t k = 0; k < records.size(); ++k) index.emplace(records[k].id, k);
  return index;
}

class ScheduleMatcher {
 public:
  explicit ScheduleMatcher(const Instance& instance)
      : instance_(instance),
        breaks_(index_by_id(instance.breaks)),
        commercials_(index_by_id(instance.commercials)),
        listings_(instance.breaks.size()) {}

  MatchedSchedule match(const ScheduleView& view) {
    const ScheduleSummary& summary = view.summary;
    matched_.schedule = {.status = summary.status,
                         .unplaced_weight = summary.unplaced_weight,
                         .max_lateness = summary.max_lateness,
                         .bounds = summary.bounds};
    matched_.schedule.spots.resize(instance_.breaks.size());
    for (const ChannelView& channel : view.channels) {
      for (const BreakView& slot : channel.breaks) match_break(channel.channel, slot);
    }
    for (const UnplacedView& unplaced : view.unplaced) {
      if (const auto index = find(commercials_, "commercial ", unplaced.commercial)) {
        matched_.schedule.unplaced.push_back({*index, unplaced.reason, unplaced.detail});
      }
    }
    for (std::size_t b = 0; b < listings_.size(); ++b) {
      if (listings_[b] == 1) continue;
      fault("break " + instance_.breaks[b].id + (listings_[b] == 0 ? " is not listed" : " is listed more than once"));
    }
    return std::move(matched_);
  }

 private:
  void match_break(const std::string& channel, const BreakView& slot) {
    const auto index = find(breaks_, "break ", slot.id);
    if (!index) return;
    ++listings_[*index];
    const Break& real = instance_.breaks[*index];
    compare("break " + slot.id + " has channel ", channel, real.channel);
    compare("break " + slot.id + " has start ", format_time(slot.start), format_time(real.start));
    compare("break " + slot.id + " has end ", format_time(slot.end), format_time(real.end));
    for (const SpotView& spot : slot.spots) match_spot(spot, matched_.schedule.spots[*index]);
    std::ranges::move(faults_of_fill(instance_, real, slot), std::back_inserter(matched_.faults));
  }

  void match_spot(const SpotView& spot, std::vector<Spot>& spots) {
    const auto index = find(commercials_, "commercial ", spot.commercial);
    if (!index) return;
    spots.push_back({*index, spot.start});
    const Commercial& real = instance_.commercials[*index];
    compare(real.id + " has length ", format_seconds(spot.end - spot.start), format_seconds(real.duration));
    compare(real.id + " has lateness ", format_seconds(spot.lateness), format_seconds(spot.end - real.due));
  }

  std::optional<std::size_t> find(const IdIndex& index, const std::string& noun, const std::string& id) {
    const auto found = index.find(id);
    if (found != index.end()) return found->second;
    fault(noun + id + " is not in the instance");
    return std::nullopt;
  }

  void compare(const std::string& what, const std::string& stated, const std::string& real) {
    if (stated != real) fault(what + stated + " in the schedule, but " + real + " by the instance");
  }

  void fault(std::string sentence) { matched_.faults.push_back(std::move(sentence)); }

  const Instance& instance_;
  IdIndex breaks_;
  IdIndex commercials_;
  std::vector<int> listings_;
  MatchedSchedule matched_;
};

}  // namespace

MatchedSchedule match_schedule(const Instance& instance, const ScheduleView& view) {
  return ScheduleMatcher{instance}.match(view);
}

MatchedSchedule schedule_as_logged(const Instance& instance) {
  MatchedSchedule matched;
  Schedule& schedule = matched.schedule;
  schedule.spots.resize(instance.breaks.size());
  const IdIndex breaks = index_by_id(instance.breaks);
  for (std::size_t c = 0; c < instance.commercials.size(); ++c) {
    const Commercial& commercial = instance.commercials[c];
    const auto slot = breaks.find(commercial.logged->break_id);
    if (slot != breaks.end()) {
      schedule.spots[slot->second].push_back({c});
    } else {
      matched.faults.push_back(commercial.id + " is logged in break " + commercial.logged->break_id +
                               ", which is not in the files");
    }
  }
  for (std::size_t b = 0; b < instance.breaks.size(); ++b) {
    std::ranges::stable_sort(schedule.spots[b], {},
                             [&](const Spot& spot) { return instance.commercials[spot.commercial].logged->place; });
    Time free_from = instance.breaks[b].start;
    for (Spot& spot : schedule.spots[b]) {
      const Commercial& commercial = instance.commercials[spot.commercial];
      spot.start = std::max(free_from, commercial.release.value_or(free_from));
      free_from = spot.start + commercial.duration;
      schedule.max_lateness = std::max(schedule.max_lateness.value_or(Length::min()), free_from - commercial.due);
    }
  }
  return matched;
}

}  // namespace spotplan

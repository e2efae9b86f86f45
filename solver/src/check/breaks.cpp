// The rules that hold within one break.
#include <algorithm>
#include <string_view>
#include <utility>

#include "check/faults.hpp"
#include "explain/wording.hpp"

namespace spotplan::checker {
namespace {

using wording::say;

template <class Value>
bool permits(const std::vector<Value>& allowed, const Value& value) {
  return allowed.empty() || std::ranges::find(allowed, value) != allowed.end();
}

class BreakChecker {
 public:
  BreakChecker(const Instance& instance, Faults& faults) : instance_(instance), faults_(faults) {}

  void check(const Break& slot, const std::vector<Spot>& spots) {
    Time free_from = slot.start;
    const int count = static_cast<int>(spots.size());
    int place = 0;
    for (const Spot& spot : spots) {
      const Commercial& commercial = instance_.commercials[spot.commercial];
      check_times(slot, commercial, spot, free_from);
      check_eligibility(slot, commercial);
      if (!permits(commercial.positions, place + 1) && !permits(commercial.positions, place - count)) {
        fault(slot, commercial, "is spot ", place + 1, " of ", count, ", which is not one of its positions");
      }
      free_from = spot.start + commercial.duration;
      ++place;
    }
    if (slot.max_spots && count > *slot.max_spots) {
      faults_.push_back(say(slot.id, " has ", count, " spots, and its max_spots is ", *slot.max_spots));
    }
    if (instance_.rules.separation != Separation::none) check_separation(slot, spots);
  }

 private:
  template <class... Parts>
  [[gnu::cold, gnu::noinline]] void fault(const Break& slot, const Commercial& commercial, const Parts&... parts) {
    faults_.push_back(say(commercial.id, " in ", slot.id, " ", parts...));
  }

  void check_times(const Break& slot, const Commercial& commercial, const Spot& spot, Time free_from) {
    const Time earliest = std::max(free_from, commercial.release.value_or(free_from));
    const Time end = spot.start + commercial.duration;
    if (spot.start < slot.start) {
      fault(slot, commercial, "starts ", slot.start - spot.start, " before the break");
    } else if (spot.start < free_from) {
      fault(slot, commercial, "overlaps the spot before it by ", free_from - spot.start);
    }
    if (commercial.release && spot.start < *commercial.release) {
      fault(slot, commercial, "starts ", *commercial.release - spot.start, " before its release");
    }
    if (spot.start > earliest) {
      fault(slot, commercial, "starts ", spot.start - earliest, " later than its place in the order allows");
    }
    if (end > slot.end) fault(slot, commercial, "runs ", end - slot.end, " past the end of the break");
    if (commercial.expires && end > *commercial.expires) {
      fault(slot, commercial, "ends ", end - *commercial.expires, " after it expires");
    }
  }

  void check_eligibility(const Break& slot, const Commercial& commercial) {
    if (!permits(commercial.channels, slot.channel)) {
      fault(slot, commercial, "is on ", slot.channel, ", which is not one of its channels");
    }
    if (!permits(commercial.breaks, slot.id)) fault(slot, commercial, "is not in one of its allowed breaks");
    if (commercial.level && slot.level > *commercial.level) {
      fault(slot, commercial, "needs level ", *commercial.level, ", and the break is level ", slot.level);
    }
  }

  // Sorted by category, with the order of airing kept among equals, competitors are neighbours.
  void check_separation(const Break& slot, const std::vector<Spot>& spots) {
    competing_.clear();
    for (std::size_t place = 0; place < spots.size(); ++place) {
      const std::string& category = instance_.commercials[spots[place].commercial].category;
      if (!category.empty()) competing_.emplace_back(category, place);
    }
    const bool whole_break = instance_.rules.separation == Separation::per_break;
    if (whole_break) std::ranges::sort(competing_);
    for (std::size_t i = 1; i < competing_.size(); ++i) {
      const auto& [category, place] = competing_[i];
      const auto& [earlier_category, earlier_place] = competing_[i - 1];
      if (category != earlier_category || (!whole_break && place != earlier_place + 1)) continue;
      fault(slot, instance_.commercials[spots[place].commercial], whole_break ? "shares the break with" : "is next to",
            " its competitor ", instance_.commercials[spots[earlier_place].commercial].id, " (category ", category,
            "), against the separation rule");
    }
  }

  const Instance& instance_;
  Faults& faults_;
  std::vector<std::pair<std::string_view, std::size_t>> competing_;
};

}  // namespace

void check_breaks(const Instance& instance, const Schedule& schedule, Faults& faults) {
  BreakChecker checker(instance, faults);
  for (std::size_t i = 0; i < instance.breaks.size(); ++i) {
    if (!schedule.spots[i].empty()) checker.check(instance.breaks[i], schedule.spots[i]);
  }
}

}  // namespace spotplan::checker

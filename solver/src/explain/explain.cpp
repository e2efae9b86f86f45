#include "spotplan/explain.hpp"

#include "explain/bars.hpp"
#include "explain/blockers.hpp"
#include "explain/break_index.hpp"

namespace spotplan::explain {
namespace {

constexpr std::size_t most_usable_named = 6;
constexpr std::size_t most_barred_named = 3;
constexpr std::size_t enough_text = 500;  // No further break is named once a detail is this long.

// The few breaks of lowest rank, in order.
class Shortlist {
 public:
  using Ranked = std::pair<Length, const Break*>;

  void restart(std::size_t capacity) {
    capacity_ = capacity;
    ranked_.reserve(most_usable_named + 2);
    ranked_.clear();
  }

  [[nodiscard]] bool would_take(const Ranked& entry) const {
    return ranked_.size() < capacity_ || entry < ranked_.back();
  }

  void offer(const Ranked& entry) {
    const auto place = std::ranges::lower_bound(ranked_, entry);
    if (place != ranked_.end() && *place == entry) return;
    ranked_.insert(place, entry);
    if (ranked_.size() > capacity_) ranked_.pop_back();
  }

  [[nodiscard]] const std::vector<Ranked>& entries() const { return ranked_; }

 private:
  std::size_t capacity_ = 0;
  std::vector<Ranked> ranked_;
};

class Explainer {
 public:
  explicit Explainer(const Scene& scene) : scene_(scene), index_(scene.instance), bars_(scene) {}

  void explain(Unplaced& entry) {
    const Commercial& commercial = scene_.instance.commercials[entry.commercial];
    const auto lanes = index_.lanes_of(commercial);
    shortlist_.restart(most_usable_named + 1);
    for (const BreakIndex::Lane lane : lanes) find_usable(commercial, lane);
    text_.reserve(2 * enough_text);
    text_.clear();
    entry.reason = shortlist_.entries().empty() ? Reason::no_break : Reason::no_room;
    if (lanes.empty()) {
      describe_absence(commercial);
    } else if (entry.reason == Reason::no_break) {
      describe_nearest(commercial, lanes);
    } else {
      describe_usable(commercial);
    }
    entry.detail = text_;
  }

 private:
  void find_usable(const Commercial& commercial, BreakIndex::Lane lane) {
    for (auto entry = first_after_release(lane, commercial); entry != lane.end(); ++entry) {
      const Shortlist::Ranked ranked{entry->slot->end.time_since_epoch(), entry->slot};
      const bool hopeless = entry->longest < commercial.duration ||
                            (commercial.level && entry->best_level > *commercial.level) ||
                            (commercial.expires && entry->slot->end - entry->longest >= *commercial.expires);
      if (hopeless || !shortlist_.would_take(ranked)) return;
      if (bars_.find(commercial, *entry->slot) == Bar::none) shortlist_.offer(ranked);
    }
  }

  void describe_absence(const Commercial& commercial) {
    text_ += "there is no open break";
    if (!commercial.breaks.empty()) {
      text_ += " with the id ";
      write_choices(text_, commercial.breaks);
    } else if (!commercial.channels.empty()) {
      text_ += " on channel ";
      write_choices(text_, commercial.channels);
    }
  }

  // Nearest to the time from its release to its due, or to its due if it has no release.
  void describe_nearest(const Commercial& commercial, std::span<const BreakIndex::Lane> lanes) {
    const Time until = std::min(commercial.due, commercial.expires.value_or(commercial.due));
    const Time from = commercial.release.value_or(until);
    constexpr auto reach = static_cast<std::ptrdiff_t>(most_barred_named);
    shortlist_.restart(most_barred_named);
    for (const BreakIndex::Lane lane : lanes) {
      const auto middle = std::partition_point(lane.begin(), lane.end(), [&](auto& e) { return e.slot->end <= from; });
      const auto last = middle + std::min(reach, lane.end() - middle);
      for (auto entry = middle - std::min(reach, middle - lane.begin()); entry != last; ++entry) {
        const Break& slot = *entry->slot;
        shortlist_.offer({std::max({Length{}, from - slot.end, slot.start - std::max(from, until)}), &slot});
      }
    }
    const char* separator = "no break can take it: ";
    for (const auto& [distance, slot] : shortlist_.entries()) {
      const Bar bar = bars_.find(commercial, *slot);
      if (bar == Bar::none || text_.size() > enough_text) continue;
      name(*slot, std::exchange(separator, "; "));
      bars_.describe(bar, commercial, *slot, text_);
    }
    if (text_.empty()) text_ = "no break can get enough other spots to give it one of its positions";
  }

  void describe_usable(const Commercial& commercial) {
    std::size_t named = 0;
    for (const auto& [end, slot] : shortlist_.entries()) {
      if (named == most_usable_named || text_.size() > enough_text) {
        text_ += "; later breaks are not listed";
        return;
      }
      name(*slot, named++ == 0 ? "" : "; ");
      describe_blockers(scene_, commercial, *slot, text_);
    }
  }

  void name(const Break& slot, std::string_view before) {
    wording::write(text_, before, slot.id, " at ", scene_.wall_clock(slot.start, slot), " ");
  }

  const Scene& scene_;
  BreakIndex index_;
  Bars bars_;
  Shortlist shortlist_;
  std::string text_;
};

}  // namespace
}  // namespace spotplan::explain

namespace spotplan {

void explain_unplaced(const Instance& instance, Schedule& schedule) {
  if (schedule.unplaced.empty()) return;
  // A waiting commercial would give way, so it blocks nothing.
  const bool any_waits = std::ranges::count(instance.standings, Standing::waiting) > 0;
  Schedule firm;
  if (any_waits) firm.spots = schedule.spots;
  for (std::vector<Spot>& spots : firm.spots) {
    std::erase_if(spots, [&](const Spot& spot) { return instance.standing_of(spot.commercial) == Standing::waiting; });
  }
  const Schedule& seen = any_waits ? firm : schedule;
  const explain::Scene scene{instance, seen, checker::hourly_loads(instance, seen)};
  explain::Explainer explainer(scene);
  for (Unplaced& entry : schedule.unplaced) explainer.explain(entry);
}

}  // namespace spotplan

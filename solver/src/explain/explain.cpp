#include "spotplan/explain.hpp"

#include "explain/blockers.hpp"
#include "explain/break_index.hpp"
#include "explain/exclusions.hpp"
#include "explain/explain.hpp"
#include "rules/all_rules.hpp"
#include "rules/eligible_breaks.hpp"

namespace spotplan::explain {
namespace {

constexpr std::size_t most_usable_named = 6;
constexpr std::size_t most_excluded_named = 3;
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
  explicit Explainer(const ExplainContext& context)
      : context_(context),
        by_start_(rules::in_order_of_start(context.instance.breaks)),
        longest_from_(by_start_.size() + 1),
        eligible_(context.instance, by_start_, lists_),
        index_(context.instance),
        exclusions_(context),
        clashes_(context) {
    for (std::size_t number = by_start_.size(); number-- > 0;) {
      const Break& slot = context.instance.breaks[by_start_[number]];
      longest_from_[number] = std::max(longest_from_[number + 1], slot.end - slot.start);
    }
  }

  void explain(Unplaced& entry) {
    const Commercial& commercial = context_.instance.commercials[entry.commercial];
    find_usable(commercial);
    text_.reserve(2 * enough_text);
    text_.clear();
    entry.reason = shortlist_.entries().empty() ? Reason::no_break : Reason::no_room;
    if (entry.reason == Reason::no_break) {
      const auto lists = index_.lists_of(commercial);
      lists.empty() ? describe_absence(commercial) : describe_nearest(commercial, lists);
    } else if (const Link* link = context_.on(commercial).link; link != nullptr && link->held_elsewhere != nullptr) {
      link->describe(*link->held_elsewhere->commercial, text_);
      wording::write(text_, " is in ", link->held_elsewhere->slot->id, ", which takes no more spots now");
    } else {
      describe_usable(commercial);
    }
    entry.detail = text_;
  }

 private:
  // Those that end first.
  void find_usable(const Commercial& commercial) {
    shortlist_.restart(most_usable_named + 1);
    const auto [first, end] = eligible_.find(commercial);
    for (const int number : std::span(lists_).subspan(first, end - first)) {
      const Break& slot = context_.instance.breaks[by_start_[number]];
      if (longest_from_[number] < commercial.duration || slot.start >= commercial.expires.value_or(Time::max()) ||
          !shortlist_.would_take({slot.start.time_since_epoch(), &slot}))
        return;
      const Shortlist::Ranked ranked{slot.end.time_since_epoch(), &slot};
      if (shortlist_.would_take(ranked) && !exclusions_.excludes(commercial, slot)) shortlist_.offer(ranked);
    }
  }

  void describe_absence(const Commercial& commercial) {
    text_ += "there is no open break";
    if (!commercial.breaks.empty()) {
      text_ += " with the id ";
      wording::write(text_, wording::any_of(commercial.breaks));
    } else if (!commercial.channels.empty()) {
      text_ += " on channel ";
      wording::write(text_, wording::any_of(commercial.channels));
    }
  }

  // Nearest to the time from its release to its due, or to its due if it has no release.
  void describe_nearest(const Commercial& commercial, std::span<const BreakIndex::BreakList> lists) {
    const Time until = std::min(commercial.due, commercial.expires.value_or(commercial.due));
    const Time from = commercial.release.value_or(until);
    constexpr auto reach = static_cast<std::ptrdiff_t>(most_excluded_named);
    shortlist_.restart(most_excluded_named);
    for (const BreakIndex::BreakList list : lists) {
      const auto middle =
          std::partition_point(list.begin(), list.end(), [&](const Break* slot) { return slot->end <= from; });
      const auto last = middle + std::min(reach, list.end() - middle);
      for (auto entry = middle - std::min(reach, middle - list.begin()); entry != last; ++entry) {
        const Break& slot = **entry;
        shortlist_.offer({std::max({Length{}, from - slot.end, slot.start - std::max(from, until)}), &slot});
      }
    }
    for (const auto& [distance, slot] : shortlist_.entries()) {
      const std::size_t before = text_.size();
      if (before > enough_text) break;
      name(*slot, before == 0 ? "no break can take it: " : "; ");
      if (!exclusions_.excludes(commercial, *slot, &text_)) text_.resize(before);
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
      describe_blockers(context_, clashes_, commercial, *slot, text_);
    }
  }

  void name(const Break& slot, std::string_view before) {
    wording::write(text_, before, slot.id, " at ", wording::WallClock{context_.instance.clock, slot.start}, " ");
  }

  const ExplainContext& context_;
  std::vector<int> by_start_;
  std::vector<Length> longest_from_;  // Of the breaks from each on, so that a hopeless scan ends at once.
  std::vector<int> lists_;
  rules::EligibleBreaks eligible_;
  BreakIndex index_;
  Exclusions exclusions_;
  Clashes clashes_;
  Shortlist shortlist_;
  std::string text_;
};

}  // namespace

void give_reasons(const Instance& instance, const Constraints& constraints, Schedule& schedule) {
  if (schedule.unplaced.empty()) return;
  // A waiting commercial would give way, so it blocks nothing.
  const bool any_waits = std::ranges::count(instance.standings, Standing::waiting) > 0;
  std::vector<std::vector<Spot>> firm;
  if (any_waits) firm = schedule.spots;
  for (std::vector<Spot>& spots : firm) {
    std::erase_if(spots, [&](const Spot& spot) { return instance.standing_of(spot.commercial) == Standing::waiting; });
  }
  const ExplainContext context(instance, constraints, any_waits ? firm : schedule.spots);
  Explainer explainer(context);
  for (Unplaced& entry : schedule.unplaced) explainer.explain(entry);
}

}  // namespace spotplan::explain

void spotplan::explain_unplaced(const Instance& instance, Schedule& schedule) {
  if (!schedule.unplaced.empty()) explain::give_reasons(instance, rules::constraints_of(instance), schedule);
}

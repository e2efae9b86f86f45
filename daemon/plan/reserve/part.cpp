#include "plan/reserve/part.hpp"

#include <boost/unordered/unordered_flat_set.hpp>

#include "plan/problem/candidates.hpp"
#include "plan/problem/fixed_spots.hpp"
#include "plan/problem/lineups.hpp"

namespace spotplan::running {
namespace {

// A part is chosen on the thread that answers events, and solved in one piece. These keep both short.
constexpr std::size_t most_commercials = 2000;
constexpr std::size_t most_breaks = 600;
constexpr std::size_t most_steps = 60'000;        // Breaks looked at, for the whole part.
constexpr std::size_t most_steps_for_one = 3000;  // And for one commercial, over all its channels.
// The number of breaks that one commercial gets to choose from, by what it seeks.
constexpr std::size_t choice_to_postpone = 8;
constexpr std::size_t choice_on_time = 48;
constexpr std::size_t choice_anywhere = 160;

// The one with the earliest due commercial.
const CommercialIndex::Commercials* most_pressing(const Groups<CommercialIndex::Commercials>& groups) {
  const CommercialIndex::Commercials* best = nullptr;
  for (const auto& [channel, group] : groups) {
    if (best == nullptr || *group.begin() < *best->begin()) best = &group;
  }
  return best;
}

bool has_same_window(const Commercial& one, const Commercial& other) {
  return one.due == other.due && one.release == other.release && one.order == other.order &&
         one.duration == other.duration && one.channels == other.channels && one.breaks == other.breaks;
}

class PartBuilder {
 public:
  PartBuilder(const Ledger& ledger, Part::Kind kind)
      : ledger_(ledger), index_(ledger.commercials.index()), part_{kind} {}

  void add_rechecks() {
    for (const auto& [start, slot] : ledger_.breaks.index().to_recheck) {
      if (is_full()) return;
      add(*slot);
    }
  }

  void add_requests(const CommercialIndex::Commercials& requests) {
    for (const auto& [due, state] : requests) {
      if (!part_.requests.empty() && is_full()) return;
      part_.requests.push_back(state);
      const bool has_found_place = state->search != Search::on_time && ledger_.open_break_of(*state) != nullptr;
      if (part_.kind == Part::Kind::anywhere && has_found_place) continue;
      add_breaks_for(*state);
      add(*state);
    }
  }

  // A rule that reaches across breaks can put those in the neighbouring ones in a request's way.
  void add_neighbours() {
    for (const BreakState* slot : breaks_within_reach(ledger_, part_.breaks, part_.requests)) {
      if (is_full()) return;
      add(*slot);
    }
  }

  // Those in the requests' way get breaks to move to, and so on, outwards.
  void widen() {
    for (std::size_t k = 0; k < part_.commercials.size(); ++k) {
      if (is_full()) {
        part_.is_whole = false;
        return;
      }
      add_breaks_for(*part_.commercials[k]);
    }
  }

  // Others without a place compete for the same breaks.
  void add_contenders() {
    std::vector<const CommercialState*> states = copy_of(index_.at_risk);
    states.insert(states.end(), index_.horizon_only.begin(), index_.horizon_only.end());
    const std::size_t most = part_.commercials.size() + most_commercials / 8;
    std::size_t steps = 0;
    for (const CommercialState* state : states) {
      if (part_.commercials.size() >= most || steps >= most_steps) return;
      if (commercials_.contains(state) || ledger_.open_break_of(*state) != nullptr) continue;
      const auto takes = [&](const BreakState* slot) {
        ++steps;
        return ledger_.could_take(slot->slot, *state->commercial);
      };
      if (std::ranges::any_of(part_.breaks, takes)) add(*state);
    }
  }

  Part finish() {
    std::ranges::sort(part_.commercials, IdOrder{});
    std::ranges::sort(part_.breaks, {},
                      [](const BreakState* state) { return std::tie(state->slot.start, state->slot.id); });
    return std::move(part_);
  }

 private:
  [[nodiscard]] bool is_full() const {
    return part_.commercials.size() >= most_commercials || part_.breaks.size() >= most_breaks || steps_ >= most_steps;
  }

  [[nodiscard]] Length free_time_of(const BreakState& slot) const {
    return slot.slot.end - slot.slot.start - group_of(index_.reserved_time, slot.id());
  }

  [[nodiscard]] bool is_short_of_time() const { return free_time_ * 4 < time_sought_ * 5; }

  void add(const BreakState& slot) {
    if (!breaks_.insert(&slot).second) return;
    part_.breaks.push_back(&slot);
    if (slot.phase == Phase::later) free_time_ += free_time_of(slot);
    for (const CommercialState* state : lineup_of(ledger_, slot)) add(*state);
  }

  void add(const CommercialState& state) {
    if (state.stage != Stage::planning || !commercials_.insert(&state).second) return;
    part_.commercials.push_back(&state);
    if (state.has_room()) {
      add(ledger_.breaks.at(state.later->break_id));
    } else if (const BreakState* slot = ledger_.open_break_of(state);
               slot != nullptr && part_.kind == Part::Kind::anywhere) {
      add(*slot);
    } else {
      time_sought_ += state.commercial->duration;
    }
    const std::string& link = link_of(*state.commercial);
    if (link.empty() || !links_.insert(link).second) return;
    for (const CommercialState* partner : group_of(index_.by_link, link)) add(*partner);
  }

  [[nodiscard]] bool suits(const BreakState& slot, const CommercialState& state) const {
    if (part_.kind == Part::Kind::anywhere) return true;
    return slot.phase == Phase::later && is_on_time_in(slot.slot, state) &&
           (state.search != Search::postpone || free_time_of(slot) >= state.commercial->duration);
  }

  void add_breaks_for(const CommercialState& state) {
    const Commercial& commercial = *state.commercial;
    if (const BreakState* logged = commercial.logged ? ledger_.breaks.find(commercial.logged->break_id) : nullptr) {
      if ((logged->phase == Phase::later || logged->is_open()) && suits(*logged, state)) add(*logged);
    }
    const bool is_like_last = last_ != nullptr && !commercial.order.empty() && has_same_window(*last_, commercial);
    if (is_like_last && (last_had_all_ || !is_short_of_time())) return;
    last_ = &commercial;

    const bool is_on_time = part_.kind == Part::Kind::on_time;
    const std::size_t choice = !is_on_time                        ? choice_anywhere
                               : state.search == Search::postpone ? choice_to_postpone
                                                                  : choice_on_time;
    std::vector<const BreakState*> missing;
    std::size_t present = 0;
    const bool wants_more_time = is_short_of_time();
    const auto visit = [&](const BreakState& slot) {
      if (!suits(slot, state)) return false;
      breaks_.contains(&slot) ? static_cast<void>(++present) : missing.push_back(&slot);
      return present >= choice && !wants_more_time;
    };
    const std::size_t channels =
        commercial.channels.empty() ? ledger_.breaks.index().by_channel.size() : commercial.channels.size();
    const std::size_t steps = std::max<std::size_t>(16, most_steps_for_one / std::max<std::size_t>(1, channels));
    steps_ += visit_candidates(ledger_, commercial, {.until = is_on_time ? commercial.due : latest_time}, visit, steps);
    // The walk may have stopped short of the only breaks that could take it.
    if (present + missing.size() == 0 && state.later) visit(ledger_.breaks.at(state.later->break_id));

    const std::size_t wanted = wants_more_time ? choice : choice - std::min(choice, present);
    last_had_all_ = missing.size() <= wanted;
    part_.is_whole = part_.is_whole && last_had_all_;
    if (!last_had_all_) keep_the_best(missing, wanted, commercial.due);
    for (const BreakState* slot : missing) add(*slot);
  }

  // Half of them are the nearest to its due time, and the rest are the emptiest.
  void keep_the_best(std::vector<const BreakState*>& breaks, std::size_t count, Time due) const {
    const auto keep = [&](std::size_t from, std::size_t until, const auto& badness) {
      std::vector<Keyed<Length, BreakState>> ranked;
      for (std::size_t k = from; k < breaks.size(); ++k) ranked.push_back({badness(*breaks[k]), breaks[k]});
      std::nth_element(ranked.begin(), ranked.begin() + static_cast<std::ptrdiff_t>(until - from), ranked.end());
      for (std::size_t k = from; k < breaks.size(); ++k) breaks[k] = ranked[k - from].state;
    };
    const std::size_t nearest = part_.kind == Part::Kind::anywhere ? count / 2 : 0;
    keep(0, nearest, [&](const BreakState& slot) { return std::chrono::abs(slot.slot.end - due); });
    keep(nearest, count, [&](const BreakState& slot) { return -free_time_of(slot); });
    breaks.resize(count);
  }

  const Ledger& ledger_;
  const CommercialIndex& index_;
  Part part_;
  boost::unordered_flat_set<const BreakState*> breaks_;
  boost::unordered_flat_set<const CommercialState*> commercials_;
  std::set<std::string> links_;
  Length free_time_{};
  Length time_sought_{};
  std::size_t steps_ = 0;
  const Commercial* last_ = nullptr;  // For which breaks were last sought.
  bool last_had_all_ = false;
};

Part part_anywhere(const Ledger& ledger, const CommercialIndex::Commercials& requests) {
  PartBuilder builder{ledger, Part::Kind::anywhere};
  builder.add_requests(requests);
  builder.add_neighbours();
  builder.widen();
  builder.add_contenders();
  return builder.finish();
}

}  // namespace

bool wants_room_on_time(const Ledger& ledger) {
  return !ledger.commercials.index().seeking_on_time.empty() || !ledger.breaks.index().to_recheck.empty();
}

bool wants_look_ahead(const Ledger& ledger) {
  return wants_room_on_time(ledger) || !ledger.commercials.index().seeking_anywhere.empty();
}

Part choose_part(const Ledger& ledger) {
  const CommercialIndex& index = ledger.commercials.index();
  const auto* on_time = most_pressing(index.seeking_on_time);
  const auto* anywhere = most_pressing(index.seeking_anywhere);
  PartBuilder builder{ledger, Part::Kind::on_time};
  if (!ledger.breaks.index().to_recheck.empty()) {
    builder.add_rechecks();
  } else if (on_time != nullptr && !ledger.solver.spread) {
    builder.add_requests(*on_time);
  } else if (on_time != nullptr || anywhere != nullptr) {
    // Breaks are sold evenly only if those on both sides of the horizon's edge are solved together.
    return part_anywhere(ledger, on_time != nullptr ? *on_time : *anywhere);
  }
  return builder.finish();
}

}  // namespace spotplan::running

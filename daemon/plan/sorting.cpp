#include "plan/sorting.hpp"

#include <queue>
#include <unordered_set>

#include "plan/repacking.hpp"

namespace spotplan::running {
namespace {

struct Seeker {
  const Commercial* commercial = nullptr;
  Weight priority = 0;
  bool anywhere = true;  // False if it has been turned away before: only the changed rooms can be news to it.

  // Who goes first is greater. Each takes the latest room, so the latest release goes first; of the rest, those who
  // are due soonest are left to compete in the horizon.
  bool operator<(const Seeker& other) const {
    const Commercial& one = *commercial;
    const Commercial& two = *other.commercial;
    return std::tie(priority, anywhere, one.release, one.duration, one.due, two.id) <
           std::tie(other.priority, other.anywhere, two.release, two.duration, two.due, one.id);
  }
};

class Sorting {
 public:
  Sorting(Ledger& ledger, Rooms& rooms, const Horizon& horizon) : ledger_(ledger), rooms_(rooms), horizon_(horizon) {}

  void run() {
    const std::vector<const BreakState*> breaks = copy_of(ledger_.breaks.index().unsorted);
    for (const Commercial* commercial : rooms_.reload(breaks)) enqueue(*commercial, true);
    for (const CommercialState* state : ledger_.commercials.index().unsorted) enqueue(state->commercial, true);
    for (const BreakState* slot : breaks) note_change(*slot);
    if (!changed_.empty()) enqueue_roomless();
    while (!queue_.empty()) {
      const Seeker seeker = queue_.top();
      queue_.pop();
      if (!take_free_room(seeker) && !evict_for(seeker)) turned_away_.push_back(seeker);
    }
    repack_near_changes();
    record();
    for (const BreakState* slot : breaks) ledger_.breaks.edit(*slot, [](BreakState& state) { state.unsorted = false; });
  }

 private:
  static constexpr std::size_t few_rooms = 64;

  // At equal weight, room goes to a commercial that cannot air in the horizon.
  [[nodiscard]] Weight priority_of(const Commercial& commercial) const {
    return 2 * commercial.weight + (horizon_.could_take(commercial) ? 0 : 1);
  }

  void enqueue(const Commercial& commercial, bool anywhere) {
    queue_.push({&commercial, priority_of(commercial), anywhere});
  }

  void note_change(const BreakState& slot) {
    Room* room = rooms_.find(slot.id());
    for (const CommercialState* state : group_of(ledger_.commercials.index().claims, slot.id())) {
      if (state->has_room()) continue;
      if (room == nullptr || !could_take(room->slot, state->commercial, ledger_.planning.rules)) {
        let_down_.push_back(state);
      }
    }
    if (room == nullptr) return;
    if (changed_.empty()) changed_span_ = {room->slot.start, room->slot.end};
    changed_span_ = {std::min(changed_span_.from, room->slot.start), std::max(changed_span_.until, room->slot.end)};
    changed_.push_back(room);
  }

  void enqueue_roomless() {
    for (const CommercialState* state : ledger_.commercials.index().roomless) {
      const Commercial& commercial = state->commercial;
      if (commercial.release >= changed_span_.until) continue;
      if (!state->later && later_break_for(commercial, false) == nullptr) continue;
      if (!state->later || on_time_until(commercial) > changed_span_.from) enqueue(commercial, false);
    }
  }

  void search(const Seeker& seeker, Rooms::Need need, const std::function<bool(Room&)>& visit) {
    const Commercial& commercial = *seeker.commercial;
    const auto visit_if_fit = [&](Room& room) {
      return could_take(room.slot, commercial, ledger_.planning.rules) && visit(room);
    };
    if (!seeker.anywhere) need.span = {changed_span_.from, std::min(need.span.until, changed_span_.until)};
    if (seeker.anywhere || changed_.size() > few_rooms) return rooms_.search(commercial, need, visit_if_fit);
    for (Room* room : changed_) {
      const bool is_near = room->slot.start < need.span.until && room->slot.end > commercial.release;
      if (is_near && Rooms::meets(rooms_.vacancy_of(*room), commercial, need) && visit_if_fit(*room)) return;
    }
  }

  void give(Room& room, Holders holders) {
    rooms_.assign(room, std::move(holders));
    touched_.insert(&room);
  }

  bool take_free_room(const Seeker& seeker) {
    const Commercial& commercial = *seeker.commercial;
    bool taken = false;
    search(seeker, {.span = {.until = on_time_until(commercial)}, .free = commercial.duration}, [&](Room& room) {
      Holders order = room.holders;
      taken = rooms_.squeeze_in(room, order, commercial);
      if (taken) give(room, std::move(order));
      return taken;
    });
    return taken;
  }

  struct Eviction {
    Room* room = nullptr;
    Holders order;
    std::vector<Seeker> evicted;  // The lowest priority first.
  };

  [[nodiscard]] Eviction eviction_from(Room& room, const Seeker& seeker) const {
    std::vector<Seeker> lower;
    for (const Commercial* holder : room.holders) {
      if (2 * holder->weight >= seeker.priority) continue;
      if (const Weight priority = priority_of(*holder); priority < seeker.priority) lower.push_back({holder, priority});
    }
    if (lower.empty()) return {};
    std::sort(lower.begin(), lower.end());
    Eviction eviction{&room, room.holders};
    for (const Seeker& holder : lower) {
      std::erase(eviction.order, holder.commercial);
      eviction.evicted.push_back(holder);
      if (rooms_.squeeze_in(room, eviction.order, *seeker.commercial)) return eviction;
    }
    return {};
  }

  // The evicted seek room in their turn. Each has a lower priority than the one that evicts it, so this ends.
  bool evict_for(const Seeker& seeker) {
    constexpr int most_tries = 32;
    const Rooms::Need need{{.until = on_time_until(*seeker.commercial)}, Length::max(), (seeker.priority - 1) / 2};
    if (need.evictable == 0) return false;
    Eviction best;
    int tries = 0;
    search(seeker, need, [&](Room& room) {
      Eviction eviction = eviction_from(room, seeker);
      if (eviction.room != nullptr &&
          (best.room == nullptr || eviction.evicted.back().priority < best.evicted.back().priority)) {
        best = std::move(eviction);
      }
      return ++tries >= most_tries && best.room != nullptr;
    });
    if (best.room == nullptr) return false;
    give(*best.room, std::move(best.order));
    for (const Seeker& holder : best.evicted) queue_.push(holder);
    return true;
  }

  void repack_near_changes() {
    std::vector<Room*> focus;
    Holders roomless;
    for (const Seeker& seeker : turned_away_) {
      if (!seeker.anywhere) continue;
      roomless.push_back(seeker.commercial);
      if (focus.size() >= most_in_focus) continue;
      search(seeker, {.span = {.until = on_time_until(*seeker.commercial)}}, [&](Room& room) {
        if (std::ranges::find(focus, &room) == focus.end()) focus.push_back(&room);
        return focus.size() >= most_in_focus;
      });
    }
    for (Room* room : changed_) {
      if (focus.size() < most_in_focus && std::ranges::find(focus, room) == focus.end()) focus.push_back(room);
    }
    if (focus.empty()) return;
    note_holders();
    for (const CommercialState* state : ledger_.commercials.index().roomless) {
      if (state->later && !holders_.contains(&state->commercial)) roomless.push_back(&state->commercial);
    }
    for (auto& [room, holders] : repack(ledger_, rooms_, focus, roomless)) {
      for (const Commercial* holder : room->holders) turned_away_.push_back({holder});
      give(*room, std::move(holders));
    }
  }

  void note_holders() {
    holders_.clear();
    for (const Room* room : touched_) holders_.insert(room->holders.begin(), room->holders.end());
  }

  // The latest, which stays beyond the horizon for longest.
  const Room* later_break_for(const Commercial& commercial, bool anywhere) {
    const Room* found = nullptr;
    search({&commercial, 0, anywhere}, {.span = {.until = commercial.expires.value_or(Time::max())}}, [&](Room& room) {
      found = &room;
      return true;
    });
    return found;
  }

  void set_later(const CommercialState& state, std::optional<LaterBreak> later) {
    if (state.later == later && !state.unsorted) return;
    const auto change = [&](CommercialState& changed) {
      changed.later = std::move(later);
      changed.unsorted = false;
    };
    ledger_.commercials.edit(state, change, &CommercialIndex::update_waiting);
  }

  void record_roomless(const CommercialState& state, bool anywhere) {
    if (holders_.contains(&state.commercial) || (!anywhere && state.later)) return;
    const Room* room = later_break_for(state.commercial, anywhere);
    set_later(state, room == nullptr ? std::nullopt : std::optional{LaterBreak{room->slot.id}});
  }

  void record() {
    note_holders();
    touched_.insert(changed_.begin(), changed_.end());
    for (const Room* room : touched_) {
      int rank = 0;
      for (const Commercial* holder : room->holders) {
        set_later(ledger_.commercials.at(holder->id), LaterBreak{room->slot.id, rank++});
      }
    }
    for (const Seeker& seeker : turned_away_) {
      record_roomless(ledger_.commercials.at(seeker.commercial->id), seeker.anywhere);
    }
    for (const CommercialState* state : let_down_) record_roomless(*state, true);
  }

  Ledger& ledger_;
  Rooms& rooms_;
  const Horizon& horizon_;
  std::priority_queue<Seeker> queue_;
  std::vector<Seeker> turned_away_;
  std::vector<const CommercialState*> let_down_;  // Without room, and the break that they fitted is gone.
  std::vector<Room*> changed_;
  Span changed_span_;
  std::unordered_set<const Room*> touched_;
  std::unordered_set<const Commercial*> holders_;  // Of the touched rooms.
};

// Spots that lock count against the cap of later breaks in the same hour.
void mark_rooms_that_share_a_cap(Ledger& ledger) {
  const Rules& rules = ledger.planning.rules;
  if (!rules.hourly_cap && rules.channel_caps.empty()) return;
  const BreakIndex& index = ledger.breaks.index();
  const Time fixed_until = index.locked.empty() ? ledger.now : std::max(ledger.now, index.locked.rbegin()->time);
  const Time until = ledger.planning.time_zone.clock_hours(fixed_until, fixed_until).hour_end(fixed_until);
  for (const BreakState* slot : copy_of(index.later, until - Length{1})) {
    if (binding_cap(rules, slot->slot.channel)) ledger.mark_unsorted(*slot);
  }
}

}  // namespace

void sort_out_waiting(Ledger& ledger, Rooms& rooms, const Horizon& horizon) {
  mark_rooms_that_share_a_cap(ledger);
  Sorting{ledger, rooms, horizon}.run();
}

}  // namespace spotplan::running

#include "plan/locking.hpp"

#include "plan/break_rules.hpp"
#include "plan/hourly_cap.hpp"

namespace spotplan::running {
namespace {

class Vetting {
 public:
  Vetting(Ledger& ledger, const BreakState& slot) : ledger_(ledger), slot_(slot.slot), spots_(ledger.spots_of(slot)) {}

  // A cancelled spot's hole holds its place. So the order is judged only where there is some other cause for doubt.
  void run(bool doubt_order) {
    const std::size_t before = spots_.size();
    drop_each_invalid();
    drop_over_cap();
    if (doubt_order || spots_.size() < before) drop_misplaced();
  }

 private:
  bool drop(std::size_t k) {
    if (spots_[k]->stage == Stage::aired) return false;
    ledger_.drop_spot(*spots_[k]);
    spots_.erase(spots_.begin() + static_cast<std::ptrdiff_t>(k));
    return true;
  }

  void drop_each_invalid() {
    for (std::size_t k = spots_.size(); k-- > 0;) {
      const Placement& spot = *spots_[k]->spot;
      const bool runs_into_next = k + 1 < spots_.size() && spot.end > spots_[k + 1]->spot->start;
      if (runs_into_next || !admits(slot_, spots_[k]->commercial, spot.start)) drop(k);
    }
    while (slot_.max_spots && std::cmp_greater(spots_.size(), *slot_.max_spots) && drop(spots_.size() - 1)) continue;
  }

  void drop_over_cap() {
    const std::optional<Length> cap = binding_cap(ledger_.planning.rules, slot_.channel);
    if (!cap || spots_.empty()) return;
    const Time until = spots_.back()->spot->end;
    const ClockHours clock = ledger_.planning.time_zone.clock_hours(slot_.start, until);
    HourlyLoad load = fixed_load(ledger_, slot_.channel, slot_.start, until);
    for (std::size_t k = spots_.size(); k-- > 0;) {
      HourlyLoad own;
      add_load(own, clock, spots_[k]->spot->start, spots_[k]->spot->end);
      if (std::ranges::any_of(own, [&](const auto& part) { return load[part.first] > *cap; }) && drop(k)) {
        for (const auto& [hour, part] : own) load[hour] -= part;
      }
    }
  }

  void drop_misplaced() {
    for (;;) {
      std::vector<const Commercial*> order;
      order.reserve(spots_.size());
      for (const CommercialState* state : spots_) order.push_back(&state->commercial);
      const auto fault = first_misplaced(slot_, order, ledger_.planning.rules.separation);
      if (!fault || !drop(*fault)) return;
    }
  }

  Ledger& ledger_;
  const Break& slot_;
  std::vector<const CommercialState*> spots_;
};

}  // namespace

bool is_due_to_lock(const Ledger& ledger, const BreakState& slot) {
  if (slot.phase == Phase::fresh) return slot.slot.start < ledger.now;
  return slot.phase == Phase::open && slot.slot.start <= ledger.now + ledger.planning.lock;
}

void lock_break(Ledger& ledger, const BreakState& slot, Time played_until) {
  for (const CommercialState* state : ledger.spots_of(slot)) {
    const bool played = state->spot->start <= played_until;
    if (!played && state->stage != Stage::planning) {
      ledger.drop_spot(*state);
      continue;
    }
    const bool withdrawn = state->stage == Stage::cancelled;
    ledger.set_stage(*state, played ? Stage::aired : Stage::locked);
    ledger.commercials.edit(*state, [&](CommercialState& fixed) {
      fixed.withdrawn = withdrawn;
      fixed.retained_from = slot.slot.end;
      if (!played) fixed.spot->end = fixed.spot->start + fixed.commercial.duration;
    });
  }
  ledger.set_phase(slot, Phase::locked);
  Vetting{ledger, slot}.run(true);
  ledger.causes.add(Cause::lock);
}

void vet_locked_break(Ledger& ledger, const BreakState& slot) { Vetting{ledger, slot}.run(false); }

}  // namespace spotplan::running

#include "plan/solve/added_time.hpp"

#include "plan/clock/locking.hpp"
#include "plan/orders/copies.hpp"

namespace spotplan::running {
namespace {

// A spot in the past would count as aired without anyone having played it.
Time first_free_time(const Ledger& ledger, const BreakState& slot) {
  const Time from = *slot.open_from;
  return std::min(from + cue_grace < ledger.now ? ledger.now : from, slot.slot.end - Length{1});
}

}  // namespace

void pin_locked_spots(const Ledger& ledger, HorizonProblem& problem, Instance& instance) {
  for (std::size_t b = 0; b < problem.breaks.size(); ++b) {
    const BreakState& slot = *problem.breaks[b];
    if (!slot.open_from) continue;
    const Time from = first_free_time(ledger, slot);
    const std::vector<const CommercialState*> spots = ledger.spots_of(slot);
    if (spots.empty()) instance.breaks[b].start = std::max(from, slot.slot.start);
    for (std::size_t k = 0; k < spots.size(); ++k) {
      // Each also covers the hole after it, and the first the one before it.
      const Time start = k == 0 ? slot.slot.start : spots[k]->spot->start;
      const Time end = k + 1 < spots.size() ? spots[k + 1]->spot->start : std::max(from, spots[k]->spot->end);
      Commercial& pinned = instance.commercials.emplace_back(*spots[k]->commercial);
      pinned.duration = std::max(end - start, Length{1});
      pinned.release = start;
      pinned.due = latest_time - Length{1};  // Its lateness is not for this solve to weigh.
      pinned.expires = end;
      pinned.weight = max_weight;
      pinned.breaks = {slot.id()};
      instance.standings.push_back(Standing::booked);
      problem.commercials.push_back(spots[k]);
    }
  }
}

void lock_added_spots(Ledger& ledger, const HorizonProblem& problem, const Schedule& schedule) {
  CopyChooser copies{ledger};
  for (std::size_t b = 0; b < problem.breaks.size(); ++b) {
    const BreakState& slot = *problem.breaks[b];
    if (!slot.open_from) continue;
    const auto is_pinned = [&](const Spot& spot) { return problem.commercials[spot.commercial]->fixed(); };
    const bool keeps_all =
        std::cmp_equal(std::ranges::count_if(schedule.spots[b], is_pinned), ledger.spots_of(slot).size());
    for (const Spot& spot : schedule.spots[b]) {
      if (!keeps_all || is_pinned(spot) || spot.start < *slot.open_from) continue;
      const CommercialState& state = *problem.commercials[spot.commercial];
      Placement placement{slot.id(), slot.slot.channel, spot.start, spot.start + state.commercial->duration};
      if (state.airing) copies.choose(state, slot.slot, placement);
      ledger.set_stage(state, Stage::locked);
      ledger.commercials.edit(state, [&](CommercialState& next) {
        next.spot = std::move(placement);
        next.retained_from = slot.slot.end;
      });
    }
    ledger.breaks.edit(slot, [](BreakState& next) { next.open_from.reset(); });
    ledger.mark_for_fill(slot);
    drop_invalid_spots(ledger, slot);
    ledger.causes.add(Cause::lock);
  }
}

}  // namespace spotplan::running

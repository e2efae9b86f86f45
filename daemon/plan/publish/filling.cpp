#include "plan/publish/filling.hpp"

#include "plan/state/record_size.hpp"

namespace spotplan::running {
namespace {

Length frame_of(const PlanningSettings& planning) {
  return planning.frame_rate ? Length{1000 / planning.frame_rate->nominal} : Length{};
}

// A short elastic filler in a very long break could outgrow the break's record. The rest then stays unfilled.
void fit_in_one_record(std::vector<FillView>& fill) {
  constexpr std::size_t bytes_of_times = 100;
  std::size_t bytes = 0;
  for (std::size_t k = 0; k < fill.size(); ++k) {
    bytes += json_bytes(fill[k].filler) + fill[k].meta.size() + bytes_of_times;
    if (bytes > most_list_bytes / 2) fill.resize(k);
  }
}

void fill_again(Ledger& ledger, const BreakState& slot, ChannelFilling& filling) {
  std::vector<TimeSpan> spots;
  for (const CommercialState* state : ledger.spots_of(slot)) spots.push_back({state->spot->start, state->spot->end});
  std::vector<FillView> kept = slot.is_open() ? std::vector<FillView>{} : slot.fill;
  std::erase_if(kept, [&](const FillView& fill) {
    return std::ranges::any_of(spots,
                               [&](const TimeSpan& spot) { return spot.from < fill.end && fill.start < spot.until; });
  });
  const bool has_begun = !slot.awaits_cue() && slot.slot.start + (slot.cue ? cue_grace : Length{}) < ledger.now;
  std::vector<FillView> fill =
      filling.fill(slot.slot, std::move(spots), std::move(kept), has_begun ? ledger.now : earliest_time);
  if (fill == slot.fill && !slot.needs_fill) return;
  ledger.breaks.edit(slot, [&](BreakState& next) {
    next.fill = std::move(fill);
    next.needs_fill = false;
  });
}

}  // namespace

std::vector<Filler> active_fillers(const Ledger& ledger) {
  std::vector<Filler> fillers;
  for (const FillerState* state : ledger.fillers.index().active) fillers.push_back(state->filler);
  return fillers;
}

ChannelFilling::ChannelFilling(const Ledger& ledger, const std::vector<Filler>& fillers, const std::string& channel,
                               Time from)
    : ledger_(ledger), fillers_(fillers) {
  constexpr int most_breaks = 500;  // A filler that has not aired in so many has rested long enough.
  const auto& breaks = group_of(ledger.breaks.index().by_channel, channel);
  auto entry = breaks.lower_bound({from});
  for (int k = 0; k < most_breaks && entry != breaks.begin() && !fillers.empty(); ++k) {
    const std::vector<FillView>& fill = (--entry)->state->fill;
    for (auto one = fill.rbegin(); one != fill.rend(); ++one) last_airings_.try_emplace(one->filler, one->start);
  }
}

std::vector<FillView> ChannelFilling::fill(const Break& slot, std::vector<TimeSpan> spots, std::vector<FillView> kept,
                                           Time not_before) {
  FillRequest request{.taken = std::move(spots), .not_before = not_before, .frame = frame_of(ledger_.planning)};
  for (const FillView& one : kept) {
    request.taken.push_back({one.start, one.end});
    request.fixed_fillers.push_back(one.filler);
  }
  for (const Fill& added : fill_break(slot, request, fillers_, last_airings_, ledger_.clock())) {
    kept.push_back({fillers_[added.filler].id, added.start, added.end, fillers_[added.filler].meta});
  }
  std::ranges::sort(kept, {}, &FillView::start);
  fit_in_one_record(kept);
  pass(kept);
  return kept;
}

void ChannelFilling::pass(const std::vector<FillView>& fill) {
  for (const FillView& one : fill) last_airings_[one.filler] = one.start;
}

void fill_breaks(Ledger& ledger) {
  const BreakIndex& index = ledger.breaks.index();
  if (index.needing_fill == 0) return;
  std::map<std::string, BreakIndex::Breaks> channels;
  for (const auto* breaks : {&index.open, &index.locked, &index.awaiting_cue}) {
    for (const auto& [time, slot] : *breaks) channels[slot->slot.channel].insert({slot->slot.start, slot});
  }
  const std::vector<Filler> fillers = active_fillers(ledger);
  for (const auto& [channel, timeline] : channels) {
    const std::vector<const BreakState*> breaks = copy_of(timeline);
    if (std::ranges::none_of(breaks, &BreakState::needs_fill)) continue;
    ChannelFilling filling{ledger, fillers, channel, timeline.begin()->key};
    for (const BreakState* slot : breaks) {
      slot->is_open() || slot->needs_fill ? fill_again(ledger, *slot, filling) : filling.pass(slot->fill);
    }
  }
}

}  // namespace spotplan::running

#include "plan/problem/lineups.hpp"

#include <boost/unordered/unordered_flat_map.hpp>

namespace spotplan::running {

std::vector<const CommercialState*> lineup_of(const Ledger& ledger, const BreakState& slot) {
  const CommercialIndex& index = ledger.commercials.index();
  if (slot.phase == Phase::later) return copy_of(group_of(index.reserved, slot.id()));
  if (!slot.is_open()) return ledger.spots_of(slot);
  std::vector<const CommercialState*> lineup = copy_of(group_of(index.proposed, slot.id()));
  std::erase_if(lineup, std::mem_fn(&CommercialState::waits));
  for (const auto& [start, state] : group_of(index.spots, slot.id())) {
    if (state->stage == Stage::planning && !state->proposal && !state->waits()) lineup.push_back(state);
  }
  return lineup;
}

std::vector<TimedCommercial> lay_out(const Break& slot, std::span<const CommercialState* const> lineup) {
  std::vector<TimedCommercial> spots;
  spots.reserve(lineup.size());
  for (const CommercialState* state : lineup) {
    const Time start = std::max(spots.empty() ? slot.start : spots.back().end, state->release());
    const Time end = start + state->commercial->duration;
    if (end <= slot.end) spots.push_back({state, start, end});
  }
  return spots;
}

std::vector<TimedCommercial> timed_lineup_of(const Ledger& ledger, const BreakState& slot) {
  if (!slot.fixed()) return lay_out(slot.slot, lineup_of(ledger, slot));
  std::vector<TimedCommercial> spots;
  for (const auto& [start, state] : group_of(ledger.commercials.index().spots, slot.id())) {
    spots.push_back({state, start, state->spot->end});
  }
  return spots;
}

Instance instance_of(const Ledger& ledger, std::span<const BreakState* const> breaks,
                     std::span<const CommercialState* const> commercials) {
  Instance instance{.rules = ledger.planning.rules, .clock = ledger.clock()};
  instance.breaks.reserve(breaks.size());
  for (const BreakState* state : breaks) instance.breaks.push_back(state->slot);
  instance.commercials.reserve(commercials.size());
  for (const CommercialState* state : commercials) instance.commercials.push_back(*state->commercial);
  return instance;
}

Lineup numbered_lineup(const Ledger& ledger, std::span<const BreakState* const> breaks,
                       std::span<const CommercialState* const> commercials) {
  boost::unordered_flat_map<const CommercialState*, std::size_t> numbers(commercials.size());
  for (const CommercialState* state : commercials) numbers.emplace(state, numbers.size());
  Lineup lineup(breaks.size());
  for (std::size_t b = 0; b < breaks.size(); ++b) {
    for (const CommercialState* state : lineup_of(ledger, *breaks[b])) {
      if (const auto number = numbers.find(state); number != numbers.end()) lineup[b].push_back(number->second);
    }
  }
  return lineup;
}

}  // namespace spotplan::running

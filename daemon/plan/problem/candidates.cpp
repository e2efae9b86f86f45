#include "plan/problem/candidates.hpp"

namespace spotplan::running {

std::size_t visit_candidates(const Ledger& ledger, const Commercial& commercial, TimeSpan span,
                             const BreakVisitor& visit, std::size_t most_steps) {
  const BreakIndex& index = ledger.breaks.index();
  const TimeSpan own = airing_span(ledger.clock(), commercial);
  span = {std::max({span.from, own.from, ledger.now - index.longest_float()}), std::min(span.until, own.until)};
  std::size_t steps = 0;
  const auto ends_search = [&](const BreakState& state) {
    ++steps;
    return (state.phase == Phase::later || state.is_open()) && state.slot.end > span.from &&
           state.slot.start < span.until && ledger.could_take(state.slot, commercial) && visit(state);
  };
  const auto walk = [&](const BreakIndex::Breaks& breaks) {
    const auto middle = breaks.lower_bound({std::min(std::max(commercial.due, span.from), span.until)});
    std::size_t taken = 0;
    for (auto entry = middle; entry != breaks.begin() && taken < most_steps; ++taken) {
      if ((--entry)->state->slot.end <= span.from) break;
      if (ends_search(*entry->state)) return true;
    }
    taken = 0;
    for (auto entry = middle; entry != breaks.end() && entry->key < span.until && taken < most_steps; ++taken) {
      if (ends_search(*(entry++)->state)) return true;
    }
    return false;
  };

  // Its own lists only narrow down where to look. `could_take` decides.
  if (!commercial.breaks.empty()) {
    for (const std::string& id : commercial.breaks) {
      if (const BreakState* state = ledger.breaks.find(id); state != nullptr && ends_search(*state)) break;
    }
    return steps;
  }
  std::vector<const std::string*> channels;
  channels.reserve(commercial.channels.size());
  for (const std::string& channel : commercial.channels) channels.push_back(&channel);
  if (channels.empty()) {
    for (const auto& entry : index.by_channel) channels.push_back(&entry.first);
    std::ranges::sort(channels, [](const std::string* one, const std::string* other) { return *one < *other; });
  }
  for (const std::string* channel : channels) {
    if (walk(group_of(index.by_channel, *channel))) break;
  }
  return steps;
}

}  // namespace spotplan::running

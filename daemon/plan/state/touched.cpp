#include "plan/state/touched.hpp"

#include "spotplan/rules.hpp"

namespace spotplan::running {

void Touched::note(const CommercialState& state) {
  constexpr std::size_t most_commercials = 2000;  // Noting more would slow a bulk load.
  if (everything) return;
  // Whether one from a log takes earlier room depends on where its room is.
  const bool is_plainly_waiting = state.waits() && !state.commercial->logged;
  commercials.try_emplace(state.id(), is_plainly_waiting ? state.commercial.pointer() : nullptr);
  if (state.spot) channels.insert(state.spot->channel);
  if (state.has_room()) breaks.insert(state.later->break_id);
  if (state.proposal) breaks.insert(state.proposal->break_id);
  if (!state.commercial->order.empty()) orders.insert(state.commercial->order);
  if (const std::string& link = link_of(*state.commercial); !link.empty()) links.insert(link);
  if (commercials.size() > most_commercials) *this = {};
}

}  // namespace spotplan::running

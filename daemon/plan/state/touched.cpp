#include "plan/state/touched.hpp"

#include "spotplan/rules.hpp"

namespace spotplan::running {

void Touched::note(const CommercialState& state) {
  constexpr std::size_t most_commercials = 2000;  // Noting more would slow a bulk load.
  if (everything) return;
  commercials.insert(state.id());
  if (state.spot) channels.insert(state.spot->channel);
  if (state.has_room()) breaks.insert(state.later->break_id);
  if (state.proposal) breaks.insert(state.proposal->break_id);
  if (!state.commercial->order.empty()) orders.insert(state.commercial->order);
  if (const std::string& link = link_of(*state.commercial); !link.empty()) links.insert(link);
  if (commercials.size() > most_commercials) *this = {};
}

}  // namespace spotplan::running

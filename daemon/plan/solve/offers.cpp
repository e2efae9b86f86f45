#include "plan/solve/offers.hpp"

#include <unordered_set>

namespace spotplan::running {
namespace {

constexpr std::size_t few_offers = 1000;
constexpr int most_passed_over = 500;  // In one queue, for fitting no break that wants more.

// It stays where its log has it, and so does every one when breaks are to be sold evenly.
bool takes_earlier_room(const Ledger& ledger, const CommercialState& state) {
  if (ledger.solver.spread) return false;
  const auto& logged = state.commercial->logged;
  return !logged || (state.has_room() && state.later->break_id != logged->break_id);
}

class Offering {
 public:
  explicit Offering(const Ledger& ledger) : ledger_(ledger) {}

  void draw(const CommercialIndex::Commercials& queue, const Horizon::Breaks& breaks) {
    if (queue.empty()) return;
    std::vector<std::pair<const Break*, Length>> wants;
    for (const BreakState* state : breaks)
      wants.emplace_back(&state->slot, (state->slot.end - state->slot.start) * 3 / 2);
    int passed_over = 0;
    for (const auto& [due, state] : queue) {
      if (wants.empty() || passed_over > most_passed_over) return;
      if (seen_.contains(state)) continue;
      const Commercial& commercial = *state->commercial;
      const auto taker =
          std::ranges::find_if(wants, [&](auto& want) { return ledger_.could_take(*want.first, commercial); });
      if (taker == wants.end() || !takes_earlier_room(ledger_, *state)) {
        ++passed_over;
        continue;
      }
      seen_.insert(state);
      offers.push_back(state);
      taker->second -= commercial.duration;
      if (taker->second <= Length{}) wants.erase(taker);
    }
  }

  std::vector<const CommercialState*> offers;

 private:
  const Ledger& ledger_;
  std::unordered_set<const CommercialState*> seen_;
};

}  // namespace

std::vector<const CommercialState*> offers_for(const Ledger& ledger, const Horizon& horizon) {
  const CommercialIndex& index = ledger.commercials.index();
  if (ledger.solver.spread) return {};
  std::vector<const CommercialState*> released;
  for (const auto& [release, state] : index.waiting) {
    if (release >= horizon.end() || released.size() > few_offers) break;
    released.push_back(state);
  }
  if (released.size() <= few_offers) {
    std::erase_if(released, [&](const CommercialState* state) {
      return !takes_earlier_room(ledger, *state) || !horizon.could_take(*state->commercial);
    });
    return released;
  }
  Offering offering{ledger};
  for (const BreakState* slot : horizon.breaks()) offering.draw(group_of(index.offers_by_break, slot->id()), {slot});
  for (const std::string& channel : horizon.channels()) {
    offering.draw(group_of(index.offers_by_channel, channel), horizon.on_channel(channel));
  }
  offering.draw(index.offers_anywhere, horizon.breaks());
  for (const BreakState* slot : horizon.breaks()) {
    for (const auto& [start, state] : group_of(index.spots, slot->id())) {
      if (state->waits() && takes_earlier_room(ledger, *state)) offering.offers.push_back(state);
    }
  }
  return std::move(offering.offers);
}

}  // namespace spotplan::running

#include "plan/offers.hpp"

#include <unordered_set>

#include "plan/break_rules.hpp"

namespace spotplan::running {
namespace {

constexpr std::size_t few_offers = 1000;
constexpr int most_passed_over = 500;  // In one queue, for fitting no break that wants more.

class Offering {
 public:
  explicit Offering(const Rules& rules) : rules_(rules) {}

  void draw(const CommercialIndex::Commercials& queue, const Horizon::Breaks& breaks) {
    if (queue.empty()) return;
    std::vector<std::pair<const Break*, Length>> wants;
    for (const BreakState* state : breaks)
      wants.emplace_back(&state->slot, (state->slot.end - state->slot.start) * 3 / 2);
    int passed_over = 0;
    for (const auto& [due, state] : queue) {
      if (wants.empty() || passed_over > most_passed_over) return;
      if (seen_.contains(state)) continue;
      const Commercial& commercial = state->commercial;
      const auto taker =
          std::ranges::find_if(wants, [&](auto& want) { return could_take(*want.first, commercial, rules_); });
      if (taker == wants.end()) {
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
  const Rules& rules_;
  std::unordered_set<const CommercialState*> seen_;
};

}  // namespace

std::vector<const CommercialState*> offers_for(const Ledger& ledger, const Horizon& horizon) {
  const CommercialIndex& index = ledger.commercials.index();
  std::vector<const CommercialState*> released;
  for (const auto& [release, state] : index.with_room) {
    if (release >= horizon.reach() || released.size() > few_offers) break;
    released.push_back(state);
  }
  if (released.size() <= few_offers) {
    std::erase_if(released, [&](const CommercialState* state) { return !horizon.could_take(state->commercial); });
    return released;
  }
  Offering offering{ledger.planning.rules};
  for (const BreakState* slot : horizon.breaks()) offering.draw(group_of(index.offers_by_break, slot->id()), {slot});
  for (const std::string& channel : horizon.channels()) {
    offering.draw(group_of(index.offers_by_channel, channel), horizon.on_channel(channel));
  }
  offering.draw(index.offers_anywhere, horizon.breaks());
  return std::move(offering.offers);
}

}  // namespace spotplan::running

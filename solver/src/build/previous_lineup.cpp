#include "build/previous_lineup.hpp"

#include <algorithm>

#include "support/name_index.hpp"

namespace spotplan::search {

std::optional<Lineup> with_logged_places(const Instance& instance, const std::optional<Lineup>& previous) {
  const std::vector<Commercial>& commercials = instance.commercials;
  if (std::ranges::none_of(commercials, [](const Commercial& commercial) { return commercial.logged.has_value(); }))
    return {};
  Lineup lineup = previous.value_or(Lineup{});
  lineup.resize(instance.breaks.size());
  std::vector<bool> has_place(commercials.size());
  for (const std::vector<std::size_t>& sequence : lineup) {
    for (const std::size_t c : sequence) {
      if (c < has_place.size()) has_place[c] = true;
    }
  }
  NameIndex breaks(instance.breaks.size());
  for (const Break& slot : instance.breaks) breaks.add(slot.id);
  bool added = false;
  for (std::size_t c = 0; c < commercials.size(); ++c) {
    const std::optional<LogPlace>& logged = commercials[c].logged;
    const int b = logged && !has_place[c] ? breaks.find(logged->break_id) : NameIndex::absent;
    if (b == NameIndex::absent) continue;
    const auto airs_later = [&](std::size_t other) {
      if (other >= commercials.size() || !commercials[other].logged) return false;
      return commercials[other].logged->break_id == logged->break_id &&
             commercials[other].logged->place > logged->place;
    };
    lineup[b].insert(std::ranges::find_if(lineup[b], airs_later), c);
    added = true;
  }
  return added ? std::optional{std::move(lineup)} : std::nullopt;
}

}  // namespace spotplan::search

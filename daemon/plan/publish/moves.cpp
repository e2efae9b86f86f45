#include "plan/publish/moves.hpp"

#include <map>

#include "plan/state/record_size.hpp"

namespace spotplan::running {
namespace {

std::size_t bytes_of(const std::string& id) { return json_bytes(id); }
std::size_t bytes_of(const Move& move) {
  return json_bytes(R"({"commercial":"from":"to":})") + json_bytes(move.commercial) + json_bytes(move.from) +
         json_bytes(move.to);
}

template <class Entry>
void cut_short(std::vector<Entry>& list, bool& truncated) {
  constexpr std::size_t lists_in_a_summary = 5;
  std::size_t bytes = 0;
  for (std::size_t k = 0; k < list.size(); ++k) {
    bytes += bytes_of(list[k]);
    if (k < max_listed && bytes <= most_list_bytes / lists_in_a_summary) continue;
    list.resize(k);
    truncated = true;
  }
}

}  // namespace

Changes changes_between(const std::vector<const ChannelView*>& old, const std::vector<ChannelView>& next,
                        const Ledger& ledger) {
  struct Places {
    std::string_view from;
    std::string_view to;
  };
  std::map<std::string_view, Places> places;
  const auto note = [&](const ChannelView& channel, std::string_view Places::*side) {
    for (const BreakView& slot : channel.breaks) {
      // A make-good from a break that is over is newly placed, whether or not a revision came in between. A spot
      // that was still to come when its break was cut off has moved, or is bumped.
      const BreakState* state = ledger.breaks.find(slot.id);
      const bool is_over = state != nullptr && state->phase == Phase::ended;
      for (const SpotView& spot : slot.spots) {
        if (!is_over || spot.start > ledger.now) places[spot.commercial].*side = slot.id;
      }
    }
  };
  for (const ChannelView* channel : old) note(*channel, &Places::from);
  for (const ChannelView& channel : next) note(channel, &Places::to);

  Changes changes;
  for (const auto& [id, place] : places) {
    if (place.from == place.to) continue;
    Move move{std::string{id}, std::string{place.from}, std::string{place.to}};
    if (!move.to.empty()) {
      (move.from.empty() ? changes.placed : changes.moved).push_back(std::move(move));
    } else if (const CommercialState* state = ledger.commercials.find(move.commercial)) {
      if (state->stage == Stage::planning || state->stage == Stage::expired) changes.bumped.push_back(std::move(move));
    }
  }
  return changes;
}

void fit_in_one_record(Changes& changes) {
  for (auto* list : {&changes.placed, &changes.moved, &changes.bumped}) cut_short(*list, changes.truncated);
}

void fit_in_one_record(BottleneckView& bottleneck) {
  for (auto* list : {&bottleneck.commercials, &bottleneck.breaks}) cut_short(*list, bottleneck.truncated);
}

}  // namespace spotplan::running

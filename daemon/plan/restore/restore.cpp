#include "plan/restore/restore.hpp"

#include <map>

#include "text/errors.hpp"
#include "text/words.hpp"

namespace spotplan::running {
namespace {

// The rest of the plan relies on all that is checked here.

const char* fault_of(const Ledger& ledger, const BreakState& state) {
  if (state.recheck && state.phase != Phase::later) return "has room to check, but is not beyond the horizon";
  if (state.open_from && state.phase != Phase::locked) return "has added time, but is not locked";
  if (state.phase == Phase::ended && state.awaits_cue()) return "has ended, but waits for its cue";
  return ledger.overlapping_neighbour(state) != nullptr ? "overlaps another break" : nullptr;
}

const char* fault_of_spot(const Ledger& ledger, const CommercialState& state) {
  if (!state.spot) return state.fixed() ? "is locked or has aired, but has no spot" : nullptr;
  if (state.spot->end <= state.spot->start) return "has a spot that ends before it starts";
  if (!state.spot->in_break) return state.stage == Stage::locked ? "is locked, but in no break" : nullptr;
  const BreakState* slot = ledger.breaks.find(state.spot->break_id);
  if (slot == nullptr || slot->slot.channel != state.spot->channel || state.spot->start < slot->slot.start) {
    return "has a spot in a break that is not there";
  }
  if (state.stage == Stage::locked && state.spot->end > slot->slot.end) return "is locked past the end of its break";
  return (state.fixed() ? slot->fixed() : slot->phase == Phase::open) ? nullptr : "is not locked as its break is";
}

const char* fault_of(const Ledger& ledger, const CommercialState& state) {
  if (state.commercial->duration <= Length{} && (state.stage != Stage::cancelled || state.spot))
    return "has no duration";
  if (state.withdrawn && state.stage != Stage::aired) return "is withdrawn, but has not aired";
  if (state.airing && ledger.orders.find(state.airing->order) == nullptr)
    return "belongs to an order that is not there";
  if (state.stage != Stage::planning && (state.proposal || state.search != Search::none))
    return "seeks a place, but is not being planned";
  if (state.search == Search::on_time && !state.later) return "waits for no break";
  if (state.later) {
    if (state.stage != Stage::planning || state.changed) return "waits, but is not being planned";
    const BreakState* slot = ledger.breaks.find(state.later->break_id);
    if (slot == nullptr || (slot->phase != Phase::later && !slot->changed))
      return "waits for a break that is not there";
  }
  return fault_of_spot(ledger, state);
}

class Restorer {
 public:
  Restorer(const std::string& plan, Ledger& ledger) : plan_(plan), ledger_(ledger) {
    schedule_.summary.running = {.plan = plan};
  }

  void operator()(PlanHead& head) {
    head_ = head;
    ledger_.now = head.now;
    ledger_.room_freed = head.room_freed;
    ledger_.room_unpublished = head.room_unpublished;
  }
  void operator()(CommercialState& state) { add(ledger_.commercials, "commercial", state); }
  void operator()(BreakState& state) { add(ledger_.breaks, "break", state); }
  void operator()(OrderState& state) { add(ledger_.orders, "order", state); }
  void operator()(FillerState& state) { add(ledger_.fillers, "filler", state); }
  void operator()(ScheduleSummary& summary) {
    if (!summary.running || summary.running->revision == INT64_MAX) refuse("the summary", "has no usable revision");
    schedule_.summary = std::move(summary);
  }
  void operator()(ShownBreak& shown) { breaks_.push_back(std::move(shown)); }
  void operator()(ShownSpot& shown) { spots_[shown.break_id].push_back(std::move(shown.view)); }
  void operator()(ShownUnplaced& shown) { unplaced_.push_back(std::move(shown)); }

  Restored finish() {
    verify(ledger_.breaks, "break");
    verify(ledger_.commercials, "commercial");
    give_up_room_in_the_horizon();
    gather_channels();
    gather_unplaced();
    return {head_, {std::move(schedule_), std::move(expired_)}};
  }

 private:
  [[noreturn]] void refuse(const std::string& what, const std::string& fault) const {
    throw InputError("in the stored state of plan " + in_quotes(plan_) + ", " + what + ' ' + fault);
  }

  template <class Table, class State>
  void add(Table& table, const std::string& noun, State& state) {
    if (table.find(state.id()) != nullptr) refuse(noun + ' ' + in_quotes(state.id()), "is there twice");
    table.restore(std::move(state));
  }

  template <class Table>
  void verify(const Table& table, const std::string& noun) const {
    for (const auto& [id, state] : table.all()) {
      if (const char* fault = fault_of(ledger_, *state)) refuse(noun + ' ' + in_quotes(id), fault);
    }
  }

  // Release 1 could store room in a break that had just entered the horizon, or was cancelled.
  void give_up_room_in_the_horizon() {
    for (const BreakState* slot : copy_of(ledger_.breaks.index().changed)) {
      if (slot->phase == Phase::later) continue;
      for (const CommercialState* state : copy_of(group_of(ledger_.commercials.index().reserved, slot->id()))) {
        ledger_.mark_changed(*state);
      }
    }
  }

  void gather_channels() {
    std::ranges::sort(breaks_, {},
                      [](const ShownBreak& shown) { return std::tie(shown.channel, shown.view.start, shown.view.id); });
    std::vector<ChannelView>& channels = schedule_.channels;
    for (ShownBreak& shown : breaks_) {
      if (auto spots = spots_.extract(shown.view.id)) shown.view.spots = std::move(spots.mapped());
      std::ranges::sort(shown.view.spots, {},
                        [](const SpotView& spot) { return std::tie(spot.start, spot.commercial); });
      if (channels.empty() || channels.back().channel != shown.channel) channels.push_back({shown.channel});
      channels.back().breaks.push_back(std::move(shown.view));
    }
    if (!spots_.empty()) refuse("the published break " + in_quotes(spots_.begin()->first), "is missing");
  }

  void gather_unplaced() {
    for (ShownUnplaced& shown : unplaced_) {
      if (shown.view.reason == Reason::expired) {
        const std::string& id = *expired_.insert(shown.view.commercial).first;
        const CommercialState* state = ledger_.commercials.find(id);
        if (state == nullptr || !state->listed || state->delisted) ledger_.unexpired.push_back(id);
        if (shown.revision != schedule_.summary.running->revision) continue;
      }
      schedule_.unplaced.push_back(std::move(shown.view));
    }
    std::ranges::sort(schedule_.unplaced, {}, &UnplacedView::commercial);
  }

  const std::string& plan_;
  Ledger& ledger_;
  std::optional<PlanHead> head_;
  ScheduleView schedule_;
  std::vector<ShownBreak> breaks_;
  std::map<std::string, std::vector<SpotView>> spots_;
  std::vector<ShownUnplaced> unplaced_;
  std::unordered_set<std::string> expired_;
};

}  // namespace

Restored restore(const std::string& plan, PlanState state, const PlanSettings& settings, Ledger& ledger) {
  ledger.configure(settings);
  Restorer restorer{plan, ledger};
  for (Entity& entity : state) std::visit(restorer, entity);
  return restorer.finish();
}

}  // namespace spotplan::running

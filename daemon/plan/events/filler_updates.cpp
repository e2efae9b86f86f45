#include "plan/events/updates.hpp"
#include "plan/state/record_size.hpp"
#include "records/event_json.hpp"
#include "text/words.hpp"

namespace spotplan::running {
namespace {

// As with a commercial, it leaves a hole in a locked break unless it has started.
void withdraw_fill(Ledger& ledger, const std::string& filler) {
  const BreakIndex& index = ledger.breaks.index();
  for (const auto* breaks : {&index.open, &index.locked, &index.awaiting_cue}) {
    for (const BreakState* slot : copy_of(*breaks)) {
      const auto goes = [&](const FillView& fill) {
        return fill.filler == filler && (fill.start > ledger.now || slot->awaits_cue());
      };
      if (std::ranges::none_of(slot->fill, goes)) continue;
      ledger.mark_for_fill(*slot);
      ledger.breaks.edit(*slot, [&](BreakState& state) { std::erase_if(state.fill, goes); });
    }
  }
}

}  // namespace

Outcome update(Ledger& ledger, const Filler& filler, Version version) {
  const FillerState* known = ledger.fillers.find(filler.id);
  if (known != nullptr && !take_version(ledger.fillers, *known, version)) return Effect::none;
  if (known != nullptr && !known->cancelled_at && known->filler == filler) return Effect::none;
  if (auto refusal = refuse_if_too_large("filler " + in_quotes(filler.id), to_json(filler).size(), most_list_bytes)) {
    return *refusal;
  }
  if (known == nullptr) {
    ledger.fillers.insert({filler, version});
  } else {
    ledger.fillers.edit(*known, [&](FillerState& state) { state = {filler, state.version}; });
  }
  ledger.mark_open_breaks_for_fill();
  return Effect::added;
}

Outcome update(Ledger& ledger, const CancelFiller& cancel, Version version) {
  const FillerState* known = ledger.fillers.find(cancel.id);
  if (known == nullptr) {
    if (version) ledger.fillers.insert({{.id = cancel.id}, version, ledger.now});
    return Effect::none;
  }
  if (!take_version(ledger.fillers, *known, version) || known->cancelled_at) return Effect::none;
  withdraw_fill(ledger, cancel.id);
  ledger.fillers.edit(*known, [&](FillerState& state) { state = {{.id = cancel.id}, state.version, ledger.now}; });
  return Effect::changed;
}

}  // namespace spotplan::running

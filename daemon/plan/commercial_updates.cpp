#include "plan/record_size.hpp"
#include "plan/updates.hpp"
#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan::running {
namespace {

Rejection refuse_change(const Ledger& ledger, const CommercialState& state) {
  const std::string where = " in break " + in_quotes(state.spot->break_id) + " at " +
                            format_time(state.spot->start, ledger.planning.time_zone);
  const std::string name = "commercial " + in_quotes(state.id());
  if (state.stage == Stage::locked) {
    return {"locked", name + " is locked" + where + "; to change it, cancel it and send it again"};
  }
  return {"aired", name + " aired" + where + "; give another airing another id, or report this one as missed"};
}

}  // namespace

Outcome update(Ledger& ledger, const Commercial& commercial, Version version) {
  const CommercialState* known = ledger.commercials.find(commercial.id);
  if (known != nullptr && !take_version(ledger.commercials, *known, version)) return Effect::none;
  if (const std::size_t bytes = list_bytes(commercial); bytes > most_list_bytes) {
    return Rejection{"limit", "the channels, breaks and positions of commercial " + in_quotes(commercial.id) +
                                  " take " + std::to_string(bytes) + " bytes, over the limit of " +
                                  std::to_string(most_list_bytes)};
  }
  if (known == nullptr) {
    ledger.commercials.insert({.commercial = commercial, .version = version, .unsorted = true});
    return Effect::added;
  }
  const bool was_cancelled = known->stage == Stage::cancelled;
  if (!was_cancelled && known->commercial == commercial) {
    if (known->withdrawn) ledger.commercials.edit(*known, [](CommercialState& state) { state.withdrawn = false; });
    return Effect::none;
  }
  if (known->fixed()) return refuse_change(ledger, *known);
  const bool was_planning = known->stage == Stage::planning;
  ledger.set_stage(*known, Stage::planning);
  ledger.commercials.edit(*known, [&](CommercialState& state) { state.commercial = commercial; });
  return was_planning ? Effect::changed : Effect::added;
}

Outcome update(Ledger& ledger, const CancelCommercial& cancel, Version version) {
  const CommercialState* known = ledger.commercials.find(cancel.id);
  if (known == nullptr) {
    // It may have overtaken the commercial, whose lower version must then be ignored.
    if (version) {
      ledger.commercials.insert({.commercial = {.id = cancel.id},
                                 .version = version,
                                 .stage = Stage::cancelled,
                                 .retained_from = ledger.now});
    }
    return Effect::none;
  }
  if (!take_version(ledger.commercials, *known, version)) return Effect::none;
  if (known->stage == Stage::cancelled || known->withdrawn) return Effect::none;
  if (known->stage == Stage::aired) {
    ledger.commercials.edit(*known, [](CommercialState& state) { state.withdrawn = true; });
    return Effect::none;
  }
  const bool leaves_hole = known->stage == Stage::locked;
  ledger.set_stage(*known, Stage::cancelled);
  if (leaves_hole) ledger.detach_spot(*known);
  return Effect::changed;
}

Outcome update(Ledger& ledger, const Missed& missed, Version /*version*/) {
  const CommercialState* known = ledger.commercials.find(missed.id);
  if (known == nullptr || !known->fixed() || known->spot->break_id != missed.break_id) return Effect::none;
  ledger.drop_spot(*known);
  ledger.commercials.edit(*known, [](CommercialState& state) { state.make_good = true; });
  return Effect::changed;
}

}  // namespace spotplan::running

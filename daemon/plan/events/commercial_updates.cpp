#include "plan/events/updates.hpp"
#include "plan/state/record_size.hpp"
#include "records/event_json.hpp"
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

std::optional<Rejection> refuse_if_too_large(const std::string& name, std::size_t bytes, std::size_t most) {
  if (bytes <= most) return std::nullopt;
  return Rejection{"limit", name + " takes " + std::to_string(bytes) + " bytes to store, over the limit of " +
                                std::to_string(most) + "; shorten its lists"};
}

Outcome update(Ledger& ledger, const Commercial& commercial, Version version) {
  const CommercialState* known = ledger.commercials.find(commercial.id);
  if (known != nullptr && !take_version(ledger.commercials, *known, version)) return Effect::none;
  if (known != nullptr && known->airing) {
    return Rejection{"invalid", "commercial " + in_quotes(commercial.id) + " is an airing of order " +
                                    in_quotes(known->airing->order) + "; change the order, or use another id"};
  }
  if (auto refusal =
          refuse_if_too_large("commercial " + in_quotes(commercial.id), to_json(commercial).size(), most_list_bytes)) {
    return *refusal;
  }
  if (known == nullptr) {
    ledger.commercials.insert({.commercial = commercial, .version = version, .changed = true});
    return Effect::added;
  }
  const bool was_cancelled = known->stage == Stage::cancelled;
  if (!was_cancelled && *known->commercial == commercial) {
    if (known->withdrawn) ledger.commercials.edit(*known, [](CommercialState& state) { state.withdrawn = false; });
    return Effect::none;
  }
  if (known->fixed()) return refuse_change(ledger, *known);
  const bool was_planning = known->stage == Stage::planning;
  // A revised log outranks the last revision.
  const bool is_logged_anew = known->spot && commercial.logged && commercial.logged != known->commercial->logged;
  const bool was_logged_anew = known->proposal == Proposal{};
  ledger.set_stage(*known, Stage::planning);
  ledger.commercials.edit(*known, [&](CommercialState& state) {
    state.commercial = commercial;
    if (is_logged_anew || was_logged_anew) state.proposal.emplace();
  });
  return was_planning ? Effect::changed : Effect::added;
}

Outcome update(Ledger& ledger, const CancelCommercial& cancel, Version version) {
  const CommercialState* known = ledger.commercials.find(cancel.id);
  if (known == nullptr) {
    // It may have overtaken the commercial, whose lower version must then be ignored.
    if (version) {
      ledger.commercials.insert({.commercial = Commercial{.id = cancel.id},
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
  if (known->airing)
    ledger.orders.edit(ledger.orders.at(known->airing->order), [](OrderState& order) { ++order.missed; });
  ledger.drop_spot(*known);
  ledger.commercials.edit(*known, [](CommercialState& state) { state.make_good = true; });
  return Effect::changed;
}

}  // namespace spotplan::running

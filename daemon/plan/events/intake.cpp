#include "plan/events/intake.hpp"

#include "plan/clock/locking.hpp"
#include "plan/events/cue_updates.hpp"
#include "plan/events/freed_room.hpp"
#include "plan/events/updates.hpp"
#include "plan/problem/fixed_spots.hpp"
#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan::running {
namespace {

struct Sizes {
  std::size_t commercials;
  std::size_t breaks;
  std::size_t fillers;
  std::size_t remembered;

  explicit Sizes(const Ledger& ledger)
      : commercials(ledger.commercials.index().still_to_air),
        breaks(ledger.breaks.index().still_to_end()),
        fillers(ledger.fillers.index().active.size()),
        remembered(ledger.commercials.all().size() + ledger.breaks.all().size() + ledger.orders.all().size() +
                   ledger.fillers.all().size()) {}
};

class Intake {
 public:
  Intake(Ledger& ledger, const PlanLimits& limits) : ledger_(ledger), limits_(limits), before_(ledger) {}

  std::optional<Rejection> attempt(const Event& event) {
    for (const Update& one : event.updates) {
      const std::vector<std::string> channels = channels_freed_by(ledger_, one);
      Outcome outcome = std::visit([&](const auto& what) { return apply(what, one.version); }, one.what);
      if (auto* rejection = std::get_if<Rejection>(&outcome)) return std::move(*rejection);
      note(one, std::get<Effect>(outcome), channels);
      // A batch may pass a limit on its way, but not by so much that memory runs out.
      if (Sizes{ledger_}.remembered > before_.remembered + limits_.commercials + event.updates.size()) {
        if (auto rejection = passed_limit()) return rejection;
      }
    }
    for (const BreakState* slot : changed_breaks_) {
      if (const BreakState* other = ledger_.overlapping_neighbour(*slot))
        return refuse_overlap(slot->slot, other->slot);
    }
    return passed_limit();
  }

  void finish() {
    for (const BreakState* slot : changed_breaks_) {
      if (slot->fixed()) drop_invalid_spots(ledger_, *slot);
    }
    // These were not published at the times that their spots have now, so none is taken to have played.
    for (const BreakState* slot : changed_breaks_) {
      if (is_due_to_lock(ledger_, *slot)) lock_break(ledger_, *slot, Time::min());
    }
    for (const BreakState* slot : changed_breaks_) {
      slot->fixed() ? recheck_room_around(ledger_, *slot) : ledger_.mark_for_recheck(*slot);
    }
    if (strongest_ != Effect::none) ledger_.causes.add(Cause::event);
    if (frees_room_ && !ledger_.breaks.index().later.empty()) ledger_.room_freed = true;
  }

 private:
  template <class Record>
  Outcome apply(const Record& record, Version version) {
    return update(ledger_, record, version);
  }
  Outcome apply(const Cue& cue, Version /*version*/) { return follow_cue(ledger_, cue, changed_breaks_); }

  void note(const Update& one, Effect effect, const std::vector<std::string>& channels) {
    if (effect == Effect::none) return;
    strongest_ = std::max(strongest_, effect);
    const auto* slot = std::get_if<Break>(&one.what);
    if (slot != nullptr) changed_breaks_.push_back(&ledger_.breaks.at(slot->id));
    if (slot == nullptr && effect == Effect::added) return;
    frees_room_ = frees_room_ || could_help_the_placeless(ledger_, channels);
  }

  [[nodiscard]] Rejection refuse_overlap(const Break& slot, const Break& other) const {
    const auto describe = [&](const Break& one) {
      const TimeZone& zone = ledger_.planning.time_zone;
      return "break " + in_quotes(one.id) + " (" + format_time(one.start, zone) + " to " + format_time(one.end, zone) +
             ')';
    };
    return {"overlap", describe(slot) + " would overlap " + describe(other) + " on channel " + in_quotes(slot.channel) +
                           "; send breaks that move together as one batch"};
  }

  // What comes back, as a make-good or a break that did not run, is never turned away for want of space.
  [[nodiscard]] std::optional<Rejection> passed_limit() const {
    const Sizes after{ledger_};
    const auto refuse = [](std::size_t limit, const std::string& what) {
      return Rejection{"limit", "the plan is at its limit of " + std::to_string(limit) + ' ' + what};
    };
    const bool adds = strongest_ >= Effect::added;
    if (adds && after.commercials > std::max(limits_.commercials, before_.commercials)) {
      return refuse(limits_.commercials, "commercials still to air; cancel some, or send this one later");
    }
    if (adds && after.breaks > std::max(limits_.breaks, before_.breaks)) {
      return refuse(limits_.breaks, "breaks still to end; cancel some, or send this one later");
    }
    if (after.fillers > std::max(limits_.fillers, before_.fillers))
      return refuse(limits_.fillers, "fillers; cancel some");
    if (after.remembered > std::max(limits_.remembered, before_.remembered)) {
      return refuse(limits_.remembered, "remembered ids; lower planning.retention");
    }
    return std::nullopt;
  }

  Ledger& ledger_;
  const PlanLimits& limits_;
  Sizes before_;
  Effect strongest_ = Effect::none;
  bool frees_room_ = false;
  std::vector<const BreakState*> changed_breaks_;
};

template <class Step>
void on_each_table(Ledger& ledger, const Step& step) {
  step(ledger.commercials);
  step(ledger.breaks);
  step(ledger.orders);
  step(ledger.fillers);
}

}  // namespace

std::optional<Rejection> take_in(Ledger& ledger, const Event& event, const PlanLimits& limits) {
  const std::size_t unexpired = ledger.unexpired.size();
  const Causes causes = ledger.causes;
  on_each_table(ledger, [](auto& table) { table.begin(); });
  Intake intake{ledger, limits};
  if (std::optional<Rejection> rejection = intake.attempt(event)) {
    on_each_table(ledger, [](auto& table) { table.roll_back(); });
    ledger.unexpired.resize(unexpired);
    ledger.orders_to_recount.clear();
    ledger.causes = causes;
    return rejection;
  }
  on_each_table(ledger, [](auto& table) { table.commit(); });
  intake.finish();
  return std::nullopt;
}

}  // namespace spotplan::running

#include "plan/intake.hpp"

#include "plan/locking.hpp"
#include "plan/updates.hpp"
#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan::running {
namespace {

struct Census {
  std::size_t commercials;
  std::size_t breaks;
  std::size_t remembered;

  explicit Census(const Ledger& ledger)
      : commercials(ledger.commercials.index().still_to_air),
        breaks(ledger.breaks.index().still_to_end()),
        remembered(ledger.commercials.all().size() + ledger.breaks.all().size()) {}
};

class Intake {
 public:
  Intake(Ledger& ledger, const PlanLimits& limits) : ledger_(ledger), limits_(limits), before_(ledger) {}

  std::optional<Rejection> attempt(const Event& event) {
    for (const Update& one : event.updates) {
      Outcome outcome = std::visit([&](const auto& what) { return update(ledger_, what, one.version); }, one.what);
      if (auto* rejection = std::get_if<Rejection>(&outcome)) return std::move(*rejection);
      const Effect effect = std::get<Effect>(outcome);
      strongest_ = std::max(strongest_, effect);
      if (const auto* slot = std::get_if<Break>(&one.what); slot != nullptr && effect != Effect::none) {
        changed_breaks_.push_back(&ledger_.breaks.at(slot->id));
      }
    }
    for (const BreakState* slot : changed_breaks_) {
      if (const BreakState* other = overlapping_neighbour(ledger_, *slot))
        return refuse_overlap(slot->slot, other->slot);
    }
    return passed_limit();
  }

  void finish() {
    for (const BreakState* slot : changed_breaks_) {
      if (slot->fixed()) vet_locked_break(ledger_, *slot);
    }
    // These were not published at the times that their spots have now, so none is taken to have played.
    for (const BreakState* slot : changed_breaks_) {
      if (is_due_to_lock(ledger_, *slot)) lock_break(ledger_, *slot, Time::min());
    }
    if (strongest_ != Effect::none) ledger_.causes.add(Cause::event);
  }

 private:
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
    const Census after{ledger_};
    const auto refuse = [](std::size_t limit, const std::string& what) {
      return Rejection{"limit", "the plan is at its limit of " + std::to_string(limit) + ' ' + what};
    };
    if (strongest_ == Effect::added && after.commercials > std::max(limits_.commercials, before_.commercials)) {
      return refuse(limits_.commercials, "commercials still to air; cancel some, or send this one later");
    }
    if (strongest_ == Effect::added && after.breaks > std::max(limits_.breaks, before_.breaks)) {
      return refuse(limits_.breaks, "breaks still to end; cancel some, or send this one later");
    }
    if (after.remembered > std::max(limits_.remembered, before_.remembered)) {
      return refuse(limits_.remembered, "remembered ids; lower planning.retention");
    }
    return std::nullopt;
  }

  Ledger& ledger_;
  const PlanLimits& limits_;
  Census before_;
  Effect strongest_ = Effect::none;
  std::vector<const BreakState*> changed_breaks_;
};

}  // namespace

std::optional<Rejection> take_in(Ledger& ledger, const Event& event, const PlanLimits& limits) {
  const std::size_t unexpired = ledger.unexpired.size();
  ledger.commercials.begin();
  ledger.breaks.begin();
  Intake intake{ledger, limits};
  if (std::optional<Rejection> rejection = intake.attempt(event)) {
    ledger.commercials.roll_back();
    ledger.breaks.roll_back();
    ledger.unexpired.resize(unexpired);
    return rejection;
  }
  ledger.commercials.commit();
  ledger.breaks.commit();
  intake.finish();
  return std::nullopt;
}

// Where any two breaks overlap, two neighbours do. One of those has changed, as the others were apart before.
const BreakState* overlapping_neighbour(const Ledger& ledger, const BreakState& slot) {
  if (slot.phase == Phase::cancelled) return nullptr;
  const auto& channel = group_of(ledger.breaks.index().by_channel, slot.slot.channel);
  const auto place = channel.find({slot.slot.start, &slot});
  if (place != channel.begin() && std::prev(place)->state->slot.end > slot.slot.start) return std::prev(place)->state;
  const auto next = std::next(place);
  return next != channel.end() && next->time < slot.slot.end ? next->state : nullptr;
}

}  // namespace spotplan::running

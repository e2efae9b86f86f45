#pragma once

#include <string>

#include "messages/event.hpp"
#include "plan/synthetic_hours.hpp"

namespace spotplan::bench {

struct MixedEvent {
  std::string kind;
  Event event;  // Empty for a lock, which only time brings about.
};

// What a traffic desk and playout send during an hour. As much is cancelled as is booked, so the hour stays as full.
inline MixedEvent draw_event(const Instance& open, Dice& dice, int number) {
  using std::chrono::seconds;
  Commercial commercial = dice.one_of(open.commercials);
  Break slot = dice.one_of(open.breaks);
  const int roll = dice.between(1, 100);
  if (roll <= 30) {
    commercial.id = "new-" + std::to_string(number);
    commercial.due += seconds{dice.between(-120, 120)};
    return {"booking", {{{commercial}}}};
  }
  if (roll <= 60) return {"cancellation", {{{CancelCommercial{commercial.id}}}}};
  if (roll <= 70) {
    commercial.due += seconds{dice.between(-300, 300)};
    return {"new due time", {{{commercial}}}};
  }
  if (roll <= 75) {
    commercial.duration = dice.one_of(open.commercials).duration;
    return {"new length", {{{commercial}}}};
  }
  if (roll <= 85) {
    const seconds delay{dice.between(5, 90)};
    Event overrun;
    for (Break later : open.breaks) {
      if (later.channel != slot.channel || later.start < slot.start) continue;
      later.start += delay;
      later.end += delay;
      overrun.updates.push_back({later});
    }
    return {"overrun", overrun};
  }
  if (roll <= 90) {
    slot.end = std::max<Time>(slot.end + seconds{dice.between(0, 1) == 0 ? 30 : -30}, slot.start + seconds{15});
    return {"break resized", {{{slot}}}};
  }
  return {"lock", {}};
}

}  // namespace spotplan::bench

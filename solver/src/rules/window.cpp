// `duration`, `release` and `expires`. They make a commercial's window, which is a kind of constraint of its own.

#include <algorithm>

#include "rules/all_rules.hpp"

namespace spotplan::rules {
namespace {

Time latest_end(const Pairing& pairing) {
  return std::min(pairing.slot.end, pairing.commercial.expires.value_or(pairing.slot.end));
}

void describe_miss(const Pairing& pairing, std::string& text) {
  const Break& slot = pairing.slot;
  const Length duration = pairing.commercial.duration;
  const Time start = pairing.earliest_start();
  if (start >= slot.end) return wording::write(text, "is over before its release at ", pairing.wall_clock(start));
  const bool has_expired = latest_end(pairing) <= slot.start;
  if (!has_expired && duration > slot.end - slot.start) {
    wording::write(text, "is too short: ", slot.end - slot.start, " long, and its duration is ", duration);
  } else if (!has_expired && start + duration > slot.end) {
    wording::write(text, "has ", slot.end - start, " left after its release at ", pairing.wall_clock(start),
                   ", and it needs ", duration);
  } else {
    wording::write(text, "is too late, as it expires at ", pairing.wall_clock(latest_end(pairing)));
  }
}

void describe_window(const ClockHours& clock, const Commercial& commercial, std::string& text) {
  if (commercial.release)
    wording::write(text, ", after its release at ", wording::WallClock{clock, *commercial.release, true});
  if (commercial.expires)
    wording::write(text, ", before it expires at ", wording::WallClock{clock, *commercial.expires, true});
}

}  // namespace

const Rule window{
    .excludes =
        [](const Pairing& pairing) {
          return pairing.earliest_start() + pairing.commercial.duration > latest_end(pairing);
        },
    .describe_exclusion = describe_miss,
    .describe_need = describe_window,
    .narrow_span =
        [](const ClockHours&, const Commercial& commercial, TimeSpan& span) {
          span = {std::max(span.from, commercial.release.value_or(span.from)),
                  std::min(span.until, commercial.expires.value_or(span.until))};
        },
};

}  // namespace spotplan::rules

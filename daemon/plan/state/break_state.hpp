#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "messages/event.hpp"
#include "messages/schedule_view.hpp"

namespace spotplan {

// A fresh break is in the horizon, and has had no solve yet.
enum class Phase { later, fresh, open, locked, ended, cancelled };

// The cue that started a break.
struct CueOut {
  CueSignal::Kind kind = CueSignal::Kind::splice;
  std::uint32_t event_id = 0;
  bool operator==(const CueOut&) const = default;
};

inline Time earliest_start(const Break& slot) { return slot.start - slot.floats_by; }
inline Time latest_start(const Break& slot) { return slot.start + slot.floats_by; }

struct BreakState {
  Break slot;  // As it will run. Once cancelled, only the id and the end.
  std::optional<std::int64_t> version;
  Phase phase = Phase::later;
  bool changed = false;  // Who could air in it beyond the horizon has yet to be worked out.
  bool recheck = false;  // The room that is reserved in it may no longer keep the rules.
  std::vector<FillView> fill;
  bool needs_fill = false;       // It may have a hole that was not there when it was last filled.
  std::optional<Break> as_sent;  // Of a floating break that has had its cue, or has waited for it in vain.
  std::optional<CueOut> cue;
  std::optional<Time> open_from;  // It is locked, but a cue has added the time after this, which is owed one solve.

  [[nodiscard]] const std::string& id() const { return slot.id; }
  [[nodiscard]] bool is_open() const { return phase == Phase::fresh || phase == Phase::open; }
  [[nodiscard]] bool fixed() const { return phase == Phase::locked || phase == Phase::ended; }
  [[nodiscard]] bool awaits_cue() const { return slot.floats_by > Length{}; }
  bool operator==(const BreakState&) const = default;
};

}  // namespace spotplan

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "messages/schedule_view.hpp"
#include "spotplan/instance.hpp"

namespace spotplan {

// All that a plan must remember over a restart. Each entity is one record of bounded size.

struct PlanHead {
  Time now;
  bool unsettled = false;  // Something has changed since the last solve that ran to its end.
  bool operator==(const PlanHead&) const = default;
};

enum class Stage { planning, locked, aired, expired, cancelled };

struct FixedSpot {
  std::string break_id;
  std::string channel;
  Time start;
  bool in_break = true;  // False once its break was cancelled and the id given to a new one.
  bool operator==(const FixedSpot&) const = default;
};

// Why a commercial waits: a break beyond the horizon that could take it.
struct LaterBreak {
  std::string break_id;
  std::optional<int> rank;  // Its place in that break, if room is set aside for it.
  bool operator==(const LaterBreak&) const = default;
};

struct CommercialState {
  Commercial commercial;  // Only the id, once cancelled.
  std::optional<std::int64_t> version;
  Stage stage = Stage::planning;
  std::optional<FixedSpot> spot;  // Locked or aired. While planning: the locked spot lost since the last revision.
  std::optional<LaterBreak> later;
  Time retained_from;  // Of an expired or cancelled one: `retention` counts from here.
  bool make_good = false;
  bool withdrawn = false;  // Cancelled after it aired, so it gets no make-good.
  bool listed = false;     // Published as expired.
  bool unsorted = false;   // No room beyond the horizon has been sought since it changed.
  bool operator==(const CommercialState&) const = default;
};

enum class Phase { later, open, locked, ended, cancelled };

struct BreakState {
  Break slot;  // Once cancelled, only the id and the end.
  std::optional<std::int64_t> version;
  Phase phase = Phase::later;
  bool unsorted = false;  // Its room has changed since room was last set aside.
  bool operator==(const BreakState&) const = default;
};

// The published schedule, taken apart. It lags behind the entities above until the next revision.

struct ShownBreak {
  std::string channel;
  BreakView view;  // Without its spots.
  bool operator==(const ShownBreak&) const = default;
};

struct ShownSpot {
  std::string break_id;
  SpotView view;
  bool operator==(const ShownSpot&) const = default;
};

struct ShownUnplaced {
  UnplacedView view;
  std::int64_t revision = 0;  // That published it.
  bool operator==(const ShownUnplaced&) const = default;
};

using Entity =
    std::variant<PlanHead, CommercialState, BreakState, ScheduleSummary, ShownBreak, ShownSpot, ShownUnplaced>;

// In the order of Entity's alternatives.
enum class EntityKind { head, commercial, slot, summary, shown_break, shown_spot, shown_unplaced };

struct StateChange {
  EntityKind kind = EntityKind::head;
  std::string id;                // Empty for the head and the summary.
  std::optional<Entity> entity;  // None: forgotten.
};

// The latest of each of a plan's entities, in any order.
using PlanState = std::vector<Entity>;

}  // namespace spotplan

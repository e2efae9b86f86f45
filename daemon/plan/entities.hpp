#pragma once

#include <algorithm>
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
  bool unsettled = false;     // Something has changed since the last solve that ran to its end.
  std::int64_t settings = 0;  // A digest, to notice rules that changed while the daemon was down.
  bool operator==(const PlanHead&) const = default;
};

enum class Stage { planning, locked, aired, expired, cancelled };

struct Placement {
  std::string break_id;
  std::string channel;
  Time start;
  Time end;
  bool in_break = true;  // False once the break is gone or has dropped it. Its id may then name another break.
  bool operator==(const Placement&) const = default;
};

// Why a commercial waits: a break beyond the horizon that could take it.
struct LaterBreak {
  std::string break_id;
  std::optional<int> rank;  // Its place in that break, if room is set aside for it.
  bool operator==(const LaterBreak&) const = default;
};

struct CommercialState {
  Commercial commercial;  // Only the id, if its cancellation came first.
  std::optional<std::int64_t> version;
  Stage stage = Stage::planning;
  // Unless locked or aired: as last published. Playout knows no better, so it stays until the next revision.
  std::optional<Placement> spot;
  std::optional<LaterBreak> later;
  Time retained_from;  // When it aired, expired or was cancelled.
  bool make_good = false;
  bool withdrawn = false;  // Cancelled after it aired, so it gets no make-good.
  bool listed = false;     // Published as expired.
  bool delisted = false;   // That was `retention` ago, so only its id is still remembered.
  bool unsorted = false;   // No room beyond the horizon has been sought since it changed.

  [[nodiscard]] const std::string& id() const { return commercial.id; }
  [[nodiscard]] bool fixed() const { return stage == Stage::locked || stage == Stage::aired; }
  [[nodiscard]] bool in_break() const { return spot && spot->in_break; }
  [[nodiscard]] bool has_room() const { return later && later->rank; }
  [[nodiscard]] bool is_on_expired_list() const { return stage == Stage::expired && !delisted; }
  // `retention` after this, the id of one that is no longer planned is forgotten.
  [[nodiscard]] Time remembered_from() const {
    return std::max({retained_from, commercial.due, commercial.expires.value_or(earliest_time)});
  }
  bool operator==(const CommercialState&) const = default;
};

// A fresh break is in the horizon, and has had no solve yet.
enum class Phase { later, fresh, open, locked, ended, cancelled };

struct BreakState {
  Break slot;  // Once cancelled, only the id and the end.
  std::optional<std::int64_t> version;
  Phase phase = Phase::later;
  bool unsorted = false;  // Its room has changed since room was last set aside.

  [[nodiscard]] const std::string& id() const { return slot.id; }
  [[nodiscard]] bool is_open() const { return phase == Phase::fresh || phase == Phase::open; }
  [[nodiscard]] bool fixed() const { return phase == Phase::locked || phase == Phase::ended; }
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

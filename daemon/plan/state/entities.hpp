#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "messages/schedule_view.hpp"
#include "plan/state/break_state.hpp"
#include "plan/state/commercial_state.hpp"
#include "text/time_zone.hpp"

namespace spotplan {

// All that a plan must remember over a restart. Each entity is one record of bounded size.

struct PlanHead {
  Time now;
  bool unsettled = false;         // Something has changed since the last solve that ran to its end.
  std::int64_t settings = 0;      // A digest, to notice rules that changed while the daemon was down.
  bool room_freed = false;        // By an event, so those without room are to try again.
  bool room_unpublished = false;  // Room near the horizon was reserved after the last revision.
  bool needs_format_2 = false;    // Settings that format 1 does not know have an effect.
  bool operator==(const PlanHead&) const = default;
};

// Numbers of spots, by the order's day and by copy.
using SpotTally = std::map<std::pair<Date, std::string>, std::int64_t>;

struct OrderState {
  Shared<Order> order;  // Only the id, if its cancellation came first.
  std::optional<std::int64_t> version;
  bool cancelled = false;
  TimeZone time_zone;  // In which its airings were made.
  Time retained_from;  // When its flight ends, or it was cancelled.
  std::int64_t ordered = 0;
  std::int64_t missed = 0;
  SpotTally forgotten;  // Spots that aired, and are no longer remembered one by one.

  [[nodiscard]] const std::string& id() const { return order->terms.id; }
  bool operator==(const OrderState&) const = default;
};

struct FillerState {
  Filler filler;  // Once cancelled, only the id.
  std::optional<std::int64_t> version;
  std::optional<Time> cancelled_at;

  [[nodiscard]] const std::string& id() const { return filler.id; }
  bool operator==(const FillerState&) const = default;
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

using Entity = std::variant<PlanHead, CommercialState, BreakState, ScheduleSummary, ShownBreak, ShownSpot,
                            ShownUnplaced, OrderState, FillerState>;

// In the order of Entity's alternatives.
enum class EntityKind { head, commercial, slot, summary, shown_break, shown_spot, shown_unplaced, order, filler };

struct StateChange {
  EntityKind kind = EntityKind::head;
  std::string id;                // Empty for the head and the summary.
  std::optional<Entity> entity;  // None: forgotten.
};

// The latest of each of a plan's entities, in any order.
using PlanState = std::vector<Entity>;

}  // namespace spotplan

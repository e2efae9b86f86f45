#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "plan/state/entities.hpp"

namespace spotplan {

// Where one commercial stands.
struct Whereabouts {
  // One of: placed, locked, aired, unplaced, waiting, expired, cancelled, or received (not yet in a solve).
  std::string state;
  std::optional<Commercial> commercial;  // None once cancelled.
  std::optional<std::int64_t> version;
  std::string break_id;  // Of its spot. When it waits: a break beyond the horizon that could take it.
  std::string channel;
  std::optional<Time> start;  // Of its spot. When it waits: of that break.
  bool make_good = false;
  std::optional<Reason> reason;  // When unplaced or expired.
  std::string detail;            // A sentence for people, or empty.
};

// Nothing if the plan has never heard of it, or has forgotten it.
std::optional<Whereabouts> whereabouts(const PlanState& plan, std::string_view commercial);

// The spot that a `missed` event would have to name, for each commercial that has one.
struct LatestSpot {
  std::string commercial;
  std::string break_id;
};
std::vector<LatestSpot> latest_spots_of(const PlanState& plan);

}  // namespace spotplan

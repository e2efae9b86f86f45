#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "spotplan/instance.hpp"
#include "spotplan/schedule.hpp"

namespace spotplan {

// A schedule as it is published: by ids, and complete without its instance. Every output format starts here.

struct SpotView {
  std::string commercial;
  Time start;
  Time end;
  Length lateness{};
  bool make_good = false;
  std::string meta;
  std::string advertiser;
  std::string order;
  std::string copy;
  bool aired = false;  // Only in the view of a whole day.
  bool operator==(const SpotView&) const = default;
};

struct FillView {
  std::string filler;
  Time start;
  Time end;
  std::string meta;
  bool operator==(const FillView&) const = default;
};

struct BreakView {
  std::string id;
  Time start;
  Time end;
  int level = 1;
  bool locked = false;
  std::string meta;
  std::vector<SpotView> spots;
  Length taken_in_other_parts{};              // By the rest of its spots, if it is too large for one record.
  std::optional<std::vector<FillView>> fill;  // None where the plan has no fillers.
  Length floats_by{};                         // Above zero while it waits for its cue.
  bool provisional = false;                   // Beyond the horizon: its spots are room that is set aside.
  Length filled_in_other_parts{};             // By the rest of its fill, if it is too large for one record.

  [[nodiscard]] Length free() const;
  bool operator==(const BreakView&) const = default;
};

struct ChannelView {
  std::string channel;
  std::vector<BreakView> breaks;  // In order of time.
  bool operator==(const ChannelView&) const = default;
};

struct UnplacedView {
  std::string commercial;
  Reason reason = Reason::no_room;
  std::string detail;
  bool operator==(const UnplacedView&) const = default;
};

struct BottleneckView {
  std::vector<std::string> commercials;
  std::vector<std::string> breaks;
  bool proven = false;
  bool truncated = false;
  bool operator==(const BottleneckView&) const = default;
};

struct SolveStats {
  std::chrono::microseconds solve_time{};
  std::int64_t nodes = 0;
  std::int64_t moves = 0;
  bool operator==(const SolveStats&) const = default;
};

struct Move {
  std::string commercial;
  std::string from;  // Empty when newly placed.
  std::string to;    // Empty when bumped.
  bool operator==(const Move&) const = default;
};

struct Changes {
  std::vector<Move> placed;
  std::vector<Move> moved;
  std::vector<Move> bumped;
  bool truncated = false;
  bool operator==(const Changes&) const = default;
};

// The commercials that fit only breaks beyond the horizon, and for which the plan finds no room there.
struct AtRiskView {
  std::int64_t count = 0;
  Weight weight = 0;
  std::vector<UnplacedView> commercials;  // The first few, earliest due first.
  bool operator==(const AtRiskView&) const = default;
};

// The fields that only a running plan's schedule has.
struct RevisionView {
  std::string plan;
  std::int64_t revision = 0;
  Time now;
  std::int64_t waiting = 0;
  Changes changes;
  AtRiskView at_risk;
  bool operator==(const RevisionView&) const = default;
};

struct ScheduleSummary {
  Status status = Status::optimal;
  Weight unplaced_weight = 0;
  std::optional<Length> max_lateness;
  Bounds bounds;
  BottleneckView bottleneck;
  SolveStats stats;
  std::optional<RevisionView> running;
  bool operator==(const ScheduleSummary&) const = default;
};

struct ScheduleView {
  ScheduleSummary summary;
  std::vector<ChannelView> channels;  // In order of name.
  std::vector<UnplacedView> unplaced;
  bool operator==(const ScheduleView&) const = default;
};

inline constexpr std::size_t max_listed = 1000;  // Entries in each list of `changes` and `bottleneck`.

ScheduleSummary summary_view_of(const Instance& instance, const Schedule& schedule,
                                std::chrono::microseconds solve_time);
ScheduleView view_of(const Instance& instance, const Schedule& schedule, std::chrono::microseconds solve_time);

}  // namespace spotplan

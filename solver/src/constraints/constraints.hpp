// The few kinds of constraint that every rule is turned into. The search and the reasons know only these, and each
// brings along its rule's words for an operator. Commercials and breaks are named by their index in the instance.
// Two more kinds need no record here: the breaks that a commercial is eligible for, and its window in time.

#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "spotplan/instance.hpp"

namespace spotplan {

// How much of the time from `start` to `end` lies in a limited part of a break.
template <class Part>
Length airtime_in(const Part& part, Time start, Time end) {
  return std::max(Length{}, std::min(end, part.until) - std::max(start, part.from));
}

// Resource: the airtime in some parts of some breaks has a limit. This is the only way, besides a window, in which a
// rule may depend on when a spot starts: the exact search then tries every order that makes a difference to it.
struct AirtimeLimit {
  struct Part {
    std::size_t slot = 0;
    Time from;
    Time until;
  };
  Length most{};
  Length room{};            // What the fixed spots leave of that.
  std::vector<Part> parts;  // In order of break.
  std::function<void(Length excess, std::string& text)> describe;
};

// Resource: the number of spots in one break has a limit.
struct SpotLimit {
  std::size_t slot = 0;
  int most = 0;
  void (*describe)(int most, std::string& text) = nullptr;
};

// Resource: of some commercials, only so many air in the breaks that start in each of some periods.
struct CountLimit {
  struct Period {
    Time from;
    Time until;
    int key = 0;   // Periods with one key share their room.
    int room = 0;  // What the fixed spots leave.
  };
  std::vector<std::size_t> commercials;  // Each is in no other such limit.
  std::vector<Period> periods;           // In order, and apart.
  std::function<void(std::string& text)> describe;
};

// Conflict: commercials that are kept apart from each other, unless they are linked.
struct ConflictGroup {
  // Two members conflict if they are nearer than the larger of their distances.
  static constexpr Length no_distance = Length::min();
  static constexpr Length other_break{};  // Only one and the same break is nearer than this.
  struct Member {
    std::size_t index = 0;
    Length distance = other_break;
  };
  struct Clash {
    std::string_view group;
    const Commercial& other;
    const Break* elsewhere = nullptr;  // The other's break, unless it is the same.
    Length missing{};
  };
  std::string_view name;
  bool only_as_neighbours = false;  // Sequence: they may share a break, but not follow each other. No distance counts.
  std::vector<Member> commercials;
  std::vector<Member> fixed_spots;
  void (*describe)(const Clash& clash, std::string& text) = nullptr;
};

// How near two breaks of one channel are at worst, wherever each starts. Negative for one and the same.
inline Length distance_between(const Break& one, const Break& other) {
  if (&one == &other) return Length{-1};
  return std::max(Length{}, std::max(one.start - other.end, other.start - one.end) - one.floats_by - other.floats_by);
}

// Sequence: the places that a commercial may take among its break's spots. 1 is the first and -1 the last.
struct AllowedPlaces {
  enum class Obstacle { too_few_could_join, too_few_are_there };
  std::size_t commercial = 0;
  std::span<const int> places;
  void (*describe)(Obstacle obstacle, std::span<const int> places, std::string& text) = nullptr;
  void (*describe_push)(const Commercial& pushed, std::string& text) = nullptr;
};

// Together: commercials that air in one break, or not at all.
struct Link {
  std::vector<std::size_t> commercials;
  const FixedSpot* held_elsewhere = nullptr;  // A partner that is not in the instance, so that none can air.
  void (*describe)(const Commercial& partner, std::string& text) = nullptr;
};

struct Constraints {
  std::vector<AirtimeLimit> airtime_limits;
  std::vector<SpotLimit> spot_limits;
  std::vector<CountLimit> count_limits;
  std::vector<ConflictGroup> conflict_groups;
  std::vector<AllowedPlaces> allowed_places;
  std::vector<Link> links;
};

}  // namespace spotplan

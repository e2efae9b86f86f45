#pragma once

#include <cstdint>

#include "enumeration/plain_rules.hpp"

namespace spotplan::enumeration {

// What an instance may have beyond the paper's problem. Join them with |.
enum Feature : unsigned {
  weights = 1U << 0,
  expiries = 1U << 1,  // With releases, these make windows strictly inside a break.
  break_separation = 1U << 2,
  adjacent_separation = 1U << 3,
  positions = 1U << 4,
  named_breaks = 1U << 5,
  max_spots = 1U << 6,
  hourly_caps = 1U << 7,  // With fixed airtime, caps of single channels, and zones off the whole hour.
  booked = 1U << 8,
  waiting = 1U << 9,
  all_rules = (1U << 8) - 1,
  everything = (1U << 10) - 1,
};

enum class Size {
  tiny,    // Up to 6 commercials and 4 breaks, or none; from ample to hopeless.
  packed,  // 7 to 10 commercials in about as much airtime as they need, so that bounds and branching have work.
};

// Random instances and changes to them. Coarse and odd time units give both ties and fractional lengths.
class Draw {
 public:
  Draw(std::uint64_t seed, unsigned features);

  int number(int low, int high);
  bool chance(int percent) { return number(0, 99) < percent; }
  Length length(int low, int high);  // In the instance's unit.

  Instance instance(Size size);
  Commercial commercial(const Instance& instance);
  Lineup any_lineup(const Instance& instance);  // Seldom valid. It names no commercial twice.
  Lineup valid_lineup(const Instance& instance);
  // One event: a commercial or break comes, goes or changes. The lineup's indices follow.
  void edit(Instance& instance, Lineup& lineup);

 private:
  bool uses(Feature feature, int percent) { return (features_ & feature) != 0 && chance(percent); }
  std::size_t index(std::size_t count) { return static_cast<std::size_t>(number(0, static_cast<int>(count) - 1)); }
  void add_break(Instance& instance);
  void add_commercial(Instance& instance);
  void add_rules(Instance& instance);
  void add_traffic_fields(const Instance& instance, Commercial& commercial);

  std::uint64_t state_;
  unsigned features_;
  Length unit_{};
  bool jitter_ = false;
  int restricted_ = 0;  // The chance of each limit on a commercial.
  int channels_ = 1;
  int ids_ = 0;
};

}  // namespace spotplan::enumeration

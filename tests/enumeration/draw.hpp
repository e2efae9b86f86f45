#pragma once

#include <array>
#include <cstdint>

#include "enumeration/score.hpp"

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
  categories = 1U << 8,
  gaps = 1U << 9,
  calendar = 1U << 10,  // Days, dayparts and dates, around midnight and changes of the clocks too.
  tags = 1U << 11,
  links = 1U << 12,
  caps = 1U << 13,
  max_per_day = 1U << 14,
  fixed_spots = 1U << 15,
  floating_breaks = 1U << 16,
  booked = 1U << 17,
  waiting = 1U << 18,
  all_rules = booked - 1,
  everything = 2 * waiting - 1,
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

  std::size_t index(std::size_t count) { return static_cast<std::size_t>(number(0, static_cast<int>(count) - 1)); }
  [[nodiscard]] bool has(unsigned features) const { return (features_ & features) != 0; }

  Instance instance(Size size);
  Commercial commercial(const Instance& instance);
  Lineup any_lineup(const Instance& instance);  // Seldom valid. It names no commercial twice.
  Lineup valid_lineup(const Instance& instance);
  // One event: a commercial or break comes, goes or changes. The lineup's indices follow.
  void edit(Instance& instance, Lineup& lineup);

 private:
  struct OrderTerms {
    std::optional<int> max_per_day;
    Daypart daypart;
  };

  bool uses(Feature feature, int percent) { return has(feature) && chance(percent); }
  void add_break(Instance& instance);
  void add_commercial(Instance& instance);

  void set_clock(Instance& instance);
  void add_rules(Instance& instance);
  void add_hourly_caps(Instance& instance);
  void add_terms(const Instance& instance, Commercial& commercial);
  void add_calendar(const Instance& instance, Commercial& commercial);
  void add_buyer(Commercial& commercial);
  void add_fixed_spots(Instance& instance);
  Gaps any_gaps();
  Daypart daypart(const Instance& instance);
  Weekdays weekdays();
  std::vector<std::string> names(char kind, int most);

  std::uint64_t state_;
  unsigned features_;
  Length unit_{};
  bool jitter_ = false;
  int restricted_ = 0;  // The chance of each limit on a commercial.
  int channels_ = 1;
  int ids_ = 0;
  std::array<OrderTerms, 3> orders_;
};

inline std::string named(char kind, int number) { return kind + std::to_string(number); }
// From the first start to the last end of a channel's breaks, those of fixed spots included.
std::pair<Time, Time> extent_of(const Instance& instance, const std::string& channel);

}  // namespace spotplan::enumeration

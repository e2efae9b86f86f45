#pragma once

#include <compare>
#include <string_view>

#include "spotplan/instance.hpp"

// The rules that limit a sum over several breaks: `hourly_cap`, `caps` and `max_per_day`.
namespace spotplan::enumeration {

// One cap on one channel in one daypart or clock hour, or one order on one day.
struct Limit {
  static constexpr int hourly_cap = -1;
  static constexpr int max_per_day = -2;

  int rule = 0;            // One of those, or an index into `Rules::caps`.
  std::string_view owner;  // The channel or the order.
  Date date;
  Time hour;
  std::int64_t most = 0;  // Milliseconds or airings.
  friend auto operator<=>(const Limit&, const Limit&) = default;
};
using Usage = std::map<Limit, std::int64_t>;  // No entry is zero.

// Counts what the spots of one break use.
class UsageCounter {
 public:
  UsageCounter(const Instance& instance, const Break& slot);
  void add_airtime(Time start, Time end, Usage& usage) const;
  void add_spot(const Commercial& commercial, Time start, Time end, Usage& usage) const;

 private:
  struct CappedSpan {
    Limit limit;
    Time from;
    Time until;
  };
  void add_spans(int rule, const Cap& cap);
  [[nodiscard]] Length airtime_in(const CappedSpan& span, Time start, Time end) const;

  const Instance& instance_;
  const Break& slot_;
  std::vector<CappedSpan> spans_;
};

Usage fixed_usage(const Instance& instance);
// A limit that the fixed spots alone exceed is no fault, as long as nothing is added to it.
bool keeps_limits(const Usage& usage, const Usage& fixed);

}  // namespace spotplan::enumeration

#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "spotplan/calendar.hpp"
#include "spotplan/clock_hours.hpp"
#include "spotplan/measures.hpp"

namespace spotplan {

// Programs initialise these structs by position, so a new member goes at the end.

struct Break {
  std::string id;
  std::string channel;
  Time start;
  Time end;
  int level = 1;  // 1 is the best audience.
  std::optional<int> max_spots;
  std::string meta;  // A JSON object as text, or empty. The solver never reads it.
  std::vector<std::string> tags;
  Length floats_by{};  // A cue starts it at most this long before or after `start`. Zero: it starts on the clock.
  bool operator==(const Break&) const = default;
};

// The least time between the breaks of two commercials on one channel that share the thing. Zero is no gap.
struct Gaps {
  std::optional<Length> advertiser;
  std::optional<Length> category;
  std::optional<Length> order;
  bool operator==(const Gaps&) const = default;
};

// Where a station's own log has a commercial.
struct LogPlace {
  std::string break_id;
  int place = 1;  // Lower places air first.
  bool operator==(const LogPlace&) const = default;
};

struct Commercial {
  std::string id;
  Length duration{};
  Time due;
  std::optional<Time> release;
  std::optional<Time> expires;
  std::optional<int> level;
  Weight weight = 1;
  std::vector<std::string> channels;  // Empty: all.
  std::vector<std::string> breaks;    // Empty: all.
  std::string category;               // Empty: it has no competitors.
  std::vector<int> positions;         // 1 is first, -1 is last. Empty: any.
  std::string meta;                   // As for a break.
  std::string advertiser;
  std::string order;
  std::vector<std::string> categories;  // Besides `category`.
  Gaps gaps;                            // Each value replaces that of the rules.
  Weekdays days;
  Daypart daypart;
  std::vector<std::string> only;  // Tags, of which the break needs one. Empty: any break.
  std::vector<std::string> avoid;
  std::string same_break;        // Those with one name air in one break, or none of them does.
  std::vector<DateRange> dates;  // The break starts in the daypart of one of these dates. Empty: any.
  std::optional<int>
      max_per_day;  // For all that share its `order`, on all channels together. They agree in it and in daypart.
  std::optional<LogPlace> logged;  // Its place in the previous schedule, unless that has it elsewhere.
  bool operator==(const Commercial&) const = default;
};

// A promo or public-service message that takes unsold time. Its terms mean what a commercial's do.
struct Filler {
  std::string id;
  Length duration{};
  bool elastic = false;  // It can be cut short and repeated.
  std::vector<std::string> channels;
  std::optional<Time> release;
  std::optional<Time> expires;
  Weekdays days;
  Daypart daypart;
  std::vector<std::string> only;
  std::vector<std::string> avoid;
  std::string meta;
  bool operator==(const Filler&) const = default;
};

// One version of an order's film.
struct Copy {
  std::string id;
  int share = 1;
  std::optional<Date> from;
  std::optional<Date> to;
  std::string meta;
  bool operator==(const Copy&) const = default;
};

enum class Period { flight, week, day };

// One line of a contract.
struct Order {
  Commercial terms;  // Its id, and what its airings share. No `release`, `due`, `expires`, `order` or `same_break`.
  DateRange flight;
  int spots = 1;  // In each period.
  Period per = Period::flight;
  std::vector<Copy> copies;
  bool operator==(const Order&) const = default;
};

// The most commercial time on each of the channels, in the daypart of each of the days.
struct Cap {
  Length limit{};
  Daypart daypart;
  Weekdays days;
  std::vector<std::string> channels;  // Empty: all.
  bool per_hour = false;              // The limit is for each clock hour of the daypart.
  bool operator==(const Cap&) const = default;
};

enum class Separation { per_break, adjacent, none };

struct Rules {
  Separation separation = Separation::per_break;
  std::optional<Length> hourly_cap;
  std::map<std::string, std::optional<Length>> channel_caps;  // Replace `hourly_cap`; no value lifts it.
  Gaps gaps;
  std::vector<Cap> caps;

  [[nodiscard]] std::optional<Length> cap_of(const std::string& channel) const {
    const auto own = channel_caps.find(channel);
    return own == channel_caps.end() ? hourly_cap : own->second;
  }
  bool operator==(const Rules&) const = default;
};

// A spot in a break outside the instance: it has aired, is locked, or is room that is set aside. Every rule that
// reaches across breaks counts it, but it keeps no commercial with its own id away.
struct FixedSpot {
  std::shared_ptr<const Commercial> commercial;
  std::shared_ptr<const Break> slot;
  Time start;
  Time end;
  bool aired = false;
};

// Such a spot of which only the time is known. It counts against the caps alone.
struct Airtime {
  std::string channel;
  Time start;
  Time end;
};

enum class Standing {
  regular,
  booked,   // A tie in unplaced weight goes to the schedule that places more of these.
  waiting,  // Counts in neither weight nor lateness, and takes the room that the others leave, earliest due first.
};

// Ids are unique, lengths positive, and the breaks of one channel do not overlap.
struct Instance {
  Rules rules;
  std::vector<Break> breaks;
  std::vector<Commercial> commercials;
  ClockHours clock;
  std::vector<Airtime> fixed_airtime;
  std::vector<Standing> standings;  // One for each commercial, or empty when all are regular.
  std::vector<Filler> fillers;      // `solve` does not read them: see fill.hpp.
  std::vector<Order> orders;        // Nor these: their airings must be among the commercials. See orders.hpp.
  std::vector<FixedSpot> fixed_spots;

  [[nodiscard]] Standing standing_of(std::size_t commercial) const {
    return standings.empty() ? Standing::regular : standings[commercial];
  }
};

}  // namespace spotplan

#include "text/time_zone.hpp"

#include <absl/time/time.h>

#include <algorithm>
#include <map>
#include <mutex>

#include "text/errors.hpp"
#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan {

// Abseil reads the rule at the end of a zone's file. A slim file has nothing else for today's daylight saving.
struct TimeZone::Rules : absl::TimeZone {};

namespace {

absl::Time instant_of(Time time) { return absl::FromUnixMillis(time.time_since_epoch().count()); }

// Abseil would take a path too.
bool is_zone_name(std::string_view name) {
  const auto is_allowed = [](char c) {
    return is_letter(c) || is_digit(c) || c == '/' || c == '_' || c == '+' || c == '-';
  };
  return !name.empty() && is_letter(name.front()) && std::ranges::all_of(name, is_allowed);
}

}  // namespace

TimeZone::TimeZone(std::string_view name) {
  if (lower_case(name) == "utc") return;
  Rules rules;
  if (!is_zone_name(name) || !absl::LoadTimeZone(std::string{name}, &rules)) {
    throw InputError(in_quotes(name) + " is not in this system's time zone database; use a name such as Europe/London");
  }
  static std::mutex mutex;
  static auto& loaded = *new std::map<std::string, Rules>;  // Never freed: a thread may outlive the statics.
  const std::scoped_lock lock{mutex};
  rules_ = &loaded.emplace(name, rules).first->second;
}

std::string TimeZone::name() const { return rules_ == nullptr ? "UTC" : rules_->name(); }

Length TimeZone::offset_at(Time time) const {
  return std::chrono::seconds{rules_ == nullptr ? 0 : rules_->At(instant_of(time)).offset};
}

WallTime TimeZone::wall_time(Time time) const { return WallTime{time.time_since_epoch() + offset_at(time)}; }

Time TimeZone::time_of(WallTime wall) const {
  const Time as_utc{wall.time_since_epoch()};
  const Length before = offset_at(as_utc - std::chrono::days{1});
  const Length after = offset_at(as_utc + std::chrono::days{1});
  const bool holds_before = offset_at(as_utc - before) == before;
  const bool holds_after = offset_at(as_utc - after) == after;
  if (before == after || holds_before != holds_after) return as_utc - (holds_before ? before : after);

  const std::string what = format_date(wall) + ' ' + format_clock(wall);
  if (!holds_before) throw InputError(what + " does not exist in " + name() + ": it is skipped by daylight saving");
  throw InputError(what + " is ambiguous in " + name() + ": it is repeated by daylight saving; add the offset " +
                   format_offset(before) + " for the first or " + format_offset(after) + " for the second");
}

ClockHours TimeZone::clock_hours(Time from, Time to) const {
  ClockHours clock;
  if (rules_ == nullptr) return clock;
  // A change just outside the range may still bound one of its hours.
  for (Time time = from - std::chrono::hours{1}; time <= std::max(from, to) + std::chrono::hours{1};) {
    const Length offset = offset_at(time);
    if (clock.offsets.empty() || clock.offsets.back().ahead_of_utc != offset) clock.offsets.push_back({time, offset});
    absl::TimeZone::CivilTransition change;
    if (!rules_->NextTransition(instant_of(time), &change)) break;
    time = Time{std::chrono::seconds{change.from - absl::CivilSecond{1970, 1, 1}}} - offset;
  }
  return clock;
}

}  // namespace spotplan

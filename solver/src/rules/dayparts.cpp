// `daypart`, `days` and the dates of an order's airing: the break must start in the daypart of an allowed date.

#include <algorithm>

#include "rules/all_rules.hpp"

namespace spotplan::rules {
namespace {

bool has_calendar_terms(const Commercial& commercial) {
  return commercial.daypart != Daypart{} || commercial.days != Weekdays{} || !commercial.dates.empty();
}

bool is_off_calendar(const Pairing& pairing) {
  const Commercial& commercial = pairing.commercial;
  if (!has_calendar_terms(commercial)) return false;
  const std::optional<Date> date = date_in(commercial.daypart, pairing.clock, pairing.slot.start);
  if (!date || !commercial.days.contains(*date)) return true;
  return !commercial.dates.empty() &&
         std::ranges::none_of(commercial.dates, [&](const DateRange& range) { return range.contains(*date); });
}

DateRange outer_dates(const Commercial& commercial) {
  return {std::ranges::min(commercial.dates, {}, &DateRange::first).first,
          std::ranges::max(commercial.dates, {}, &DateRange::last).last};
}

void describe_off_calendar(const Pairing& pairing, std::string& text) {
  const Commercial& commercial = pairing.commercial;
  const std::optional<Date> date = date_in(commercial.daypart, pairing.clock, pairing.slot.start);
  if (!date) return wording::write(text, "starts outside its daypart, ", commercial.daypart);
  if (!commercial.days.contains(*date)) {
    return wording::write(text, "is on ", *date, ", which is not one of its days (", commercial.days, ")");
  }
  const DateRange dates = outer_dates(commercial);
  wording::write(text, "is on ", *date, ", which is not one of its dates, from ", dates.first, " to ", dates.last);
}

void append_calendar_terms(const Commercial& commercial, std::string& terms) {
  for (const std::int64_t number :
       {commercial.daypart.start.count(), commercial.daypart.end.count(), std::int64_t{commercial.days.bits}}) {
    append_number(number, terms);
  }
  append_number(std::ssize(commercial.dates), terms);
  for (const DateRange& range : commercial.dates) {
    for (const Date date : {range.first, range.last}) append_number(date.time_since_epoch().count(), terms);
  }
}

void describe_needed_calendar(const ClockHours& /*clock*/, const Commercial& commercial, std::string& text) {
  if (commercial.daypart != Daypart{}) wording::write(text, ", in the daypart ", commercial.daypart);
  if (commercial.days != Weekdays{}) wording::write(text, ", on ", commercial.days);
  if (commercial.dates.empty()) return;
  const DateRange dates = outer_dates(commercial);
  wording::write(text, ", from ", dates.first, " to ", dates.last);
}

void narrow_to_dates(const ClockHours& clock, const Commercial& commercial, TimeSpan& span) {
  if (commercial.dates.empty()) return;
  const DateRange dates = outer_dates(commercial);
  span = {std::max(span.from, daypart_start(commercial.daypart, clock, dates.first)),
          std::min(span.until, daypart_end(commercial.daypart, clock, dates.last))};
}

}  // namespace

const Rule dayparts{
    .excludes = is_off_calendar,
    .describe_exclusion = describe_off_calendar,
    .restricts = has_calendar_terms,
    .append_terms = append_calendar_terms,
    .describe_need = describe_needed_calendar,
    .narrow_span = narrow_to_dates,
};

}  // namespace spotplan::rules

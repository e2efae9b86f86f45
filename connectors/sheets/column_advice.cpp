#include "sheets/column_advice.hpp"

namespace spotplan {
namespace {

using Advice = std::optional<std::string>;

bool has_stem(std::string_view bare, std::string_view stems) {
  return std::ranges::any_of(split(stems, " "), [&](std::string_view stem) { return bare.find(stem) != bare.npos; });
}

bool is_word(std::string_view bare, std::string_view words) { return std::ranges::count(split(words, " "), bare) > 0; }

bool is_absent(std::string_view field, const Columns& columns) {
  const KnownColumn* known = known_column(columns.kind, field);
  return known != nullptr && known->name == field && !columns.has_time(known->name);
}

// A slip of the hand, or a field with a remark, as in "Release (UTC)". Slips seldom hit the first letter, and Rate is
// none for date.
Advice misspelt_field(std::string_view heading, const Columns& columns) {
  const std::string bare = bare_heading(heading.substr(0, heading.find_first_of("([")));
  for (const KnownColumn& known : known_columns(columns.kind)) {
    const std::array<std::string_view, 1> name{known.headings.front()};
    const bool is_swap = bare.size() > 1 && bare[0] == name[0][1] && bare[1] == name[0][0];
    if (columns.has(known.name) || !(bare.starts_with(name[0][0]) || is_swap)) continue;
    if (misspelling_of(bare, name)) return "did you mean " + known.name + '?';
  }
  return std::nullopt;
}

// "Channel Name" or "Product Category". In a log, only those that the rules go by: the others describe the spot.
Advice field_in_other_words(std::string_view bare, const Columns& columns) {
  struct Hint {
    std::string_view stems;
    std::string_view field;
    bool holds_in_log = false;
  };
  constexpr std::array<Hint, 15> hints{{
      {"channel station network", "channels"},
      {"categor clash compet conflict productcode", "category", true},
      {"advertiser client customer", "advertiser", true},
      {"level", "level"},
      {"weight priority preempt", "weight"},
      {"position", "positions"},
      {"release notbefore earliest embargo begin validfrom firstair start", "release"},
      {"expir kill notafter latest until validto lastair enddate endtime stopdate deadline flight", "expires"},
      {"begin validfrom start", "from"},
      {"daypart timeband timeslot timerange timewindow rotation hours", "daypart"},
      {"weekday dayofweek daysof airdays", "days"},
      {"perday dailymax", "max_per_day"},
      {"bookend piggyback toptail", "same_break", true},
      {"maxspot", "max_spots"},
      {"float", "float"},
  }};
  for (const auto& [stems, field, holds_in_log] : hints) {
    if (columns.kind == SheetKind::log && !holds_in_log) continue;
    if (has_stem(bare, stems) && is_absent(field, columns)) return "did you mean " + std::string{field} + '?';
  }
  return std::nullopt;
}

// Terms that take more than a new heading.
Advice term_of_another_form(std::string_view bare, const Columns& columns) {
  const bool is_booking = columns.kind != SheetKind::breaks && columns.kind != SheetKind::log;
  if (is_word(bare, "timezone tz utcoffset")) {
    return "times without an offset are read in --time-zone, or else planning.time_zone";
  }
  const bool names_programme = has_stem(bare, "program genre") || is_word(bare, "show shows rating");
  if (has_stem(bare, "exclu restrict avoid forbid banned blackout notin only allowed") ||
      (is_booking && names_programme)) {
    return "to keep commercials to programmes or out of them, give breaks tags, and commercials only or avoid";
  }
  if (columns.kind == SheetKind::breaks && is_word(bare, "advertiser client housenumber isci")) {
    return "if each row is a spot, read the file with a --layout that says holds: log";
  }
  if (!is_booking) return std::nullopt;
  const bool counts_spots =
      has_stem(bare, "spots airings perweek frequency") || is_word(bare, "qty quantity count units plays spotcount");
  if (columns.kind == SheetKind::commercials && counts_spots) {
    return "each row airs once. For several airings write an order, which needs id, duration, from, to and spots, and "
           "has no due";
  }
  if (has_stem(bare, "separat") || is_word(bare, "gap sep mingap")) {
    return "for time between spots, name it Advertiser Gap, Category Gap or Order Gap";
  }
  if (!columns.has("days") && is_word(bare, "m mo mon monday sa sat saturday su sun sunday dow")) {
    return "put the days in one column, days, as in Mon-Fri";
  }
  return std::nullopt;
}

Advice advice_on(std::string_view heading, const Columns& columns) {
  const std::string bare = bare_heading(heading);
  if (Advice advice = term_of_another_form(bare, columns)) return advice;
  const KnownColumn* known = known_column(columns.kind, bare);
  if (known != nullptr && known->name.starts_with("daypart_")) return "did you mean daypart, as in 06:00-19:00?";
  if (known != nullptr && known->kind == ValueKind::time && columns.kind != SheetKind::log) {
    return "another column gives " + known->name;
  }
  if (Advice advice = field_in_other_words(bare, columns)) return advice;
  return known != nullptr ? std::nullopt : misspelt_field(heading, columns);
}

}  // namespace

std::vector<std::string> review_unbound_columns(const Columns& columns, const Row& header, Problems& problems) {
  std::vector<std::string> others;
  for (const Binding& extra : columns.extras) {
    if (extra.is_in_layout || columns.binds(*extra.column)) continue;
    const std::string& heading = header.cells[*extra.column];
    const auto is_filter = [&](const Columns::Filter& filter) { return filter.column == extra.column; };
    if (heading.empty() || std::ranges::any_of(columns.filters, is_filter)) continue;
    if (const Advice advice = advice_on(heading, columns)) {
      const bool is_hint = advice->starts_with("did you") || advice->starts_with("times");
      problems.warning(
          {header.line, heading,
           (is_hint ? "this column goes into meta; " : "this column goes into meta and binds nothing; ") + *advice});
    } else {
      others.push_back(heading);
    }
  }
  return others;
}

}  // namespace spotplan

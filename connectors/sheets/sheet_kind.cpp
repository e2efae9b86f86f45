#include "sheets/sheet_kind.hpp"

#include "sheets/bind_columns.hpp"
#include "text/decimal.hpp"

namespace spotplan {
namespace {

bool has_heading(const Table& table, std::initializer_list<std::string_view> bare) {
  const auto is_wanted = [&](const std::string& cell) { return std::ranges::count(bare, bare_heading(cell)) > 0; };
  return std::ranges::any_of(table.header.cells, is_wanted);
}

bool is_date_alone(std::string_view cell) {
  return clock_position(cell) == cell.size() && !all_digits(cell) && cell.find_first_of("-/. ") != cell.npos &&
         !parse_decimal(cell, DecimalMark::point);
}

bool is_midnight(std::string_view cell) { return clock_reading_of(cell.substr(clock_position(cell))) == Length{}; }

// A break starts at a time of day, and a flight on a date, which a database writes as its midnight.
bool starts_on_a_date(const Columns& breaks, const Table& table) {
  if (breaks.has("start_time") || (breaks.has("start") && breaks.has("start_date"))) return false;
  const std::string_view start = breaks.cell(table.first_row, breaks.has("start") ? "start" : "start_date");
  if (is_date_alone(start)) return true;
  const bool ends_on_a_date = is_midnight(breaks.cell(table.first_row, "end_date")) && breaks.has("duration");
  return breaks.has("start_date") && is_midnight(start) && (ends_on_a_date || !breaks.has("channel"));
}

// Its rows name whose spot they are, and are not named as breaks.
bool is_log(const Columns& log, const Table& table) {
  const bool names_spots = log.has("advertiser") || has_heading(table, {"spotid", "commercialid", "client", "campaign",
                                                                        "housenumber", "isci", "adid", "cart"});
  const bool names_breaks = (log.has("break") && !log.has("id")) || log.has("max_spots") || log.has("level");
  return names_spots && !names_breaks;
}

}  // namespace

SheetKind kind_of(const Table& table, const Layout& layout) {
  if (layout.holds) return *layout.holds;
  const auto read_as = [&](SheetKind kind) {
    Problems ignored;
    return bind_columns(kind, table, layout, ignored);
  };
  const Columns commercials = read_as(SheetKind::commercials);
  if (commercials.has_time("due")) return SheetKind::commercials;
  const Columns breaks = read_as(SheetKind::breaks);
  const Columns orders = read_as(SheetKind::orders);
  const bool has_flight = orders.has("from") && orders.has("to");
  const bool has_start = breaks.has_time("start") && !starts_on_a_date(breaks, table);
  const bool has_daypart = has_flight && breaks.has("start_time") && breaks.has("end_time") && breaks.has("duration");
  const bool may_be_breaks = has_start && !has_daypart && (!has_flight || (breaks.has("id") && breaks.has("channel")));
  if (orders.has("spots") && !may_be_breaks) return SheetKind::orders;
  if (has_heading(table, {"elastic", "filler", "fillerid"}) && (!has_start || has_daypart || !breaks.has("channel"))) {
    return SheetKind::fillers;
  }
  if (has_daypart && commercials.has("id") && (!breaks.has("id") || !breaks.has("channel")))
    return SheetKind::commercials;
  if (has_start) return is_log(read_as(SheetKind::log), table) ? SheetKind::log : SheetKind::breaks;
  if (commercials.has_time("expires")) return SheetKind::commercials;
  return breaks.fields.size() > commercials.fields.size() ? SheetKind::breaks : SheetKind::commercials;
}

std::vector<std::string> missing_fields(const Columns& columns, const Layout& layout) {
  std::vector<std::string> missing;
  const auto require = [&](const std::string& field, bool has_stand_in = false) {
    if (!has_stand_in && !columns.has_time(field)) missing.push_back(field);
  };
  const SheetKind kind = columns.kind;
  require("id", layout.is_given || kind == SheetKind::log);
  if (kind == SheetKind::breaks || kind == SheetKind::log) {
    require("channel");
    require("start");
  }
  if (kind == SheetKind::breaks) {
    require("end", columns.has("duration"));
  } else {
    require("duration", kind == SheetKind::log && columns.has_time("end"));
  }
  if (kind == SheetKind::commercials) require("due", columns.has_time("expires"));
  if (kind == SheetKind::orders) {
    for (const char* field : {"from", "to", "spots"}) require(field);
  }
  return missing;
}

std::string needs_of(SheetKind kind) {
  constexpr Choices<SheetKind, 5> needs{{
      {"a sheet of breaks needs id, channel, start, and end or duration", SheetKind::breaks},
      {"a sheet of commercials needs id, duration, and due or expires", SheetKind::commercials},
      {"a sheet of orders needs id, duration, from, to and spots", SheetKind::orders},
      {"a sheet of fillers needs id and duration", SheetKind::fillers},
      {"a log needs channel, start and duration", SheetKind::log},
  }};
  return std::string{name_among(needs, kind)};
}

}  // namespace spotplan

#include "sheets/known_columns.hpp"

#include <unordered_set>

namespace spotplan {
namespace {

using Role = KnownColumn::Role;
using Words = std::vector<std::string_view>;

class ColumnList {
 public:
  void add(std::string_view name, ValueKind kind, Role role, const Words& headings = {}) {
    columns.push_back({std::string{name}, kind, role, {bare_heading(name)}});
    add_headings(name, headings);
  }

  void add_headings(std::string_view name, const Words& headings) {
    const auto column = std::ranges::find(columns, name, &KnownColumn::name);
    if (column == columns.end()) return;
    for (const std::string_view heading : headings) column->headings.push_back(bare_heading(heading));
  }

  void add_fields(EventType type, Role role, const std::function<bool(std::string_view)>& is_wanted) {
    for (const FieldInfo& field : field_infos(type)) {
      // Only a log says where a spot is logged, and there a flight's dates would be taken for the day that it airs.
      if (field.name == "logged" || !is_wanted(field.name)) continue;
      const bool is_own_name_only = is_log && field.kind == ValueKind::time;
      add(field.name, field.kind, role, is_own_name_only ? Words{} : field.headings);
    }
  }

  // A date and a time of day for each time, and one date for them all.
  void add_time_parts() {
    for (const KnownColumn& column : std::vector{columns}) {
      if (column.kind != ValueKind::time) continue;
      add(column.name + "_date", ValueKind::date, Role::part);
      add(column.name + "_time", ValueKind::time, Role::part);
    }
    add("date", ValueKind::date, Role::part, {"air date", "broadcast date"});
    add_headings("start_time", {"time", "air time"});
    add_headings("expires_date", {"expiry date"});
    add_headings("expires_time", {"expiry time"});
  }

  void add_term_parts(SheetKind kind) {
    if (kind != SheetKind::fillers) {
      add("gaps.advertiser", ValueKind::length, Role::part, {"advertiser gap", "advertiser separation"});
      add("gaps.category", ValueKind::length, Role::part, {"category gap", "category separation"});
      add("gaps.order", ValueKind::length, Role::part, {"order gap", "order separation"});
    }
    if (is_log) return;
    add("daypart_start", ValueKind::time, Role::part, {"start time"});
    add("daypart_end", ValueKind::time, Role::part, {"end time"});
  }

  bool is_log = false;
  std::vector<KnownColumn> columns;
};

bool is_one_of(std::string_view word, const Words& words) { return std::ranges::count(words, word) > 0; }

std::vector<KnownColumn> list_columns(SheetKind kind) {
  ColumnList list{.is_log = kind == SheetKind::log};
  list.add_fields(type_of_rows(kind), Role::field, [&](std::string_view name) {
    return !list.is_log || !is_one_of(name, {"channels", "breaks"});
  });
  if (list.is_log) {
    list.add_fields(EventType::slot, Role::field_of_break, [](std::string_view name) {
      return is_one_of(name, {"channel", "max_spots", "tags", "float"});
    });
    list.add("start", ValueKind::time, Role::part, {"starts"});
    list.add("end", ValueKind::time, Role::part, {"ends"});
    list.add("break", ValueKind::text, Role::part, {"break id", "break number", "break no"});
    list.add("cue_window", ValueKind::text, Role::part);
    list.add("unsold", ValueKind::flag, Role::part);
  } else {
    list.add("version", ValueKind::whole, Role::field);
  }
  if (kind != SheetKind::orders) list.add_time_parts();
  if (kind != SheetKind::breaks) list.add_term_parts(kind);
  list.add_headings("duration", {"len", "dur", "spot length"});
  list.add_headings("spots", {"spots per week", "spots/week", "spots per day", "spots/day"});
  list.add_headings("copies", {"copy"});
  if (kind == SheetKind::commercials || kind == SheetKind::fillers) {
    list.add_headings("release", {"from", "start"});
    list.add_headings("expires", {"to", "end"});
  }
  return list.columns;
}

}  // namespace

EventType type_of_rows(SheetKind kind) {
  if (kind == SheetKind::breaks) return EventType::slot;
  if (kind == SheetKind::orders) return EventType::order;
  return kind == SheetKind::fillers ? EventType::filler : EventType::commercial;
}

const std::vector<KnownColumn>& known_columns(SheetKind kind) {
  static const auto of_each_kind = [] {
    std::array<std::vector<KnownColumn>, sheet_kinds.size()> lists;
    for (const auto& [name, each] : sheet_kinds) lists[static_cast<std::size_t>(each)] = list_columns(each);
    return lists;
  }();
  return of_each_kind[static_cast<std::size_t>(kind)];
}

const KnownColumn* known_column(SheetKind kind, std::string_view name) {
  const std::string bare = bare_heading(name);
  const std::vector<KnownColumn>& columns = known_columns(kind);
  auto found = std::ranges::find_if(columns, [&](const KnownColumn& c) { return c.headings.front() == bare; });
  if (found == columns.end()) {
    found = std::ranges::find_if(columns, [&](const KnownColumn& c) { return std::ranges::count(c.headings, bare); });
  }
  return found == columns.end() ? nullptr : &*found;
}

bool is_known_heading(const std::string& bare) {
  static const auto headings = [] {
    std::unordered_set<std::string> all;
    for (const auto& [name, kind] : sheet_kinds) {
      for (const KnownColumn& column : known_columns(kind)) all.insert(column.headings.begin(), column.headings.end());
    }
    return all;
  }();
  return headings.contains(bare);
}

bool is_original_heading(SheetKind kind, std::string_view bare) {
  static const Words of_both{"id",    "channel",      "date",    "airdate", "broadcastdate", "duration", "length",
                             "level", "servicelevel", "version", "meta",    "break",         "breakid"};
  static const Words of_breaks{"channelid", "start", "starts", "startdate", "starttime", "time",
                               "airtime",   "end",   "ends",   "enddate",   "endtime",   "maxspots"};
  static const Words of_commercials{"commercialid", "spotid",     "release",     "releasedate", "releasetime",
                                    "due",          "duedate",    "duetime",     "expires",     "expiry",
                                    "expiresdate",  "expirydate", "expirestime", "expirytime",  "weight",
                                    "channels",     "breaks",     "category",    "positions",   "position"};
  return is_one_of(bare, of_both) || is_one_of(bare, kind == SheetKind::breaks ? of_breaks : of_commercials);
}

}  // namespace spotplan

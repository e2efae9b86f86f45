#include "csv/columns.hpp"

#include <set>

namespace spotplan {
namespace {

// A column's name, then the other headings that stand for it.
using Headings = std::vector<std::vector<std::string_view>>;

const Headings& headings_of(EventType type) {
  static const Headings of_breaks{{"id", "break id", "break"},
                                  {"channel", "channel id"},
                                  {"start", "starts"},
                                  {"start date"},
                                  {"start time", "time", "air time"},
                                  {"end", "ends"},
                                  {"end date"},
                                  {"end time"},
                                  {"date", "air date", "broadcast date"},
                                  {"duration", "length"},
                                  {"level", "service level"},
                                  {"max_spots"},
                                  {"version"},
                                  {"meta"}};
  static const Headings of_commercials{{"id", "commercial id", "spot id"},
                                       {"duration", "length"},
                                       {"release"},
                                       {"release date"},
                                       {"release time"},
                                       {"due"},
                                       {"due date"},
                                       {"due time"},
                                       {"expires", "expiry"},
                                       {"expires date", "expiry date"},
                                       {"expires time", "expiry time"},
                                       {"date", "air date", "broadcast date"},
                                       {"level", "service level"},
                                       {"weight"},
                                       {"channels", "channel"},
                                       {"breaks", "break", "break id"},
                                       {"category"},
                                       {"positions", "position"},
                                       {"version"},
                                       {"meta"}};
  return type == EventType::slot ? of_breaks : of_commercials;
}

// "House Number" is house_number.
std::string key_for(std::string_view heading) {
  std::string key;
  for (const char c : lower_case(heading)) {
    const bool parts_words = c == ' ' || c == '_' || c == '-' || c == '\n' || c == '\t';
    if (!parts_words || (!key.empty() && key.back() != '_')) key += parts_words ? '_' : c;
  }
  return key;
}

// Only its letters and digits, and without a unit that goes without saying.
std::string bare_heading(std::string_view heading) {
  std::string bare = lower_case(heading);
  for (const std::string_view unit : {"(s)", "[s]", "(sec)", "(secs)", "(seconds)"}) {
    if (bare.ends_with(unit)) bare.erase(bare.size() - unit.size());
  }
  for (std::size_t at = 0; (at = bare.find("\u00a0")) != bare.npos;) bare.erase(at, 2);
  std::erase_if(bare, [](char c) { return static_cast<unsigned char>(c) < 0x80 && !is_letter(c) && !is_digit(c); });
  return bare;
}

// A column under a field's own name outranks one under another heading for it.
Columns matched_as(EventType type, const Row& header) {
  std::vector<std::string> bare(header.cells.size());
  std::ranges::transform(header.cells, bare.begin(), bare_heading);
  Columns columns{.type = type};
  for (const auto& headings : headings_of(type)) {
    for (const std::string_view heading : headings) {
      const auto found = std::ranges::find(bare, bare_heading(heading));
      if (found != bare.end()) columns.named.emplace(headings.front(), found - bare.begin());
    }
  }
  return columns;
}

bool has_time(const Columns& columns, const std::string& field) {
  return columns.has(field) || columns.has(field + " date") || columns.has(field + " time");
}

Columns matched(const Row& header) {
  Columns commercials = matched_as(EventType::commercial, header);
  Columns breaks = matched_as(EventType::slot, header);
  if (has_time(commercials, "due")) return commercials;
  return has_time(breaks, "start") || breaks.named.size() > commercials.named.size() ? breaks : commercials;
}

void require_columns(const Columns& columns, const Row& header, Problems& problems) {
  const bool of_breaks = columns.type == EventType::slot;
  const auto require = [&](const std::string& field, bool is_there) {
    if (is_there) return;
    problems.error({header.line, field,
                    of_breaks ? "no such column; a sheet of breaks needs id, channel, start, and end or duration"
                              : "no such column; a sheet of commercials needs id, duration and due"});
  };
  require("id", columns.has("id"));
  if (of_breaks) {
    require("channel", columns.has("channel"));
    require("start", has_time(columns, "start"));
    require("end", has_time(columns, "end") || columns.has("duration"));
  } else {
    require("duration", columns.has("duration"));
    require("due", has_time(columns, "due"));
  }
}

// A slip of the hand, or a field with a remark, as in "Release (UTC)".
std::optional<std::string_view> field_meant_by(std::string_view heading, const Columns& columns) {
  for (const auto& headings : headings_of(columns.type)) {
    if (columns.has(headings.front())) continue;
    const std::string bare = bare_heading(headings.front());
    const std::array<std::string_view, 1> known{bare};
    if (misspelling_of(bare_heading(heading.substr(0, heading.find_first_of("(["))), known)) return headings.front();
  }
  return std::nullopt;
}

// "Channel Name" or "Product Category": a condition that, kept in meta, would bind nothing.
std::optional<std::string_view> condition_named_in(std::string_view heading, const Columns& columns) {
  constexpr Choices<std::string_view, 8> conditions{{{"channel", "channels"},
                                                     {"categor", "category"},
                                                     {"level", "level"},
                                                     {"weight", "weight"},
                                                     {"position", "positions"},
                                                     {"release", "release"},
                                                     {"expir", "expires"},
                                                     {"maxspot", "max_spots"}}};
  const std::string bare = bare_heading(heading);
  for (const auto& [stem, field] : conditions) {
    const auto is_field = [&wanted = field](const auto& headings) { return headings.front() == wanted; };
    const bool is_absent =
        std::ranges::any_of(headings_of(columns.type), is_field) && !has_time(columns, std::string{field});
    if (is_absent && bare.find(stem) != bare.npos) return field;
  }
  return std::nullopt;
}

std::optional<std::string> advice_on(std::string_view heading, const Columns& columns) {
  const std::string bare = bare_heading(heading);
  if (bare == "timezone" || bare == "tz" || bare == "utcoffset") {
    return "times without an offset are read in --time-zone, or else planning.time_zone";
  }
  std::optional<std::string_view> meant = condition_named_in(heading, columns);
  if (!meant) meant = field_meant_by(heading, columns);
  if (!meant) return std::nullopt;
  return "did you mean " + std::string{*meant} + '?';
}

void add_extras(Columns& columns, const Row& header, Problems& problems) {
  std::map<std::string, std::size_t> in_use;
  for (const auto& [name, column] : columns.named) in_use[bare_heading(header.cells[column])] = column;
  std::set<std::string> keys;
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    const std::string& heading = header.cells[column];
    if (const auto used = in_use.find(bare_heading(heading)); used != in_use.end()) {
      if (used->second != column) problems.error({header.line, heading, "there are two such columns"});
      continue;
    }
    std::string key = heading.empty() ? "column" : key_for(heading);
    if (heading.empty() || keys.contains(key)) key += '_' + std::to_string(column + 1);
    keys.insert(key);
    columns.extras.push_back({column, key});
    if (const auto advice = advice_on(heading, columns)) {
      problems.warning({header.line, heading, "this column goes into meta; " + *advice});
    }
  }
}

}  // namespace

std::string_view Columns::cell(const Row& row, std::string_view name) const {
  const auto column = named.find(name);
  return column == named.end() ? std::string_view{} : row.cell(column->second);
}

std::vector<std::string> Columns::time_fields() const {
  if (type == EventType::slot) return {"start", "end"};
  return {"release", "due", "expires"};
}

std::size_t known_headings(const Row& row) { return matched(row).named.size(); }

Columns columns_of(const Row& header, Problems& problems) {
  Columns columns = matched(header);
  require_columns(columns, header, problems);
  add_extras(columns, header, problems);
  return columns;
}

}  // namespace spotplan

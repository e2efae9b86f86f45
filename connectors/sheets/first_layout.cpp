#include "sheets/first_layout.hpp"

#include "json/json_writer.hpp"
#include "sheets/sheet_kind.hpp"
#include "text/parse_date.hpp"

namespace spotplan {
namespace {

constexpr std::size_t most_columns_shown = 40;

struct SampleColumn {
  std::string place;  // As YAML.
  std::string sample;
  std::string field;
};

enum class Look { other, date, time, clock, number };

Look look_of_cell(std::string_view cell) {
  if (clock_reading_of(cell)) return Look::clock;
  if (cell.size() <= 3 && all_digits(cell)) return Look::number;
  if (cell.size() == 3 && cell.starts_with(':')) return Look::clock;
  const std::size_t clock = clock_position(cell);
  try {
    if (!parse_date(cell.substr(0, clock), DateOrder::day_first)) return Look::other;
  } catch (const InputError&) {
    if (all_digits(cell)) return Look::other;  // Else it is a date with the month first.
  }
  return clock < cell.size() ? Look::time : Look::date;
}

bool holds_values(const Row& row) {
  return std::ranges::any_of(row.cells, [](const std::string& cell) { return look_of_cell(cell) != Look::other; });
}

std::string yaml_text(std::string_view text) { return JsonWriter{}.value(text).take(); }

// Two spaces end a field. Each reaches to the next, as other lines may have longer text.
std::vector<SampleColumn> fixed_width_columns(std::string_view line) {
  std::vector<SampleColumn> columns;
  for (std::size_t first = 1; !line.empty() && columns.size() < most_columns_shown;) {
    const std::string_view cell =
        line.substr(0, line.find_first_not_of(' ', line.find("  ", line.find_first_not_of(' '))));
    const auto characters =
        static_cast<std::size_t>(std::ranges::count_if(cell, [](char c) { return (c & 0xc0) != 0x80; }));
    columns.push_back(
        {'"' + std::to_string(first) + '-' + std::to_string(first + characters - 1) + '"', std::string{trimmed(cell)}});
    first += characters;
    line.remove_prefix(cell.size());
  }
  return columns;
}

std::vector<SampleColumn> separated_columns(const Row& header, const Row& sample, const Columns* guess) {
  std::vector<SampleColumn> columns;
  for (std::size_t k = 0; k < std::min(std::max(header.cells.size(), sample.cells.size()), most_columns_shown); ++k) {
    const std::string_view heading = header.cell(k);
    if (heading.empty() && sample.cell(k).empty()) continue;
    const bool has_name = !heading.empty() && heading.size() < 100 && printable(heading) == heading;
    columns.push_back({has_name ? yaml_text(heading) : std::to_string(k + 1), std::string{sample.cell(k)}});
    if (guess == nullptr) continue;
    const auto bound = std::ranges::find(guess->fields, k, &Binding::column);
    if (bound != guess->fields.end()) columns.back().field = bound->name;
  }
  return columns;
}

bool has_field(const std::vector<SampleColumn>& columns, std::string_view field) {
  return std::ranges::any_of(columns, [&](const SampleColumn& column) { return column.field.starts_with(field); });
}

// The first time of day is the start, and the next one or else the next small number the length.
void guess_times(std::vector<SampleColumn>& columns) {
  const auto take = [&](const std::string& field, Look look) {
    bool is_past_start = field != "duration";
    for (SampleColumn& column : columns) {
      if (is_past_start && column.field.empty() && look_of_cell(column.sample) == look && !has_field(columns, field)) {
        column.field = field;
      }
      is_past_start = is_past_start || column.field.starts_with("start");
    }
  };
  take("date", Look::date);
  take("start", Look::time);
  take("start", Look::clock);
  take("duration", Look::clock);
  take("duration", Look::number);
}

std::string settings_for(const std::vector<SampleColumn>& columns) {
  const auto has_date = [](const SampleColumn& column) {
    return !column.field.empty() &&
           (look_of_cell(column.sample) == Look::date || look_of_cell(column.sample) == Look::time);
  };
  std::vector<std::string> settings;
  if (!has_field(columns, "channel")) settings.emplace_back("channel: ONE");
  if (std::ranges::none_of(columns, has_date)) settings.emplace_back("date: 2027-03-01");
  return settings.empty() ? "" : "\n  set: {" + joined(settings, ", ") + "}  # made up: give your own, or a column";
}

}  // namespace

std::string first_layout(const SheetText& sheet, const Table& table, const Columns* guess) {
  const bool is_fixed =
      !sheet.is_from_workbook && table.header.cells.size() == 1 && table.header.cell(0).find("  ") != std::string::npos;
  const bool has_header = guess != nullptr || (!is_fixed && !holds_values(table.header));
  std::vector<SampleColumn> columns;
  if (is_fixed) {
    const std::string_view text = sheet.text.substr(sheet.text.find_first_not_of('\n'));
    columns = fixed_width_columns(text.substr(0, text.find('\n')));
  } else {
    columns = has_header ? separated_columns(table.header, table.first_row, guess)
                         : separated_columns({}, table.header, nullptr);
  }
  const SheetKind kind = guess != nullptr && guess->has("id") ? guess->kind : SheetKind::log;
  const bool has_air_times = kind == SheetKind::log || kind == SheetKind::breaks;
  if (has_air_times) guess_times(columns);

  std::vector<std::string> seen;
  for (const std::string& cell : table.header.cells) {
    if (!cell.empty() && seen.size() < most_columns_shown) seen.push_back(in_quotes(cell));
  }
  std::string text =
      (has_header ? "its headings are " : "it has no header, by the look of its first line: ") + joined(seen, ", ");
  text += "\nto read it, save these lines as layout.yaml, check them, and put --layout layout.yaml before the file:";
  text += "\n  holds: " + std::string{name_among(sheet_kinds, kind)} + "  # " + needs_of(kind);
  if (!has_header) text += "\n  header: false";
  text += "\n  columns:  # name the others too: advertiser, category, channel, house_number, title";
  for (const SampleColumn& column : columns) {
    text += "\n    " + (column.field.empty() ? "# FIELD" : column.field) + ": " + column.place;
    if (!column.sample.empty()) text += "  # " + in_quotes(column.sample);
  }
  return text + (has_air_times ? settings_for(columns) : "");
}

}  // namespace spotplan

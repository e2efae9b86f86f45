#include "sheets/read_sheet.hpp"

#include "sheets/bind_columns.hpp"
#include "sheets/column_advice.hpp"
#include "sheets/first_layout.hpp"
#include "sheets/habits.hpp"
#include "sheets/log_row_reader.hpp"
#include "sheets/record_reader.hpp"
#include "sheets/sheet_kind.hpp"

namespace spotplan {
namespace {

// No value if it noted an error.
std::optional<Columns> understand(const SheetText& sheet, const Table& table, const Layout& layout,
                                  Problems& problems) {
  if (!layout.is_given && !table.is_header_known) {
    throw SyntaxError(table.header.line,
                      "the sheet is not in spotplan's terms; " + first_layout(sheet, table, nullptr));
  }
  const std::size_t errors_before = problems.error_count();
  Columns columns = bind_columns(kind_of(table, layout), table, layout, problems);
  if (problems.error_count() > errors_before) return std::nullopt;
  const std::vector<std::string> missing = missing_fields(columns, layout);
  if (missing.empty()) return columns;
  const int line = table.header.line;
  for (const std::string& field : missing) {
    problems.error(
        {line, field,
         (layout.is_given ? "not in the layout's columns or set; " : "no such column; ") + needs_of(columns.kind)});
  }
  review_unbound_columns(columns, table.header, problems);
  if (!layout.is_given) problems.error({line, "", first_layout(sheet, table, &columns)});
  return std::nullopt;
}

// A log's Spot ID often names the film, not the airing.
void take_ids_as_house_numbers(Columns& columns, const SheetSink& sink) {
  const auto id = std::ranges::find(columns.fields, "id", &Binding::name);
  if (id->is_in_layout) return;
  const bool is_free = std::ranges::count(columns.extras, "house_number", &Binding::name) == 0;
  columns.extras.push_back({.name = is_free ? "house_number" : "id", .column = id->column, .is_in_layout = true});
  columns.fields.erase(id);
  sink.on_notice("its ids repeat, so they go into meta as " + columns.extras.back().name +
                 ", and each spot is given one");
}

std::string short_list(std::vector<std::string> names) {
  constexpr std::size_t most_listed = 12;
  const std::size_t count = names.size();
  names.resize(std::min(count, most_listed));
  for (std::string& name : names) name = in_quotes(name);
  return joined(names, ", ") + (count > most_listed ? " and " + std::to_string(count - most_listed) + " more" : "");
}

// The rows that a layout's `where` leaves out. Their values are told, so that a slip in one shows.
struct PassedOver {
  std::size_t rows = 0;
  std::size_t out_of = 0;
  std::set<std::string> values;

  void add(std::string_view value) {
    constexpr std::size_t most_kept = 1000;
    ++rows;
    if (values.size() < most_kept) values.emplace(value);
  }

  [[nodiscard]] std::string sentence() const {
    return counted(rows, "row") + " passed over by the layout's where, with " +
           short_list({values.begin(), values.end()});
  }
};

// Why the row is no record, or empty.
std::string fault_of_shape(const Row& row, const Table& table, const Columns& columns) {
  const Dialect& dialect = table.rows.dialect();
  const std::string first = lower_case(row.cells.front());
  const bool needs_cells =
      std::ranges::count_if(columns.fields, [](const Binding& f) { return f.column.has_value(); }) > 1;
  if ((row.cells.size() == 1 && needs_cells) || first == "total" || first == "total:" || first == "grand total") {
    return in_quotes(row.cells.front()) + " begins a remark or a total, not a record; delete the row, or pass it " +
           "over with a layout's where";
  }
  const std::size_t width = table.header.cells.size();
  if (width == 0 || row.cells.size() <= width || !dialect.ranges.empty() || columns.binds(row.cells.size() - 1))
    return {};
  return "the row has " + counted(row.cells.size(), "cell") + " and the header " + std::to_string(width) +
         (dialect.numbers_rows
              ? "; give each column a heading"
              : "; put a cell that holds " + in_quotes({&dialect.separator, 1}) + " in quotation marks");
}

// Else the first spot would be lost in silence.
void refuse_values_as_header(const Table& table, const Columns& columns) {
  for (const Binding& field : columns.fields) {
    const ValueKind kind = field.known->kind;
    if (!field.column || (kind != ValueKind::time && kind != ValueKind::length)) continue;
    const std::string_view heading = table.header.cell(*field.column);
    if (heading.empty() || heading.find_first_not_of("0123456789:;.,/- ") != heading.npos) continue;
    throw SyntaxError(table.header.line,
                      in_quotes(heading) + " is no heading; if the sheet has none, say header: false in the layout");
  }
}

}  // namespace

void read_sheet(const SheetText& sheet, const SheetOptions& options, const SheetSink& sink, Problems& problems) {
  const Layout& layout = options.layout;
  Table table = find_table(sheet, layout);
  std::optional<Columns> columns = understand(sheet, table, layout, problems);
  if (!columns) return;
  refuse_values_as_header(table, *columns);
  const bool is_log = columns->kind == SheetKind::log;
  const Habits habits = habits_of(table.rows, table.header, *columns, options.reading);
  if (is_log && !layout.holds)
    sink.on_notice("read as a log, with a spot in each row; a --layout with holds: breaks says otherwise");
  if (habits.repeats_ids) take_ids_as_house_numbers(*columns, sink);
  const std::vector<std::string> in_meta = review_unbound_columns(*columns, table.header, problems);
  if (!in_meta.empty()) sink.on_notice("kept in meta, binding nothing: " + short_list(in_meta));

  const RowContext context{*columns, table.header, habits.reading, table.rows.dialect().separator, problems};
  RecordReader records{context, layout.is_given};
  LogRowReader log_rows{context, layout, options.day_start};
  PassedOver passed_over;
  while (const std::optional<Row> row = table.rows.next()) {
    if (row->cells == table.header.cells) continue;  // A report repeats its header on each page.
    ++passed_over.out_of;
    if (const std::optional<std::string_view> value = columns->unwanted_value(*row)) {
      passed_over.add(*value);
    } else if (std::string fault = fault_of_shape(*row, table, *columns); !fault.empty()) {
      problems.error({row->line, "", std::move(fault)});
    } else if (is_log) {
      if (std::optional<LogRow> spot = log_rows.read(*row)) sink.on_log_row(std::move(*spot));
    } else if (std::optional<Event> event = records.read(*row)) {
      sink.on_record(std::move(*event), row->line);
    }
  }
  if (!layout.holds) records.warn_if_breaks_look_like_spots();
  if (passed_over.rows == 0) return;
  if (passed_over.rows < passed_over.out_of) return sink.on_notice(passed_over.sentence());
  problems.warning({0, "", "no row is left: " + passed_over.sentence()});
}

}  // namespace spotplan

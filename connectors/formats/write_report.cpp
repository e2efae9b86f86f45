#include "formats/write_report.hpp"

#include "csv/text_cell.hpp"
#include "formats/aligned_rows.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

using NameCell = std::string (*)(std::string_view);

Cells headings_of(const std::vector<Delivery>& /*rows*/) {
  return {"order", "ordered", "aired", "placed", "unplaced", "expired", "missed"};
}

Cells cells_of(const Delivery& row, NameCell name) {
  Cells cells{name(row.order)};
  for (const std::int64_t count : {row.ordered, row.aired, row.placed, row.unplaced, row.expired, row.missed}) {
    cells.push_back(std::to_string(count));
  }
  return cells;
}

std::string remark_on(const Delivery& row) {
  const std::int64_t short_by = row.unplaced + row.expired;
  return short_by > 0 ? "SHORT by " + std::to_string(short_by) : "";
}

Cells headings_of(const std::vector<Avail>& /*rows*/) {
  return {"channel", "date", "daypart", "capacity", "sold", "free"};
}

Cells cells_of(const Avail& row, NameCell name) {
  return {name(row.channel),        format_date(WallTime{row.date}), name(row.daypart), format_seconds(row.capacity),
          format_seconds(row.sold), format_seconds(row.free)};
}

std::string remark_on(const Avail& row) {
  return row.capacity > Length{} ? std::to_string(100 * row.sold / row.capacity) + "% sold" : "no breaks";
}

template <class Row>
void write_rows(std::ostream& out, const std::vector<Row>& rows, const std::string& format) {
  if (format == "json") {
    JsonWriter json;
    write_json(json, rows);
    out << json.take() << '\n';
  } else if (format == "csv") {
    out << joined(headings_of(rows), ",") << "\r\n";
    for (const Row& row : rows) out << joined(cells_of(row, text_cell), ",") << "\r\n";
  } else {
    std::vector<Cells> table{headings_of(rows)};
    for (const Row& row : rows) table.emplace_back(cells_of(row, printable)).push_back(remark_on(row));
    table.front().emplace_back();
    write_aligned(out, table);
  }
}

}  // namespace

std::vector<std::string> report_formats() { return {"table", "json", "csv"}; }

void write_report(std::ostream& out, const std::vector<Delivery>& delivery, const std::string& format) {
  write_rows(out, delivery, format);
}

void write_report(std::ostream& out, const std::vector<Avail>& avails, const std::string& format) {
  write_rows(out, avails, format);
}

}  // namespace spotplan

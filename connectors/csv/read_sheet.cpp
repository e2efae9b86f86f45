#include "csv/read_sheet.hpp"

#include "csv/habits.hpp"
#include "csv/row_record.hpp"

namespace spotplan {
namespace {

struct Sheet {
  Row header;
  RowReader rows;  // Those below the header.
};

bool is_remark(const Row& row) {
  const std::string first = lower_case(row.cells.front());
  return row.cells.size() == 1 || first == "total" || first == "total:" || first == "grand total";
}

// The header is the line that names the most fields, under whichever separator. Any lines above it are a title.
Sheet find_header(std::string_view text) {
  constexpr int lines_searched = 50;
  std::optional<Sheet> best;
  std::size_t most_known = 1;
  for (int line = 1; line <= lines_searched && !text.empty(); ++line) {
    for (const char separator : {',', ';', '\t', '|'}) {
      try {
        RowReader rows{text, separator, line};
        const std::optional<Row> row = rows.next();
        const std::size_t known = row ? known_headings(*row) : 0;
        if (known > most_known) best = {*row, rows};
        most_known = std::max(most_known, known);
      } catch (const SyntaxError&) {  // NOLINT(bugprone-empty-catch): then this line is not the header.
      }
    }
    text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
  }
  if (best) return *best;
  throw SyntaxError(0,
                    "read as CSV, it has no header: a line such as id,channel,start,end for breaks, "
                    "or id,duration,due for commercials");
}

}  // namespace

void read_sheet(std::string_view text, const Reading& reading, Problems& problems,
                const std::function<void(Event event, int line)>& on_record) {
  Sheet sheet = find_header(text);
  const std::size_t errors_before = problems.error_count();
  const Columns columns = columns_of(sheet.header, problems);
  if (problems.error_count() > errors_before) return;

  const RowContext context{columns, reading_shown_by(sheet.rows, columns, reading), sheet.rows.separator()};
  while (const std::optional<Row> row = sheet.rows.next()) {
    if (row->cells == sheet.header.cells) continue;  // A report repeats its header on each page.
    if (is_remark(*row)) {
      problems.error(
          {row->line, "", in_quotes(row->cells.front()) + " begins a remark or a total, not a record; delete the row"});
    } else if (row->cells.size() > sheet.header.cells.size()) {
      problems.error({row->line, "",
                      "the row has " + counted(row->cells.size(), "cell") + " and the header " +
                          std::to_string(sheet.header.cells.size()) + "; put a cell that holds " +
                          in_quotes({&context.separator, 1}) + " in quotation marks"});
    } else if (std::optional<Event> event = read_row(*row, context, problems)) {
      on_record(std::move(*event), row->line);
    }
  }
}

}  // namespace spotplan

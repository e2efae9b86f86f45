#include "sheets/table.hpp"

#include <exception>

namespace spotplan {
namespace {

// The header is sought this far into the file.
constexpr int lines_searched = 50;
constexpr std::size_t bytes_searched = std::size_t{1} << 20;

// The original headings count for more, as a contract's title block has lines such as "Advertiser, Order, Start Date".
int header_score(const Row& row, const std::set<std::string>& in_layout) {
  std::set<std::string> seen;
  int score = 0;
  int known = 0;
  for (const std::string& cell : row.cells) {
    const std::string bare = bare_heading(cell);
    const bool is_in_layout = in_layout.contains(bare);
    if ((!is_in_layout && !is_known_heading(bare)) || !seen.insert(bare).second) continue;
    const bool is_original =
        is_original_heading(SheetKind::breaks, bare) || is_original_heading(SheetKind::commercials, bare);
    score += 1 + (is_original ? 2 : 0) + (is_in_layout ? 10 : 0);
    known += is_in_layout ? 2 : 1;
  }
  return known > 1 ? score : 0;
}

class TableFinder {
 public:
  TableFinder(const SheetText& sheet, const Layout& layout) : text_(sheet.text), layout_(layout) {
    if (sheet.is_from_workbook) {
      dialects_ = {{.separator = '\t', .numbers_rows = true}};
    } else if (layout.separator) {
      dialects_ = {{*layout.separator}};
    } else {
      dialects_ = {{','}, {';'}, {'\t'}, {'|'}};
    }
  }

  // The rows from the best header on.
  std::optional<RowReader> from_known_header() {
    std::set<std::string> in_layout;
    for (const auto& [name, place] : layout_.columns) {
      if (!all_digits(place)) in_layout.insert(bare_heading(place));
    }
    in_layout.erase("");
    std::optional<RowReader> best;
    int best_score = 0;
    std::string_view text = text_;
    for (int line = 1; line <= lines_searched && !text.empty(); ++line) {
      for (const Dialect& dialect : dialects_) {
        const std::vector<Row> rows = first_rows({text.substr(0, bytes_searched), dialect, line}, 1);
        const int score = rows.empty() ? 0 : header_score(rows.front(), in_layout);
        if (score > best_score) best = RowReader{text, dialect, line};
        best_score = std::max(best_score, score);
      }
      text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
    }
    return best;
  }

  // Under the separator that gives the most cells. Rows at the top with far fewer than the others are a title.
  RowReader from_first_full_row() {
    std::vector<Row> best_rows;
    const Dialect* best = &dialects_.front();
    std::size_t most_cells = 0;
    for (const Dialect& dialect : dialects_) {
      std::vector<Row> rows = first_rows({text_.substr(0, bytes_searched), dialect}, lines_searched);
      std::size_t cells = 0;
      for (const Row& row : rows) cells += row.cells.size();
      if (cells <= most_cells) continue;
      most_cells = cells;
      best = &dialect;
      best_rows = std::move(rows);
    }
    if (past_limit_) std::rethrow_exception(past_limit_);
    RowReader rows{text_, *best};
    for (const Row& row : best_rows) {
      const bool is_title = row.cells.size() == 1 || 2 * row.cells.size() * best_rows.size() < most_cells;
      if (!layout_.has_header || !is_title || most_cells == best_rows.size()) break;
      rows.next();
    }
    return rows;
  }

 private:
  std::vector<Row> first_rows(RowReader reader, std::size_t count) {
    std::vector<Row> rows;
    try {
      for (std::optional<Row> row; rows.size() < count && (row = reader.next());) rows.push_back(std::move(*row));
    } catch (const LimitError&) {
      past_limit_ = std::current_exception();
    } catch (const SyntaxError&) {  // NOLINT(bugprone-empty-catch): then this is not the header, or not the separator.
    }
    return rows;
  }

  std::string_view text_;
  const Layout& layout_;
  std::vector<Dialect> dialects_;
  std::exception_ptr past_limit_;
};

Table table_from(RowReader rows, bool has_header, bool is_header_known) {
  Row header = has_header ? rows.next().value_or(Row{}) : Row{};
  Table table{std::move(header), rows, {}, is_header_known};
  table.first_row = rows.next().value_or(Row{});
  return table;
}

}  // namespace

Table find_table(const SheetText& sheet, const Layout& layout) {
  if (std::vector<CharacterRange> ranges = layout.character_ranges(); !ranges.empty()) {
    if (sheet.is_from_workbook) throw SyntaxError(0, "the layout names characters, and a workbook has columns");
    return table_from({sheet.text, {.ranges = std::move(ranges)}}, layout.has_header, false);
  }
  TableFinder finder{sheet, layout};
  const std::optional<RowReader> known = layout.has_header ? finder.from_known_header() : std::nullopt;
  return table_from(known ? *known : finder.from_first_full_row(), layout.has_header, known.has_value());
}

}  // namespace spotplan

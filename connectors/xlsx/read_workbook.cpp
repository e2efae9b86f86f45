#include "xlsx/read_workbook.hpp"

#include "csv/rows.hpp"
#include "document/text_file.hpp"
#include "text/words.hpp"
#include "xlsx/workbook_parts.hpp"

namespace spotplan {
namespace {

// AB12 is in column 27, counted from 0.
std::optional<std::size_t> column_of(std::string_view reference) {
  std::size_t number = 0;
  for (const char c : reference.substr(0, 4)) {
    if (c >= 'A' && c <= 'Z') number = number * 26 + static_cast<std::size_t>(c - 'A' + 1);
  }
  return number == 0 ? std::nullopt : std::optional{number - 1};
}

class SheetWriter {
 public:
  explicit SheetWriter(const WorkbookParts& parts) : parts_(parts) {}

  void open(const XmlElement& element) {
    runs_.open(element.name);
    is_in_value_ = element.name == "v";
    if (element.name == "c") {
      column_ = column_of(element.attribute("r")).value_or(next_column_);
      type_ = element.attribute("t");
      style_ = index_from(element.attribute("s"));
      value_.clear();
      has_formula_ = false;
    } else if (element.name == "row") {
      begin_row(std::max(index_from(element.attribute("r")), row_ + 1));
    } else if (element.name == "f") {
      has_formula_ = true;
    }
  }

  void add_text(std::string_view characters) {
    if (is_in_value_ || runs_.is_in_text()) value_ += characters;
    check_size(value_.size());
  }

  void close(std::string_view name) {
    runs_.close(name);
    is_in_value_ = false;
    if (name != "c") return;
    next_column_ = column_ + 1;
    if (const std::string cell = shown_value(); !cell.empty()) write_cell(cell);
  }

  std::string text;

 private:
  void begin_row(int row) {
    constexpr int last_row_of_excel = 1 << 20;
    if (row > last_row_of_excel) throw too_many_rows(row);
    text.append(static_cast<std::size_t>(row - std::max(row_, 1)), '\n');
    row_ = row;
    next_column_ = tabs_ = 0;
    has_cell_ = false;
  }

  [[nodiscard]] std::string shown_value() const {
    // A program that writes formulas need not work them out.
    if (value_.empty()) return has_formula_ && type_ != "str" ? "#VALUE!" : "";
    if (type_ == "s") return shared_string(index_from(value_));
    if (type_ == "b") return value_ == "0" ? "false" : "true";
    const bool has_style = style_ >= 0 && style_ < std::ssize(parts_.styles);
    const NumberFormat format = has_style ? parts_.styles[static_cast<std::size_t>(style_)] : NumberFormat{};
    if (type_ == "d" && !format.has_time && value_.find("T00:00:00") == 10) return value_.substr(0, 10);
    return type_.empty() || type_ == "n" ? formatted_number(value_, format, parts_.counts_from_1904) : value_;
  }

  [[nodiscard]] std::string shared_string(int index) const {
    if (index < 0 || index >= std::ssize(parts_.string_ends)) {
      throw SyntaxError(row_, "the workbook is damaged: a cell refers to text that is not there");
    }
    const auto k = static_cast<std::size_t>(index);
    const std::size_t start = k == 0 ? 0 : parts_.string_ends[k - 1];
    return parts_.strings.substr(start, parts_.string_ends[k] - start);
  }

  void write_cell(std::string_view cell) {
    if (column_ >= max_columns) throw too_many_columns(row_);
    if (has_cell_ && column_ <= tabs_) throw SyntaxError(row_, "the workbook is damaged: its cells are out of order");
    check_size(cell.size());
    text.append(column_ - tabs_, '\t');
    tabs_ = column_;
    has_cell_ = true;
    text += '"';
    constexpr std::string_view carriage_return = "_x000D_";
    for (std::size_t at = 0; at < cell.size(); ++at) {
      if (cell[at] == '_' && cell.substr(at).starts_with(carriage_return)) {
        at += carriage_return.size() - 1;
      } else {
        text.append(cell[at] == '"' ? 2 : 1, cell[at]);
      }
    }
    text += '"';
  }

  // Many cells may share one long string.
  void check_size(std::size_t more) const {
    if (text.size() + more <= max_file_bytes) return;
    throw LimitError(row_, "the sheet's text is over the limit of " + std::to_string(max_file_bytes >> 20) + " MB");
  }

  const WorkbookParts& parts_;
  StringRuns runs_;
  int row_ = 0;
  std::size_t tabs_ = 0;  // Written in this row.
  bool has_cell_ = false;
  std::size_t next_column_ = 0;
  // Of the cell that is being read:
  std::size_t column_ = 0;
  std::string type_;
  int style_ = -1;
  std::string value_;
  bool has_formula_ = false;
  bool is_in_value_ = false;
};

const WorkbookParts::Sheet& chosen_sheet(const std::vector<WorkbookParts::Sheet>& sheets, const std::string& wanted) {
  std::vector<std::string> names;
  for (const WorkbookParts::Sheet& sheet : sheets) {
    if (wanted.empty() ? !sheet.is_hidden : lower_case(trimmed(sheet.name)) == lower_case(trimmed(wanted)))
      return sheet;
    names.push_back(in_quotes(sheet.name));
  }
  const int number = all_digits(wanted) ? index_from(wanted) : -1;
  if (number >= 1 && number <= std::ssize(sheets)) return sheets[static_cast<std::size_t>(number - 1)];
  if (wanted.empty()) throw SyntaxError(0, "the workbook has no sheet to read");
  throw SyntaxError(0, "there is no sheet " + in_quotes(wanted) + "; the workbook has " + joined(names, ", "));
}

}  // namespace

WorkbookSheet read_workbook(std::string_view bytes, const std::string& wanted) {
  Package package{bytes};
  const WorkbookParts parts = read_workbook_parts(package);
  const WorkbookParts::Sheet& chosen = chosen_sheet(parts.sheets, wanted);
  SheetWriter writer{parts};
  package.parse(chosen.part, {[&](const XmlElement& element) { writer.open(element); },
                              [&](std::string_view text) { writer.add_text(text); },
                              [&](std::string_view name) { writer.close(name); }});
  WorkbookSheet sheet{chosen.name, std::move(writer.text)};
  for (const WorkbookParts::Sheet& other : parts.sheets) {
    if (&other != &chosen && !other.is_hidden) sheet.other_sheets.push_back(other.name);
  }
  return sheet;
}

}  // namespace spotplan

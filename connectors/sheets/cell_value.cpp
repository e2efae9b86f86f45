#include "sheets/cell_value.hpp"

#include "document/codecs.hpp"
#include "json/parse_json.hpp"
#include "sheets/cell_format.hpp"
#include "text/decimal.hpp"

namespace spotplan {
namespace {

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

void refuse_failed_formula(std::string_view cell) {
  if (is_among(cell, {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"})) {
    throw InputError(in_quotes(cell) + " is a formula that failed in the spreadsheet");
  }
}

// A spreadsheet shows 123456789012 as 1.23457E+11, and saves what it shows.
void refuse_rounded_id(std::string_view cell) {
  if (cell.find_first_of(".,") == 1 && cell.find("E+") != cell.npos && parse_decimal(cell, DecimalMark::point)) {
    throw InputError(in_quotes(cell) + " is a number that the spreadsheet has rounded; format its cell as text");
  }
}

void refuse_doubtful_length(std::string_view cell, const RowContext& context) {
  if (context.separator == ';' && context.reading.decimal_mark == DecimalMark::unknown && mark_is_ambiguous(cell)) {
    throw InputError(in_quotes(cell) + " is ambiguous between semicolons: its mark may set off decimals or " +
                     "thousands; give --decimal-mark comma or point");
  }
  const std::optional<Decimal> number = parse_decimal(cell, DecimalMark::point);
  if (!number || number->digits <= 0) return;
  // A spreadsheet keeps 00:01:00 as 0.000694444 days. As seconds, that would be a spot of one millisecond.
  if (number->exponent <= -5 && number->times(10) == 0) {
    throw InputError(in_quotes(cell) + " is a spreadsheet's fraction of a day, by the look of it; " +
                     "format its cell as hh:mm:ss, or write seconds");
  }
  if (all_digits(cell) && cell.starts_with('0') && number->times(1) >= 100 && number->digits % 100 < 60) {
    throw InputError(in_quotes(cell) + " is ambiguous: it may be seconds, or minutes and seconds without a colon; " +
                     "say which in a --layout, as formats: {duration: hhmmss} or {duration: seconds}");
  }
}

// Traffic counts gaps in minutes, and spotplan in seconds.
void refuse_gap_without_unit(std::string_view cell) {
  if (!all_digits(cell) || cell.size() > 2 || cell.find_first_not_of('0') == cell.npos) return;
  throw InputError(in_quotes(cell) + " may be minutes or seconds; write its unit, or put (min) in the heading");
}

Node list_value(const Binding& field, std::string_view cell, const Row& row, const RowContext& context) {
  const bool of_positions = field.name == "positions";
  Node list{.kind = Node::Kind::list};
  for (const std::string_view part : split(cell, of_positions ? ",;|\n " : ",;|\n")) {
    std::string_view item = trimmed(part);
    if (of_positions && lower_case(item) == "first") item = "1";
    if (of_positions && lower_case(item) == "last") item = "-1";
    if (of_positions && (item == "99" || item == "999")) {
      context.warn(row, field.name,
                   "no break has that many spots; if " + std::string{item} + " means last, write last, or give a " +
                       "--layout with values: {positions: {\"" + std::string{item} + "\": last}}");
    }
    if (!item.empty()) list.items.push_back(codec::text(item));
  }
  return list;
}

// SPRING, or SPRING 60%; SUMMER 40%.
Node copies_value(std::string_view cell) {
  Node list{.kind = Node::Kind::list};
  for (const std::string_view part : split(cell, ",;|\n")) {
    std::string_view id = trimmed(part);
    if (id.empty()) continue;
    Node& copy = list.items.emplace_back(Node{.kind = Node::Kind::map});
    if (const std::size_t space = id.find_last_of(" :="); id.ends_with('%') && space != id.npos) {
      copy.items.emplace_back(codec::text(id.substr(space + 1, id.size() - space - 2))).key = "share";
      id = trimmed(id.substr(0, space));
    }
    copy.items.emplace_back(codec::text(id)).key = "id";
  }
  return list;
}

std::string word_meant_by(const std::string& cell, const Binding& field) {
  const std::string word = lower_case(cell);
  if (field.known->kind == ValueKind::flag && is_among(word, {"y", "x", "1"})) return "yes";
  if (field.known->kind == ValueKind::flag && is_among(word, {"n", "0"})) return "no";
  if (field.name == "per" && is_among(word, {"weekly", "wk"})) return "week";
  if (field.name == "per" && word == "daily") return "day";
  return cell;
}

void set_lines(Node& node, int line) {  // NOLINT(misc-no-recursion): the nesting is limited.
  node.line = line;
  for (Node& item : node.items) set_lines(item, line);
}

Node value_without_line(const Binding& field, const Row& row, const RowContext& context) {
  const std::string_view written = field.cell(row);
  refuse_failed_formula(written);
  if (written.empty() || stands_for_nothing(written)) return {};
  if (is_among(field.name, {"id", "channel", "channels", "breaks"})) refuse_rounded_id(written);
  const std::string cell = unpacked(written, field.format, context.reading);
  if (field.name == "duration") refuse_doubtful_length(cell, context);
  if (field.name.starts_with("gaps.")) refuse_gap_without_unit(cell);
  if (field.name == "category" && cell.find_first_of(",;|\n") != cell.npos) {
    context.warn(row, field.name, "a list here counts as one category; put several in a column named categories");
  }
  const ValueKind kind = field.known->kind;
  const bool takes_list = kind == ValueKind::list || kind == ValueKind::days || kind == ValueKind::objects;
  if (kind == ValueKind::object || (takes_list && cell.starts_with('['))) return parse_json(cell, max_nesting - 1);
  if (kind == ValueKind::list) return list_value(field, cell, row, context);
  if (kind == ValueKind::objects) return copies_value(cell);
  return codec::text(kind == ValueKind::flag || field.name == "per" ? word_meant_by(cell, field) : cell);
}

}  // namespace

bool stands_for_nothing(std::string_view cell) {
  return cell.size() <= 4 && is_among(lower_case(cell), {"-", "n/a", "null", "\\n"});
}

Node cell_value(const Binding& field, const Row& row, const RowContext& context) {
  Node value = value_without_line(field, row, context);
  set_lines(value, row.line);
  return value;
}

}  // namespace spotplan

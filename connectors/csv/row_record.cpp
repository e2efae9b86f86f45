#include "csv/row_record.hpp"

#include "csv/row_times.hpp"
#include "json/parse_json.hpp"
#include "text/decimal.hpp"

namespace spotplan {
namespace {

Node text_node(std::string_view text) { return {.kind = Node::Kind::text, .text = std::string{text}}; }

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

// Taken as a category, N/A would make competitors of all that have none.
bool stands_for_nothing(std::string_view cell) { return is_among(lower_case(cell), {"-", "n/a", "null", "\\n"}); }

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

// A spreadsheet keeps 00:01:00 as 0.000694444 days. As seconds, that would be a spot of one millisecond.
void refuse_fraction_of_day(std::string_view cell) {
  const std::optional<Decimal> number = parse_decimal(cell, DecimalMark::point);
  if (!number || number->digits <= 0 || number->exponent > -5 || number->times(10) != 0) return;
  throw InputError(in_quotes(cell) + " is a spreadsheet's fraction of a day, by the look of it; " +
                   "format its cell as hh:mm:ss, or write seconds");
}

Node list_node(std::string_view field, std::string_view cell) {
  if (cell.starts_with('[')) return parse_json(cell);
  Node list{.kind = Node::Kind::list};
  for (const std::string_view part : split(cell, field == "positions" ? ",;|\n " : ",;|\n")) {
    std::string_view item = trimmed(part);
    if (field == "positions" && lower_case(item) == "first") item = "1";
    if (field == "positions" && lower_case(item) == "last") item = "-1";
    if (!item.empty()) list.items.push_back(text_node(item));
  }
  return list;
}

// Turns a row into the object that JSON would give, for the one reader of records.
class RowRecord {
 public:
  RowRecord(const Row& row, const RowContext& context) : row_(row), context_(context) {
    for (const char* field : {"id", "channel", "duration", "level", "max_spots", "weight", "channels", "breaks",
                              "category", "positions", "version"}) {
      add(field, [&] { return value_of(field); });
    }
    RowTimes times{row, context.columns, context.reading};
    for (const std::string& field : context.columns.time_fields()) {
      add(field, [&] { return filled(times.text_for(field)); });
    }
    add("meta", [&] { return meta(); });
  }

  Node object{.kind = Node::Kind::map};

 private:
  template <class Make>
  void add(const std::string& field, const Make& make) {
    Node node;
    try {
      node = make();
    } catch (const InputError& error) {
      node = {.kind = Node::Kind::fault, .text = error.what()};
    }
    if (node.kind == Node::Kind::null) return;
    node.key = field;
    node.line = row_.line;
    object.items.push_back(std::move(node));
  }

  static Node filled(std::string_view text) {
    return text.empty() || stands_for_nothing(text) ? Node{} : text_node(text);
  }

  [[nodiscard]] Node value_of(std::string_view field) const {
    const std::string_view cell = context_.columns.cell(row_, field);
    refuse_failed_formula(cell);
    if (is_among(field, {"id", "channel", "channels", "breaks"})) refuse_rounded_id(cell);
    if (field == "duration") {
      refuse_ambiguous_point(cell);
      refuse_fraction_of_day(cell);
    }
    Node node = filled(cell);
    return node.is_scalar() && is_among(field, {"channels", "breaks", "positions"}) ? list_node(field, cell) : node;
  }

  void refuse_ambiguous_point(std::string_view cell) const {
    const bool may_group = context_.separator == ';' && context_.reading.decimal_mark == DecimalMark::unknown;
    if (may_group && mark_is_ambiguous(cell)) {
      throw InputError(in_quotes(cell) + " is ambiguous between semicolons: its mark may set off decimals or " +
                       "thousands; give --decimal-mark comma or point");
    }
  }

  [[nodiscard]] Node meta() const {
    const std::string_view given = context_.columns.cell(row_, "meta");
    Node meta = given.empty() ? Node{.kind = Node::Kind::map} : parse_json(given, max_nesting - 1);
    if (meta.kind != Node::Kind::map) return meta;
    for (const auto& [column, key] : context_.columns.extras) {
      if (row_.cell(column).empty()) continue;
      if (meta.find(key) != nullptr) throw InputError(in_quotes(key) + " is both in meta and a column");
      meta.items.push_back(text_node(row_.cell(column)));
      meta.items.back().key = key;
    }
    return meta.items.empty() ? Node{} : meta;
  }

  const Row& row_;
  const RowContext& context_;
};

// From 18:00 to 06:00 is too short a step back to count as one over midnight, though it may well be meant as one.
void warn_if_due_before_release(const Commercial& commercial, const Row& row, const Columns& columns,
                                Problems& problems) {
  if (!commercial.release || commercial.due >= *commercial.release || !columns.cell(row, "due date").empty()) return;
  if (!clock_reading_of(columns.cell(row, "due")) && !clock_reading_of(columns.cell(row, "due time"))) return;
  problems.warning({row.line, "commercial " + in_quotes(commercial.id) + ": due",
                    "it is before the release; if the next morning is meant, write its date or give --day-start"});
}

}  // namespace

std::optional<Event> read_row(const Row& row, const RowContext& context, Problems& problems) {
  RowRecord record{row, context};
  record.object.line = row.line;
  auto event = read_event(record.object, {.implied_type = context.columns.type}, context.reading, problems);
  if (const auto* commercial = event ? std::get_if<Commercial>(&event->updates.front().what) : nullptr) {
    warn_if_due_before_release(*commercial, row, context.columns, problems);
  }
  return event;
}

}  // namespace spotplan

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
    if (field == "duration") refuse_ambiguous_point(cell);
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

}  // namespace

std::optional<Event> read_row(const Row& row, const RowContext& context, Problems& problems) {
  RowRecord record{row, context};
  record.object.line = row.line;
  return read_event(record.object, {.implied_type = context.columns.type}, context.reading, problems);
}

}  // namespace spotplan

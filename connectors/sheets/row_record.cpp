#include "sheets/row_record.hpp"

#include "document/codecs.hpp"
#include "sheets/cell_value.hpp"
#include "sheets/row_times.hpp"
#include "text/format.hpp"

namespace spotplan {
namespace {

Node text_or_null(std::string_view text) { return text.empty() ? Node{} : codec::text(text); }

}  // namespace

RowRecord::RowRecord(const Row& row, const RowContext& context, KnownColumn::Role role)
    : row_(row), context_(context), object_{.kind = Node::Kind::map, .line = row.line} {
  object_.items.reserve(16);
  for (const Binding& field : context.columns.fields) {
    if (field.known->role != role || field.known->kind == ValueKind::time || field.name == "meta") continue;
    add(field.name, [&] { return cell_value(field, row, context); });
  }
}

void RowRecord::add(const std::string& field, const std::function<Node()>& make) {
  Node node;
  try {
    node = make();
  } catch (const InputError& error) {
    node = {.kind = Node::Kind::fault, .text = error.what()};
  }
  if (node.kind == Node::Kind::null) return;
  node.key = field;
  node.line = row_.line;
  object_.items.push_back(std::move(node));
}

void RowRecord::add_default(const std::string& field, std::string_view text) {
  if (!has(field)) add(field, [&] { return text_or_null(text); });
}

void RowRecord::add_times() {
  RowTimes times{row_, context_};
  for (const std::string& field : context_.columns.time_fields()) {
    if (context_.columns.has_time(field)) add(field, [&] { return text_or_null(times.text_for(field)); });
  }
  if (context_.columns.kind == SheetKind::commercials && !context_.reading.strict && has("due"))
    drop_unreadable_flight();
}

// Start Date and Kill Date once went into meta alone, whatever they held. So a bad one gets only a warning.
void RowRecord::drop_unreadable_flight() {
  const auto drop = [&](const std::string& field, const std::string& cause) {
    const Binding* binding = context_.columns.find(field);
    if (binding == nullptr || !binding->is_added_heading) return;
    context_.warn(row_, context_.header.cells[*binding->column], cause + "; so it binds nothing");
    std::erase_if(object_.items, [&](const Node& item) { return item.key == field; });
  };
  const auto time_in = [&](const std::string& field, DayEdge edge) -> std::optional<Time> {
    try {
      const Node* node = object_.find(field);
      if (node != nullptr && node->kind == Node::Kind::fault) throw InputError(node->text);
      if (node != nullptr) return parse_time_or_date(node->text, context_.reading, edge);
    } catch (const InputError& error) {
      drop(field, error.what());
    }
    return std::nullopt;
  };
  const auto is_added = [](const Binding& field) {
    return field.is_added_heading && field.known->kind == ValueKind::time;
  };
  if (std::ranges::none_of(context_.columns.fields, is_added)) return;
  const std::optional<Time> release = time_in("release", DayEdge::start);
  const std::optional<Time> expires = time_in("expires", DayEdge::end);
  if (!release || !expires || *release < *expires) return;
  for (const char* field : {"release", "expires"}) {
    drop(field, "the flight ends at " + format_time(*expires) + ", and starts only at " + format_time(*release));
  }
}

void RowRecord::add_terms_in_parts() {
  const Columns& columns = context_.columns;
  const auto gaps = [&] {
    Node all{.kind = Node::Kind::map};
    for (const Binding& field : columns.fields) {
      Node gap = field.name.starts_with("gaps.") ? cell_value(field, row_, context_) : Node{};
      if (gap.kind != Node::Kind::null) all.items.emplace_back(std::move(gap)).key = field.name.substr(5);
    }
    return all.items.empty() ? Node{} : all;
  };
  const auto daypart = [&] {
    const std::string start = cell_value(*columns.find("daypart_start"), row_, context_).text;
    const std::string end = cell_value(*columns.find("daypart_end"), row_, context_).text;
    if (start.empty() && end.empty()) return Node{};
    return codec::text((start.empty() ? "00:00" : start) + '-' + (end.empty() ? "24:00" : end));
  };
  if (!has("gaps")) add("gaps", gaps);
  if (!has("daypart") && columns.has("daypart_start") && columns.has("daypart_end")) add("daypart", daypart);
  if (const Binding* spots = columns.find("spots"); spots != nullptr && spots->column) {
    const std::string heading = bare_heading(context_.header.cell(*spots->column));
    for (const char* period : {"week", "day"}) {
      if (heading.ends_with(period)) add_default("per", period);
    }
  }
}

void RowRecord::add_meta() {
  add("meta", [&] { return meta(); });
}

Node RowRecord::meta() const {
  const Binding* column = context_.columns.find("meta");
  Node given = column == nullptr ? Node{} : cell_value(*column, row_, context_);
  if (given.kind != Node::Kind::map && given.kind != Node::Kind::null) return given;
  Node all{.kind = Node::Kind::map, .items = given.items};
  all.items.reserve(given.items.size() + context_.columns.extras.size());
  for (const Binding& extra : context_.columns.extras) {
    const std::string_view cell = extra.cell(row_);
    if (cell.empty()) continue;
    if (given.find(extra.name) != nullptr) throw InputError(in_quotes(extra.name) + " is both in meta and a column");
    all.items.emplace_back(codec::text(cell)).key = extra.name;
  }
  if (all.items.empty()) return {};
  return all;
}

std::optional<Event> RowRecord::read_as(EventType type) const {
  return read_event(object_, {.implied_type = type}, context_.reading, context_.problems);
}

}  // namespace spotplan

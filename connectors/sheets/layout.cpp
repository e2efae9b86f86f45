#include "sheets/layout.hpp"

#include "document/parse_yaml.hpp"
#include "sheets/cell_format.hpp"

namespace spotplan {
namespace {

constexpr std::size_t max_line_characters = 10'000;
constexpr Choices<bool, 2> date_kinds{{{"broadcast", false}, {"calendar", true}}};

// What a cell would hold for this value.
std::string cell_text_of(const Node& node) {
  if (node.kind == Node::Kind::null || node.is_scalar()) return node.kind == Node::Kind::null ? "" : node.text;
  if (node.kind != Node::Kind::list) throw InputError("must be a value or a list, not an object");
  std::vector<std::string> items(node.items.size());
  std::ranges::transform(node.items, items.begin(), text_of);
  return joined(items, "|");
}

Layout::Place place_of(const Node& node) {
  const std::string place{trimmed(node.kind == Node::Kind::null ? "" : text_of(node))};
  const std::optional<CharacterRange> range = character_range_in(place);
  if (node.kind == Node::Kind::number) parse_whole(place, {1, max_columns});
  if (range && (range->first == 0 || range->last < range->first || range->last > max_line_characters)) {
    throw InputError(in_quotes(place) + " must run from a first character to a last, within 1 to " +
                     std::to_string(max_line_characters));
  }
  return place;
}

char separator_of(const Node& node) {
  const std::string& text = text_of(node);
  if (text == "tab") return '\t';
  if (text.size() != 1 || text == "\"" || text == " " || text == "\n") {
    throw InputError("must be tab, or one character such as \";\"");
  }
  return text.front();
}

Length window_of(const Node& node) {
  const Length window = nonnegative_length_of(node);
  if (window > std::chrono::days{366}) throw InputError("must be a year at most");
  return window;
}

// A name that is no field is a key of `meta`, unless it looks like a slip for one.
std::string checked_name(const Node& entry, const Layout& layout) {
  if (!layout.holds || known_column(*layout.holds, entry.key) != nullptr) return entry.key;
  std::vector<std::string_view> names;
  for (const KnownColumn& column : known_columns(*layout.holds)) {
    if (entry.key.starts_with(column.name.front())) names.emplace_back(column.name);
  }
  const std::optional<std::string_view> meant = misspelling_of(entry.key, names);
  if (!meant) return entry.key;
  throw InputError("unknown field; did you mean " + std::string{*meant} + "? For a key of meta, write meta." +
                   printable(entry.key));
}

void read_entries(Fields& fields, std::string_view name, const std::function<void(const Node&)>& read_entry) {
  const Node* section = fields.object().find(name);
  if (section != nullptr && section->items.size() > max_columns) throw too_many_columns(section->line);
  fields.section(name, [&](Fields& inner) { inner.each(read_entry); });
}

void read_column_keys(Fields& fields, Layout& layout) {
  read_entries(fields, "columns",
               [&](const Node& e) { layout.columns.emplace_back(checked_name(e, layout), place_of(e)); });
  read_entries(fields, "set", [&](const Node& e) { layout.set[checked_name(e, layout)] = cell_text_of(e); });
  read_entries(fields, "where", [&](const Node& entry) {
    const Layout::Place place = place_of({.kind = Node::Kind::text, .text = entry.key});
    std::set<std::string>& wanted = layout.where.emplace_back(place, std::set<std::string>{}).second;
    for (const Node& item : entry.kind == Node::Kind::list ? entry.items : std::vector{entry}) {
      wanted.insert(lower_case(trimmed(cell_text_of(item))));
    }
  });
  read_entries(fields, "values", [&](const Node& entry) {
    if (entry.kind != Node::Kind::map) throw InputError("must give each value's replacement, as in {\"99\": last}");
    for (const Node& item : entry.items) layout.values[entry.key][lower_case(trimmed(item.key))] = cell_text_of(item);
  });
  read_entries(fields, "formats", [&](const Node& entry) {
    layout.formats[entry.key] = lower_case(text_of(entry));
    if (is_cell_format(layout.formats[entry.key])) return;
    throw InputError(in_quotes(entry.text) + " is not a format: use a unit (seconds, ms, minutes, frames, ticks), or " +
                     "places such as hhmmss, mmss, hhmmssff or ddmmyy");
  });
}

}  // namespace

std::optional<CharacterRange> character_range_in(std::string_view place) {
  const std::vector<std::string_view> ends = split(place, "-");
  const auto is_number = [](std::string_view end) { return all_digits(end) && end.size() < 10; };
  if (ends.size() != 2 || !std::ranges::all_of(ends, is_number)) return std::nullopt;
  return CharacterRange{std::stoul(std::string{ends[0]}), std::stoul(std::string{ends[1]})};
}

std::vector<CharacterRange> Layout::character_ranges() const {
  std::vector<CharacterRange> ranges;
  const auto add = [&](const Place& place) {
    const std::optional<CharacterRange> range = character_range_in(place);
    if (range && std::ranges::count(ranges, *range) == 0) ranges.push_back(*range);
  };
  for (const auto& [name, place] : columns) add(place);
  if (ranges.empty()) return ranges;
  for (const auto& [place, wanted] : where) add(place);
  return ranges;
}

Layout parse_layout(std::string_view yaml, Problems& problems) {
  const std::vector<Node> documents = parse_yaml(yaml);
  if (documents.size() != 1 || documents.front().kind != Node::Kind::map) {
    throw SyntaxError(0, "a layout is one YAML object, with keys such as holds and columns");
  }
  Layout layout{.is_given = true};
  Fields fields{documents.front(), problems};
  fields.read("holds", layout.holds, [](const Node& node) { return choice_of(node, sheet_kinds); });
  fields.read("header", layout.has_header, flag_of);
  fields.read("window", layout.window, window_of);
  fields.read("dates", layout.has_calendar_dates, [](const Node& node) { return choice_of(node, date_kinds); });
  fields.read("separator", layout.separator, separator_of);
  fields.read("sheet", layout.sheet, text_of);
  read_column_keys(fields, layout);
  fields.refuse_unknown_keys();
  return layout;
}

}  // namespace spotplan

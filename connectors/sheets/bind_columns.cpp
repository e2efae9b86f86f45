#include "sheets/bind_columns.hpp"

#include <set>

namespace spotplan {
namespace {

class ColumnBinder {
 public:
  ColumnBinder(SheetKind kind, const Table& table, const Layout& layout, Problems& problems)
      : header_(table.header), ranges_(table.rows.dialect().ranges), layout_(layout), problems_(problems) {
    columns.kind = kind;
    if (ranges_.empty()) std::ranges::transform(header_.cells, std::back_inserter(bare_), bare_heading);
    bind_layout();
    bind_headings();
    drop_doubtful_headings();
    add_extras();
    apply_layout_options();
  }

  Columns columns;

 private:
  [[nodiscard]] std::optional<std::size_t> column_at(const Layout::Place& place) const {
    if (!ranges_.empty()) {
      const auto range = std::ranges::find(ranges_, character_range_in(place));
      return range == ranges_.end() ? std::nullopt : std::optional<std::size_t>{range - ranges_.begin()};
    }
    if (all_digits(place) && place.size() < 5 && std::stoul(place) > 0) return std::stoul(place) - 1;
    const auto exact = std::ranges::find(header_.cells, place);
    if (exact != header_.cells.end()) return exact - header_.cells.begin();
    const auto alike = std::ranges::find(bare_, bare_heading(place));
    return alike == bare_.end() || alike->empty() ? std::nullopt : std::optional<std::size_t>{alike - bare_.begin()};
  }

  void lacks(const std::string& name, const Layout::Place& place) {
    std::string cause = "the layout names the column " + in_quotes(place) + ", and ";
    if (!ranges_.empty()) {
      cause += "characters elsewhere; give characters, such as 11-24, for all";
    } else if (header_.cells.empty()) {
      cause += "there is no header; give its number";
    } else {
      const std::vector<std::string_view> headings{header_.cells.begin(), header_.cells.end()};
      cause += "there is none; the nearest heading is " + in_quotes(nearest_word(place, headings));
    }
    problems_.error({header_.line, name, cause});
  }

  void add_from_layout(const std::string& name, Binding binding) {
    binding.known = name.starts_with("meta.") ? nullptr : known_column(columns.kind, name);
    binding.name = binding.known != nullptr ? binding.known->name : name.substr(name.starts_with("meta.") ? 5 : 0);
    binding.is_in_layout = true;
    if (!in_layout_.insert(binding.known != nullptr ? binding.name : "meta." + binding.name).second) return;
    if (!binding.column && binding.constant.empty()) return;
    (binding.known != nullptr ? columns.fields : columns.extras).push_back(std::move(binding));
  }

  void bind_layout() {
    for (const auto& [name, value] : layout_.set) add_from_layout(name, {.constant = value});
    for (const auto& [name, place] : layout_.columns) {
      const std::optional<std::size_t> column = place.empty() ? std::nullopt : column_at(place);
      if (!column && !place.empty()) lacks(name, place);
      add_from_layout(name, {.column = column});
    }
  }

  // A layout's `start` leaves no place for a column Start Time.
  [[nodiscard]] bool is_settled_by_layout(const std::string& name) const {
    const bool is_time_of_day = name.ends_with("_time");
    return in_layout_.contains(name) || in_layout_.contains(name + "_time") ||
           (is_time_of_day && in_layout_.contains(name.substr(0, name.rfind('_'))));
  }

  void bind_headings() {
    const bool keeps_meta = columns.kind == SheetKind::breaks || columns.kind == SheetKind::commercials;
    for (const KnownColumn& known : known_columns(columns.kind)) {
      if (is_settled_by_layout(known.name)) continue;
      std::optional<std::pair<std::pair<bool, std::size_t>, Binding>> best;
      for (std::size_t column = 0; column < bare_.size(); ++column) {
        const auto heading = std::ranges::find(known.headings, bare_[column]);
        if (heading == known.headings.end() || is_taken(column)) continue;
        const std::string_view unit = unit_in(header_.cells[column]);
        const bool is_original = is_original_heading(columns.kind, *heading) && (unit.empty() || unit == "seconds");
        const std::pair<bool, std::size_t> rank{!is_original, heading - known.headings.begin()};
        if (best && best->first == rank && is_original) {
          problems_.error({header_.line, header_.cells[column], "there are two such columns"});
        }
        if (best && best->first <= rank) continue;
        best = {
            rank,
            {.name = known.name, .known = &known, .column = column, .is_added_heading = keeps_meta && !is_original}};
      }
      if (best) columns.fields.push_back(best->second);
    }
  }

  void drop_doubtful_headings() {
    const auto drop = [&](std::string_view name) {
      std::erase_if(columns.fields, [&](const Binding& field) { return field.name == name && !field.is_in_layout; });
    };
    for (const std::string& field : columns.time_fields()) {
      const Binding* whole = columns.find(field);
      const bool has_parts = columns.has(field + "_date") || columns.has(field + "_time");
      if (whole != nullptr && whole->is_added_heading && has_parts) drop(field);
    }
    if (columns.has("daypart") || columns.has("daypart_start") != columns.has("daypart_end")) {
      drop("daypart_start");
      drop("daypart_end");
    }
    if (columns.kind == SheetKind::log && columns.has("duration")) {
      for (const char* name : {"end", "end_date", "end_time"}) drop(name);
    }
  }

  [[nodiscard]] bool is_taken(std::size_t column) const {
    const auto is_there = [&](const Binding& extra) { return extra.is_in_layout && extra.column == column; };
    return columns.binds(column) || std::ranges::any_of(columns.extras, is_there);
  }

  void add_extras() {
    std::set<std::string> keys;
    for (const Binding& extra : columns.extras) keys.insert(extra.name);
    std::set<std::size_t> also_in_meta;
    for (const Binding& field : columns.fields) {
      if (field.column && (field.is_added_heading || field.name == "advertiser")) also_in_meta.insert(*field.column);
    }
    for (std::size_t column = 0; column < bare_.size(); ++column) {
      if (is_taken(column) && !also_in_meta.contains(column)) continue;
      const std::string& heading = header_.cells[column];
      std::string key = heading.empty() ? "column" : meta_key_for(heading);
      if (heading.empty() || keys.contains(key)) key += '_' + std::to_string(column + 1);
      keys.insert(key);
      columns.extras.push_back({.name = key, .column = column});
    }
  }

  // By its field, its key in `meta`, or its column.
  Binding* binding_named(const std::string& name, const std::string& option) {
    const KnownColumn* known = known_column(columns.kind, name);
    const std::optional<std::size_t> column = column_at(name);
    for (const bool by_column : {false, true}) {
      for (std::vector<Binding>* list : {&columns.fields, &columns.extras}) {
        for (Binding& binding : *list) {
          const bool has_name = binding.name == name || (known != nullptr && binding.known == known);
          const bool is_its_part = known != nullptr && binding.name == known->name + "_time";
          if (by_column ? (column && binding.column == column) || is_its_part : has_name) return &binding;
        }
      }
    }
    if (!option.empty())
      problems_.warning({header_.line, name, "no column holds it, so the layout's " + option + " do nothing"});
    return nullptr;
  }

  void apply_layout_options() {
    for (Binding& field : columns.fields) {
      const std::string_view unit = field.column ? unit_in(header_.cell(*field.column)) : "";
      if (field.known->kind == ValueKind::length || unit == "hhmmss") field.format = unit;
    }
    for (const auto& [name, replacements] : layout_.values) {
      if (Binding* binding = binding_named(name, "values")) binding->replacements = &replacements;
    }
    for (const auto& [name, format] : layout_.formats) {
      if (Binding* binding = binding_named(name, "formats")) binding->format = format;
    }
    for (const auto& [place, wanted] : layout_.where) {
      std::optional<std::size_t> column = column_at(place);
      if (const Binding* binding = column ? nullptr : binding_named(place, "")) column = binding->column;
      column ? columns.filters.push_back({*column, &wanted}) : lacks("where", place);
    }
  }

  const Row& header_;
  const std::vector<CharacterRange>& ranges_;
  const Layout& layout_;
  Problems& problems_;
  std::vector<std::string> bare_;
  std::set<std::string> in_layout_;
};

}  // namespace

Columns bind_columns(SheetKind kind, const Table& table, const Layout& layout, Problems& problems) {
  return ColumnBinder{kind, table, layout, problems}.columns;
}

}  // namespace spotplan

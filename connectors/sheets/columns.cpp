#include "sheets/columns.hpp"

namespace spotplan {

std::string_view Binding::cell(const Row& row) const {
  const std::string_view text = column ? row.cell(*column) : constant;
  if (replacements == nullptr) return text;
  const auto replacement = replacements->find(lower_case(text));
  return replacement == replacements->end() ? text : replacement->second;
}

const Binding* Columns::find(std::string_view name) const {
  const auto binding = std::ranges::find(fields, name, &Binding::name);
  return binding == fields.end() ? nullptr : &*binding;
}

bool Columns::has_time(const std::string& field) const {
  return has(field) || has(field + "_date") || has(field + "_time");
}

bool Columns::binds(std::size_t column) const {
  return std::ranges::any_of(fields, [&](const Binding& field) { return field.column == column; });
}

std::string_view Columns::cell(const Row& row, std::string_view name) const {
  const Binding* binding = find(name);
  return binding == nullptr ? std::string_view{} : binding->cell(row);
}

std::vector<std::string> Columns::time_fields() const {
  if (kind == SheetKind::breaks) return {"start", "end"};
  if (kind == SheetKind::orders) return {};
  if (kind == SheetKind::fillers) return {"release", "expires"};
  return {"release", "due", "expires"};
}

std::optional<std::string_view> Columns::unwanted_value(const Row& row) const {
  for (const auto& [column, wanted] : filters) {
    if (!wanted->contains(lower_case(row.cell(column)))) return row.cell(column);
  }
  return std::nullopt;
}

}  // namespace spotplan

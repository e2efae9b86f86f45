#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sheets/table.hpp"

namespace spotplan {

// Where each row's value for a field, or for a key of `meta`, comes from.
struct Binding {
  std::string name;
  const KnownColumn* known = nullptr;  // Null for a key of `meta`.
  std::optional<std::size_t> column;   // Without one, each row has `constant`.
  std::string constant;
  const Layout::Words* replacements = nullptr;
  std::string format;
  bool is_in_layout = false;
  bool is_added_heading = false;  // Such a column once went into `meta` alone, so any value in it was taken.

  [[nodiscard]] std::string_view cell(const Row& row) const;
};

// What a header and a layout say of a sheet's columns. The layout must outlive it.
struct Columns {
  struct Filter {
    std::size_t column = 0;
    const std::set<std::string>* wanted = nullptr;
  };

  SheetKind kind = SheetKind::breaks;
  std::vector<Binding> fields;
  std::vector<Binding> extras;
  std::vector<Filter> filters;

  [[nodiscard]] const Binding* find(std::string_view name) const;
  [[nodiscard]] bool has(std::string_view name) const { return find(name) != nullptr; }
  [[nodiscard]] bool has_time(const std::string& field) const;  // In one column, or in parts.
  [[nodiscard]] bool binds(std::size_t column) const;
  [[nodiscard]] std::string_view cell(const Row& row, std::string_view name) const;    // Empty without such a column.
  [[nodiscard]] std::vector<std::string> time_fields() const;                          // In order of time.
  [[nodiscard]] std::optional<std::string_view> unwanted_value(const Row& row) const;  // By the layout's `where`.
};

}  // namespace spotplan

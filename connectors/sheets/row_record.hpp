#pragma once

#include <optional>

#include "sheets/row_context.hpp"

namespace spotplan {

// Turns a row into the object that JSON would give, for the one reader of records.
class RowRecord {
 public:
  // Has the fields of this role, but for a record's times and `meta`.
  RowRecord(const Row& row, const RowContext& context, KnownColumn::Role role = KnownColumn::Role::field);

  void add_times();
  void add_terms_in_parts();  // Gaps, a daypart and an order's period, where other columns give them.
  void add_meta();
  void add_default(const std::string& field, std::string_view text);  // Unless the row has a value.
  [[nodiscard]] bool has(std::string_view field) const { return object_.find(field) != nullptr; }

  // No value if it noted an error.
  [[nodiscard]] std::optional<Event> read_as(EventType type) const;

 private:
  void add(const std::string& field, const std::function<Node()>& make);
  void drop_unreadable_flight();
  [[nodiscard]] Node meta() const;

  const Row& row_;
  const RowContext& context_;
  Node object_;
};

}  // namespace spotplan

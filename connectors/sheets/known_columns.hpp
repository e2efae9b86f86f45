#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "records/read_record.hpp"
#include "sheets/headings.hpp"

namespace spotplan {

enum class SheetKind { breaks, commercials, orders, fillers, log };

inline constexpr Choices<SheetKind, 5> sheet_kinds{{{"breaks", SheetKind::breaks},
                                                    {"commercials", SheetKind::commercials},
                                                    {"orders", SheetKind::orders},
                                                    {"fillers", SheetKind::fillers},
                                                    {"log", SheetKind::log}}};

EventType type_of_rows(SheetKind kind);  // A log's rows are commercials.

// What a column may stand for: a field of the records' table, or a part of one such as `due_date`.
struct KnownColumn {
  enum class Role {
    field,           // Of the row's record.
    field_of_break,  // Of the break that a log's row is in.
    part,
  };

  std::string name;
  ValueKind kind = ValueKind::text;
  Role role = Role::part;
  std::vector<std::string> headings;  // Bare. The earlier outranks the later, and its own name comes first.
};

const std::vector<KnownColumn>& known_columns(SheetKind kind);
const KnownColumn* known_column(SheetKind kind, std::string_view name);  // Null if there is none.

bool is_known_heading(const std::string& bare);  // In any kind of sheet.

// A heading that has always bound its field. Under any other, a column goes into `meta` too, where programs may
// have come to look for it.
bool is_original_heading(SheetKind kind, std::string_view bare);

}  // namespace spotplan

#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace spotplan {

inline constexpr std::size_t max_nesting = 64;

// A value read from JSON, YAML or CSV. A number keeps its spelling, so that no id or `meta` is rounded.
struct Node {
  // A `fault` is a CSV cell that gave no value. Its text says why, and `Fields` reports that.
  // Only a writer makes `json`: its text is JSON already, as `meta` is.
  enum class Kind : std::uint8_t { null, boolean, number, text, list, map, fault, json };

  Kind kind = Kind::null;
  int line = 0;
  std::string key;          // Its name in the map that holds it.
  std::string text;         // Of a boolean, number or text.
  std::vector<Node> items;  // Of a list or map, in the file's order.

  [[nodiscard]] bool is_scalar() const { return kind == Kind::boolean || kind == Kind::number || kind == Kind::text; }
  [[nodiscard]] const Node* find(std::string_view name) const;  // Null when absent or null.
  [[nodiscard]] const Node& at(std::string_view name) const;    // Throws InputError when absent or null.
  [[nodiscard]] std::string_view kind_name() const;             // "a list", for messages.
};

}  // namespace spotplan

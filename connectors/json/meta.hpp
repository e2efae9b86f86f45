#pragma once

#include <string>
#include <string_view>

#include "json/parse_json.hpp"

namespace spotplan {

inline Node meta_object(const std::string& meta) { return meta.empty() ? Node{} : parse_json(meta); }

// Empty unless `meta` has text or a number under the key.
inline std::string meta_text(const std::string& meta, std::string_view key) {
  const Node object = meta_object(meta);
  const Node* value = object.find(key);
  return value == nullptr ? "" : value->text;
}

}  // namespace spotplan

#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "document/fields.hpp"

namespace spotplan {

// For what a program wrote: these stop at the first fault, with a SyntaxError that has its line and key.

template <class Convert>
auto member(const Node& object, std::string_view name, const Convert& convert) {
  const Node& node = object.at(name);
  try {
    return convert(node);
  } catch (const SyntaxError&) {
    throw;
  } catch (const InputError& error) {
    throw SyntaxError(node.line, node.key + ": " + error.what());
  }
}

template <class Convert>
auto optional_member(const Node& object, std::string_view name, const Convert& convert) {
  using Value = decltype(member(object, name, convert));
  return object.find(name) == nullptr ? std::optional<Value>{} : member(object, name, convert);
}

inline std::span<const Node> list_member(const Node& object, std::string_view name) {
  const Node& list = object.at(name);
  if (list.kind != Node::Kind::list) throw SyntaxError(list.line, list.key + ": must be a list");
  return list.items;
}

inline Time plain_time_of(const Node& node) { return time_of(node); }
inline Length plain_length_of(const Node& node) { return length_of(node); }
inline std::int64_t count_of(const Node& node) { return whole_of(node, {}); }

}  // namespace spotplan

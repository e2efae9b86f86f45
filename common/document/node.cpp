#include "document/node.hpp"

#include <algorithm>

#include "document/problems.hpp"

namespace spotplan {

const Node* Node::find(std::string_view name) const {
  const auto item = std::ranges::find(items, name, &Node::key);
  return kind != Kind::map || item == items.end() || item->kind == Kind::null ? nullptr : &*item;
}

const Node& Node::at(std::string_view name) const {
  const Node* item = find(name);
  if (item == nullptr) throw SyntaxError(line, std::string{name} + ": missing");
  return *item;
}

std::string_view Node::kind_name() const {
  switch (kind) {
    case Kind::boolean:
      return "true or false";
    case Kind::number:
      return "a number";
    case Kind::text:
      return "text";
    case Kind::list:
      return "a list";
    case Kind::map:
    case Kind::json:
      return "an object";
    case Kind::null:
    case Kind::fault:
      break;
  }
  return "null";
}

}  // namespace spotplan

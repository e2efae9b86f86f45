#pragma once

#include <string>
#include <utility>

#include "document/node.hpp"
#include "plan/state/entities.hpp"

namespace spotplan {

// The value of a state record, and the id that it gives itself. `id` is its key's. Throws InputError.
std::pair<Entity, std::string> entity_from(const Node& object, EntityKind kind, const std::string& id);

}  // namespace spotplan

#pragma once

#include <functional>

#include "spotplan/instance.hpp"

namespace spotplan::enumeration {

// Drops records, rules and terms one at a time, for as long as the instance still fails.
Instance shrunk(Instance instance, const std::function<bool(const Instance&)>& fails);

}  // namespace spotplan::enumeration

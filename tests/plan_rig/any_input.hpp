#pragma once

#include <cstdint>
#include <string_view>

namespace spotplan::rig {

// Takes each line with a tab as a state record's key and value, and restores a plan from them. Then applies each other
// line as an event, at its `at`. Input may be refused; any exception from here is a fault. Returns the last revision.
std::int64_t restore_and_apply(std::string_view input);

}  // namespace spotplan::rig

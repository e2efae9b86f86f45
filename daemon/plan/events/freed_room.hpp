#pragma once

#include <string>
#include <vector>

#include "messages/event.hpp"
#include "plan/state/ledger.hpp"

namespace spotplan::running {

// The channels on which an update could free room. Ask before it is applied. Empty: any.
std::vector<std::string> channels_freed_by(const Ledger& ledger, const Update& update);

// Whether room on these channels could help one that has no place. Trying again is a long solve for each of them.
bool could_help_the_placeless(const Ledger& ledger, const std::vector<std::string>& channels);

}  // namespace spotplan::running

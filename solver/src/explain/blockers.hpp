#pragma once

#include <string>

#include "explain/clashes.hpp"

namespace spotplan::explain {

// Appends what stops the commercial from joining the break's present spots, as a phrase that follows the break's name.
void describe_blockers(const ExplainContext& context, Clashes& clashes, const Commercial& commercial, const Break& slot,
                       std::string& text);

}  // namespace spotplan::explain

#pragma once

#include "model/effort.hpp"
#include "model/question.hpp"

namespace spotplan::search {

// Decides exactly whether each slot's set has a sequence such that the constraints inside the slots and the airtime
// limits hold together, and if so puts the sets in those sequences. `unknown` when the effort is used up.
Answer sequence_all(const Problem& problem, Effort& effort, Ms limit, Sequences& sets);

}  // namespace spotplan::search

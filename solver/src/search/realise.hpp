#pragma once

#include "model/effort.hpp"
#include "model/question.hpp"

namespace spotplan::search {

// Decides exactly whether each slot's set has an order such that all rules hold together, and if so puts the sets
// in those orders. `unknown` only when the effort is used up.
Answer realise(const Problem& problem, Effort& effort, Ms limit, Orders& sets);

}  // namespace spotplan::search

#pragma once

#include <vector>

#include "fill/hole.hpp"

namespace spotplan::fill {

// The best use of fillers that air whole and once. Candidates that come first are preferred among choices whose
// cover differs by no more than `tolerance`.
std::vector<Fill> choose_fillers(const std::vector<Hole>& holes, const std::vector<Candidate>& candidates,
                                 Length tolerance);

}  // namespace spotplan::fill

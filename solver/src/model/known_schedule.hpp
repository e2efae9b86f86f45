#pragma once

#include "model/invariant.hpp"
#include "model/question.hpp"

namespace spotplan::search {

// In a checked build, a test may tell the search a valid schedule. Each step of a proof is then held against it.

inline bool has_known_schedule(const Problem& problem) {
  return is_checked_build && !problem.hooks.known_homes.empty();
}

// Whether the known schedule answers the question with yes.
inline bool is_known_to_be_possible(const Problem& problem, const Question& question) {
  if (!has_known_schedule(problem)) return false;
  Loss loss;
  for (const AdId ad : problem.counted_ads()) {
    if (problem.hooks.known_homes[ad] == none) {
      loss.add(problem.ads[ad]);
    } else if (problem.hooks.known_lateness[ad] > question.limit) {
      return false;
    }
  }
  return loss.within(question.budget);
}

// For each claim that no schedule answers the question.
inline void assert_impossible(const Problem& problem, const Question& question, const char* claim) {
  invariant(claim, [&] { return !is_known_to_be_possible(problem, question); });
}

}  // namespace spotplan::search

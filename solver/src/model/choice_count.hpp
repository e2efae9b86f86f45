#pragma once

#include <algorithm>
#include <cstdint>

#include "model/effort.hpp"
#include "model/problem.hpp"

namespace spotplan::search {

// The pairs of an ad and a slot within the limit, roughly.
inline std::int64_t count_choices(const Problem& problem, Ms limit) {
  std::int64_t choices = 0;
  for (const AdId ad : problem.counted_ads()) choices += std::ssize(problem.options_within(ad, limit));
  return choices;
}

// Whether a turn of this much work may list them all.
inline bool can_list_choices(const Problem& problem, Ms limit, Work work) {
  if (std::ssize(problem.ads) * std::ssize(problem.slots) <= tuning::choices_always_listed) return true;
  return count_choices(problem, limit) <=
         std::clamp(work / tuning::work_to_list_a_choice, tuning::choices_always_listed, tuning::most_listed_choices);
}

}  // namespace spotplan::search

#pragma once

#include <stdexcept>
#include <string>

namespace spotplan::search {

// Test and sanitizer builds check the search's invariants as it runs.
#ifdef SPOTPLAN_CHECKED
inline constexpr bool is_checked_build = true;
#else
inline constexpr bool is_checked_build = false;
#endif

// `holds` is not even called in other builds.
template <class Condition>
void invariant([[maybe_unused]] const char* what, [[maybe_unused]] Condition holds) {
  if constexpr (is_checked_build) {
    if (!holds()) throw std::logic_error(std::string("broken invariant: ") + what);
  }
}

}  // namespace spotplan::search

#include "plan/state/causes.hpp"

#include <vector>

#include "text/words.hpp"

namespace spotplan::running {

void Causes::add(Cause cause) {
  ++counts_.at(static_cast<std::size_t>(cause));
  ++generation_;
}

std::string Causes::take() {
  constexpr std::array names{"event",     "horizon",    "lock",   "break end", "partner aired", "expiry",
                             "retention", "look-ahead", "no cue", "settings",  "restart"};
  std::vector<std::string> words;
  for (std::size_t k = 0; k < counts_.size(); ++k) {
    if (counts_.at(k) > 0) words.push_back(k == 0 ? counted(counts_.at(k), names.at(k)) : names.at(k));
  }
  counts_ = {};
  return words.empty() ? "longer search" : joined(words, ", ");
}

}  // namespace spotplan::running

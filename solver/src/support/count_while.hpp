#pragma once

#include <cstddef>

namespace spotplan {

// How many elements at the front hold, given that all which do come first. It is std::partition_point, but for its last
// steps, at which the processor would guess wrong half of the time.
template <class Range, class Holds>
std::size_t count_while(const Range& range, Holds holds) {
  constexpr std::size_t few = 64;
  if (range.empty()) return 0;
  std::size_t count = 0;
  std::size_t end = range.size();
  while (end - count > few) {
    const std::size_t middle = (count + end) / 2;
    if (holds(range[middle - 1])) {
      count = middle;
    } else {
      end = middle;
    }
  }
  for (std::size_t left = end - count; left > 1; left -= left / 2)
    count += static_cast<std::size_t>(holds(range[count + left / 2 - 1])) * (left / 2);
  return count + static_cast<std::size_t>(holds(range[count]));
}

}  // namespace spotplan

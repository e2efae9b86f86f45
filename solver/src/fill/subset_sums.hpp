#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "spotplan/measures.hpp"

namespace spotplan::fill {

// For each tail of a list of lengths, the sums of its subsets up to a limit, as a row of bits.
class SubsetSums {
 public:
  SubsetSums(const std::vector<Length>& lengths, Length limit);

  // The largest sum of some of the lengths from `first` on that is at most `room`.
  [[nodiscard]] Length best_within(std::size_t first, Length room) const;

 private:
  Length::rep unit_ = 0;  // Divides every length.
  std::size_t largest_ = 0;
  std::size_t words_ = 0;
  std::vector<std::uint64_t> rows_;
};

}  // namespace spotplan::fill

#pragma once

#include <cstdint>

// The two inner loops of the knapsack tables, on the widest vectors that the processor has.
namespace spotplan::search {

struct MaxPlus {
  std::int32_t* out = nullptr;  // May be `keep`.
  const std::int32_t* keep = nullptr;
  const std::int32_t* shifted = nullptr;
  std::int32_t gain = 0;
  int gaining = 0;
  int count = 0;
};

// Each array must reach this far past its last element.
inline constexpr int max_plus_overrun = 8;

// out[i] = max(keep[i], shifted[i] + gain) for i < gaining, and keep[i] for the rest of `count`.
void max_plus(const MaxPlus& step);

// The greatest left[i] + right[i] for i < count.
std::int32_t best_sum(const std::int32_t* left, const std::int32_t* right, int count);

}  // namespace spotplan::search

#include "bounds/max_plus.hpp"

#include <algorithm>
#include <cstring>
#include <limits>

namespace spotplan::search {
namespace {

constexpr int lanes = max_plus_overrun;
using Lanes = std::int32_t __attribute__((vector_size(lanes * sizeof(std::int32_t))));
constexpr Lanes lane_numbers{0, 1, 2, 3, 4, 5, 6, 7};

[[gnu::always_inline]] inline void max_plus_lanes(MaxPlus step) {
  Lanes keep;
  Lanes gained;
  int i = 0;
  for (; i < step.gaining; i += lanes) {
    std::memcpy(&keep, step.keep + i, sizeof keep);
    std::memcpy(&gained, step.shifted + i, sizeof gained);
    gained += step.gain;
    if (i + lanes > step.gaining) gained = lane_numbers < step.gaining - i ? gained : keep;
    keep = gained > keep ? gained : keep;
    std::memcpy(step.out + i, &keep, sizeof keep);
  }
  for (; i < step.count && step.out != step.keep; i += lanes) std::memcpy(step.out + i, step.keep + i, sizeof keep);
}

[[gnu::always_inline]] inline std::int32_t best_sum_lanes(const std::int32_t* left, const std::int32_t* right,
                                                          int count) {
  Lanes best = Lanes{} + std::numeric_limits<std::int32_t>::min();
  Lanes sum;
  Lanes other;
  int i = 0;
  for (; i + lanes <= count; i += lanes) {
    std::memcpy(&sum, left + i, sizeof sum);
    std::memcpy(&other, right + i, sizeof other);
    sum += other;
    best = sum > best ? sum : best;
  }
  std::int32_t result = best[0];
  for (int lane = 1; lane < lanes; ++lane) result = std::max(result, best[lane]);
  for (; i < count; ++i) result = std::max(result, left[i] + right[i]);
  return result;
}

#ifdef __x86_64__
[[gnu::target("avx2")]] void max_plus_avx2(const MaxPlus& step) { max_plus_lanes(step); }

[[gnu::target("avx2")]] std::int32_t best_sum_avx2(const std::int32_t* left, const std::int32_t* right, int count) {
  return best_sum_lanes(left, right, count);
}
#endif

}  // namespace

void max_plus(const MaxPlus& step) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) return max_plus_avx2(step);
#endif
  max_plus_lanes(step);
}

std::int32_t best_sum(const std::int32_t* left, const std::int32_t* right, int count) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) return best_sum_avx2(left, right, count);
#endif
  return best_sum_lanes(left, right, count);
}

}  // namespace spotplan::search

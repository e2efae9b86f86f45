#include "bounds/add_multiple.hpp"

#include <cstring>

namespace spotplan::search {
namespace {

constexpr std::size_t doubles_at_once = 4;
using Doubles = double __attribute__((vector_size(doubles_at_once * sizeof(double))));

[[gnu::always_inline]] inline void add_multiple_lanes(std::span<double> sum, double factor, const double* added) {
  Doubles left;
  Doubles right;
  std::size_t i = 0;
  for (; i + doubles_at_once <= sum.size(); i += doubles_at_once) {
    std::memcpy(&left, &sum[i], sizeof left);
    std::memcpy(&right, added + i, sizeof right);
    left += factor * right;
    std::memcpy(&sum[i], &left, sizeof left);
  }
  for (; i < sum.size(); ++i) sum[i] += factor * added[i];
}

#ifdef __x86_64__
[[gnu::target("avx2")]] void add_multiple_avx2(std::span<double> sum, double factor, const double* added) {
  add_multiple_lanes(sum, factor, added);
}
#endif

}  // namespace

void add_multiple(std::span<double> sum, double factor, const double* added) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) return add_multiple_avx2(sum, factor, added);
#endif
  add_multiple_lanes(sum, factor, added);
}

}  // namespace spotplan::search

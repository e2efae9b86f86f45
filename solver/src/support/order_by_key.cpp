#include "support/order_by_key.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

namespace spotplan {
namespace {

constexpr int most_keys_ranked = 40;
constexpr int widest_digit = 11;  // Bits. The counts of a wider one would not stay in the cache.

void order_by_ranks(std::span<const std::int64_t> keys, std::vector<int>& order) {
  const int count = static_cast<int>(keys.size());
  for (int k = 0; k < count; ++k) {
    int rank = 0;
    for (int other = 0; other < count; ++other) rank += static_cast<int>(keys[other] < keys[k] + (other < k ? 1 : 0));
    order[rank] = k;
  }
}

// A radix sort, from the lowest digit up.
void order_by_digits(std::span<const std::int64_t> keys, std::vector<int>& order) {
  const auto [least, most] = std::ranges::minmax(keys);
  const int bits = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(most - least)));
  const int widest = std::min(widest_digit, static_cast<int>(std::bit_width(keys.size())) + 1);
  const int passes = std::max(1, (bits + widest - 1) / widest);
  const auto width = static_cast<unsigned>((bits + passes - 1) / passes);
  std::iota(order.begin(), order.end(), 0);
  std::vector<int> next(order.size());
  std::vector<int> starts;
  for (unsigned shift = 0; shift < passes * width; shift += width) {
    const auto digit = [&, from = least](std::int64_t key) {
      return static_cast<std::uint64_t>(key - from) >> shift & ((1U << width) - 1);
    };
    starts.assign(1U << width, 0);
    for (const std::int64_t key : keys) ++starts[digit(key)];
    std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), 0);
    for (const int k : order) next[starts[digit(keys[k])]++] = k;
    std::swap(order, next);
  }
}

}  // namespace

std::vector<int> order_by_key(std::span<const std::int64_t> keys) {
  std::vector<int> order(keys.size());
  std::ssize(keys) <= most_keys_ranked ? order_by_ranks(keys, order) : order_by_digits(keys, order);
  return order;
}

}  // namespace spotplan

#include "support/order_by_key.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <utility>

namespace spotplan {
namespace {

constexpr std::size_t few_keys = 64;
constexpr int widest_digit = 11;  // Bits. The counts of a wider one would not stay in the cache.

// Once they are in order of their highest digit, an insertion sort has little to do.
void order_few(std::span<const std::int64_t> keys, std::int64_t least, int bits, std::vector<int>& order) {
  const int width = static_cast<int>(std::bit_width(keys.size()));
  const auto shift = static_cast<unsigned>(std::max(0, bits - width));
  const auto digit = [&](std::int64_t key) { return static_cast<std::uint64_t>(key - least) >> shift; };
  std::array<std::uint8_t, 2 * few_keys> counts{};
  const auto starts = std::span(counts).first(1U << static_cast<unsigned>(width));
  for (const std::int64_t key : keys) ++starts[digit(key)];
  std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), std::uint8_t{0});
  for (int k = 0; k < std::ssize(keys); ++k) order[starts[digit(keys[k])]++] = k;
  for (std::size_t sorted = 1; sorted < keys.size(); ++sorted) {
    const int next = order[sorted];
    std::size_t place = sorted;
    for (; place > 0 && keys[order[place - 1]] > keys[next]; --place) order[place] = order[place - 1];
    order[place] = next;
  }
}

// A radix sort, from the lowest digit up.
void order_many(std::span<const std::int64_t> keys, std::int64_t least, int bits, std::vector<int>& order) {
  const int widest = std::min(widest_digit, static_cast<int>(std::bit_width(keys.size())) + 1);
  const int passes = std::max(1, (bits + widest - 1) / widest);
  const auto width = static_cast<unsigned>((bits + passes - 1) / passes);
  std::iota(order.begin(), order.end(), 0);
  std::vector<int> next(order.size());
  std::vector<int> starts;
  for (unsigned shift = 0; shift < passes * width; shift += width) {
    const auto digit = [&](std::int64_t key) {
      return static_cast<std::uint64_t>(key - least) >> shift & ((1U << width) - 1);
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
  if (keys.empty()) return order;
  std::int64_t least = keys.front();
  std::int64_t most = least;
  for (const std::int64_t key : keys) {
    least = std::min(least, key);
    most = std::max(most, key);
  }
  const int bits = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(most - least)));
  keys.size() <= few_keys ? order_few(keys, least, bits, order) : order_many(keys, least, bits, order);
  return order;
}

}  // namespace spotplan

#include "fill/subset_sums.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace spotplan::fill {
namespace {

constexpr std::size_t word_bits = 64;

}  // namespace

SubsetSums::SubsetSums(const std::vector<Length>& lengths, Length limit) {
  for (const Length length : lengths) unit_ = std::gcd(unit_, length.count());
  unit_ = std::max<Length::rep>(unit_, 1);
  const Length total = std::accumulate(lengths.begin(), lengths.end(), Length{});
  largest_ = static_cast<std::size_t>(std::min(limit, total).count() / unit_);
  words_ = largest_ / word_bits + 1;
  rows_.resize((lengths.size() + 1) * words_);
  rows_[lengths.size() * words_] = 1;
  for (std::size_t k = lengths.size(); k-- > 0;) {
    const auto shift = static_cast<std::size_t>(lengths[k].count() / unit_);
    const std::size_t words = shift / word_bits;
    const std::size_t bits = shift % word_bits;
    const std::uint64_t* without = &rows_[(k + 1) * words_];
    for (std::size_t w = 0; w < words_; ++w) {
      std::uint64_t with = w >= words ? without[w - words] << bits : 0;
      if (w > words && bits > 0) with |= without[w - words - 1] >> (word_bits - bits);
      rows_[k * words_ + w] = without[w] | with;
    }
  }
}

Length SubsetSums::best_within(std::size_t first, Length room) const {
  const std::size_t top = std::min(largest_, static_cast<std::size_t>(room.count() / unit_));
  std::size_t w = top / word_bits;
  std::uint64_t word = rows_[first * words_ + w] & ~std::uint64_t{} >> (word_bits - 1 - top % word_bits);
  while (word == 0) word = rows_[first * words_ + --w];  // The empty sum ends this.
  return Length{static_cast<Length::rep>(w * word_bits + std::bit_width(word) - 1) * unit_};
}

}  // namespace spotplan::fill

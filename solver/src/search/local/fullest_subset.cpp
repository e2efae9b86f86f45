#include "search/local/fullest_subset.hpp"

#include <algorithm>

#include "model/window.hpp"

namespace spotplan::search {
namespace {

constexpr std::size_t word_bits = 64;

std::size_t words_for(std::int64_t highest) { return highest / word_bits + 1; }

}  // namespace

void FullestSubset::start(SlotId slot, Ms limit) {
  slot_ = &problem_->slots[slot];
  limit_ = limit;
  candidates_.clear();
}

void FullestSubset::add(AdId ad, bool required) {
  const Window window(problem_->ads[ad], *slot_, limit_);
  const Ms unit = problem_->length_unit;
  auto place = candidates_.insert(candidates_.end(), {ad, window.rank(), problem_->ads[ad].length / unit,
                                                      std::min(window.closes, slot_->capacity) / unit, required});
  for (; place != candidates_.begin() && (place - 1)->rank > place->rank; --place) std::iter_swap(place, place - 1);
}

bool FullestSubset::reaches(std::size_t row, std::int64_t sum) const {
  return (sums_[row + sum / word_bits] >> sum % word_bits & 1U) != 0;
}

// The sums without the ad, and those with it up to `highest`.
void FullestSubset::add_row(const Candidate& offered, std::size_t row, std::int64_t highest) {
  const std::size_t words = words_for(std::max(highest, offered.highest));
  const std::size_t old_words = words_for(offered.highest);
  if (sums_.size() < row + words) sums_.resize(row + words);
  const std::uint64_t* before = &sums_[offered.row];
  std::uint64_t* after = &sums_[row];
  std::fill_n(after, words, 0);
  if (highest >= offered.size) {
    const std::size_t skipped = offered.size / word_bits;
    const std::size_t shift = offered.size % word_bits;
    std::uint64_t carry = 0;
    for (std::size_t k = 0; skipped + k < words_for(highest); ++k) {
      const std::uint64_t word = k < old_words ? before[k] : 0;
      after[skipped + k] = word << shift | carry;
      carry = word >> 1U >> (word_bits - 1 - shift);
    }
    after[highest / word_bits] &= ~std::uint64_t{0} >> (word_bits - 1 - highest % word_bits);
  }
  for (std::size_t k = 0; k < old_words; ++k) after[k] |= before[k];
  effort_->spend(2 + static_cast<Work>(words / 8));
}

bool FullestSubset::solve(Random& random, std::vector<AdId>& ads) {
  sums_.resize(std::max<std::size_t>(sums_.size(), 1));
  sums_[0] = 1;
  std::size_t row = 0;
  std::int64_t highest = 0;
  std::int64_t required = 0;
  for (Candidate& candidate : candidates_) {
    candidate.row = row;
    candidate.highest = highest;
    if (candidate.required) {
      required += candidate.size;
      if (required > candidate.closes) return false;
      // The higher sums are cut off in a copy, as the way back reads this row too.
      if (highest <= candidate.closes - required) continue;
      highest = candidate.closes - required;
      row += words_for(candidate.highest);
      add_row({.size = forever, .row = candidate.row, .highest = highest}, row, highest);
      sums_[row + highest / word_bits] &= ~std::uint64_t{0} >> (word_bits - 1 - highest % word_bits);
    } else {
      const std::int64_t with_it = std::min(highest + candidate.size, candidate.closes - required);
      row += words_for(highest);
      add_row(candidate, row, with_it);
      highest = std::max(highest, with_it);
    }
  }

  std::int64_t sum = highest;
  while (!reaches(row, sum)) sum -= sums_[row + sum / word_bits] == 0 ? 1 + sum % std::int64_t{word_bits} : 1;
  ads.clear();
  for (auto candidate = candidates_.rbegin(); candidate != candidates_.rend(); ++candidate) {
    if (candidate->required) {
      required -= candidate->size;
    } else {
      const auto was_reached = [&](std::int64_t before) {
        return before >= 0 && before <= candidate->highest && reaches(candidate->row, before);
      };
      const bool can_take = sum + required <= candidate->closes && was_reached(sum - candidate->size);
      if (!can_take || (was_reached(sum) && random.below(2) == 0)) continue;
      sum -= candidate->size;
    }
    ads.push_back(candidate->ad);
  }
  std::ranges::reverse(ads);
  effort_->spend(4 + size_of(candidates_));
  return true;
}

}  // namespace spotplan::search

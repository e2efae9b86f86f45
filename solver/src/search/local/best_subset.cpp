#include "search/local/best_subset.hpp"

#include <algorithm>
#include <limits>

#include "bounds/max_plus.hpp"
#include "model/tuning.hpp"

namespace spotplan::search {
namespace {

constexpr std::int32_t profit_sum = 1 << 28;
constexpr std::int32_t does_not_fit = -4 * profit_sum;

}  // namespace

void BestSubset::start(SlotId slot, Ms limit, Ms capacity) {
  slot_ = &problem_->slots[slot];
  limit_ = limit;
  capacity_ = capacity;
  cell_ = (capacity / problem_->length_unit / most_cells_ + 1) * problem_->length_unit;
  cells_ = static_cast<int>(capacity / cell_);
  candidates_.clear();
}

void BestSubset::add(AdId ad, bool required, float value) {
  const Window window(problem_->ads[ad], *slot_, limit_);
  const auto size = static_cast<int>(std::min(problem_->ads[ad].length, capacity_ + cell_) / cell_);
  auto place = candidates_.insert(
      candidates_.end(),
      {ad, window.rank(), size, static_cast<int>(std::min(window.closes, capacity_) / cell_), value, required});
  for (; place != candidates_.begin() && (place - 1)->rank > place->rank; --place) std::iter_swap(place, place - 1);
}

std::optional<float> BestSubset::solve() {
  float total = std::numeric_limits<float>::min() * profit_sum;
  cells_ = 0;
  for (const Candidate& candidate : candidates_) {
    total += candidate.value;
    cells_ = std::max(cells_, candidate.closes);
  }
  scale_ = profit_sum / total;
  stride_ = cells_ + 1 + max_plus_overrun;
  table_.resize(std::max(table_.size(), (candidates_.size() + 1) * stride_));
  std::fill_n(&table_[candidates_.size() * stride_], stride_, 0);
  for (int k = size_of(candidates_) - 1; k >= 0; --k) {
    const Candidate& candidate = candidates_[k];
    std::int32_t* own = &table_[static_cast<std::size_t>(k) * stride_];
    const std::int32_t* next = row(k + 1);
    const int starts = std::max(0, candidate.closes - candidate.size + 1);
    if (candidate.required) {
      std::fill(std::copy_n(next + std::min(candidate.size, cells_), starts, own), own + stride_, does_not_fit);
    } else {
      max_plus({own, next, next + std::min(candidate.size, cells_), static_cast<std::int32_t>(candidate.value * scale_),
                starts, cells_ + 1});
    }
  }
  effort_->spend(6 + size_of(candidates_) * (3 + cells_ / 64));
  return row(0)[0] < 0 ? std::nullopt : std::optional{static_cast<float>(row(0)[0]) / scale_};
}

double BestSubset::at_most(float value) const {
  constexpr double float_rounding = 1e-6;
  const auto most_ads = std::min<std::int64_t>(size_of(candidates_), capacity_ / problem_->shortest);
  return (value + static_cast<double>(most_ads) / scale_) * (1 + float_rounding);
}

void BestSubset::list(std::vector<AdId>& ads) const {
  ads.clear();
  for (int k = 0, cell = 0; k < size_of(candidates_); ++k) {
    if (!candidates_[k].required && row(k)[cell] == row(k + 1)[cell]) continue;
    ads.push_back(candidates_[k].ad);
    cell += candidates_[k].size;
  }
}

}  // namespace spotplan::search

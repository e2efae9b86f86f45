#include "bounds/linear_prices.hpp"

#include <cmath>
#include <numeric>

namespace spotplan::search {

// Each ad gets a row that it be covered, and a further choice that covers it at the cost of its weight.
LinearPrices::LinearPrices(const Domains& domains, const std::vector<SideRow>& side_rows, Effort& effort)
    : effort_(&effort), choices_(domains.choices().size()) {
  const Question& question = domains.question();
  std::vector<SideRow> rows;
  double total_weight = 0;
  for (const Domains::LocalAd& local_ad : domains.ads()) {
    SideRow& row = rows.emplace_back(SideRow{.most = -1});
    for (int choice = local_ad.first_choice; choice < local_ad.end_choice; ++choice) {
      if (domains.choices()[choice].open) row.terms.push_back({choice, -1});
    }
    const Ad& ad = domains.problem().ads[local_ad.ad];
    if (!question.may_drop(ad)) {
      row.terms.push_back({size_of(choices_), -1});
      choices_.emplace_back();
    }
    const Weight weight = question.may_drop(ad) ? ad.weight : question.budget.weight + domains.problem().weight_step;
    choices_[question.may_drop(ad) ? local_ad.end_choice - 1 : size_of(choices_) - 1].constant =
        static_cast<float>(weight);
    total_weight += static_cast<double>(weight);
  }
  weight_scale_ = total_weight / size_of(rows);
  for (Unknown& choice : choices_) choice.constant /= static_cast<float>(weight_scale_);
  rows.insert(rows.end(), side_rows.begin(), side_rows.end());
  const std::size_t priced = rows.size();
  std::ranges::move(knapsack_rows_of(domains), std::back_inserter(rows));
  add_rows(rows);
  price_scales_.resize(priced);
}

// Rows are scaled to coefficients near 1, and each step is one over the sum of its row's or its column's.
void LinearPrices::add_rows(const std::vector<SideRow>& rows) {
  entry_end_.assign(choices_.size() + 1, 0);
  for (const SideRow& row : rows) {
    for (const SideRow::Term& term : row.terms) ++entry_end_[term.choice];
  }
  std::partial_sum(entry_end_.begin(), entry_end_.end(), entry_end_.begin());
  entries_.resize(entry_end_.back());
  for (const SideRow& row : rows) {
    double total = 1e-9;
    for (const SideRow::Term& term : row.terms) total += std::abs(term.coefficient);
    const double count = std::max(1, size_of(row.terms));
    const double scale = count / total;
    for (const SideRow::Term& term : row.terms) {
      entries_[--entry_end_[term.choice]] = {size_of(rows_), static_cast<float>(term.coefficient * scale)};
      choices_[term.choice].step += static_cast<float>(std::abs(term.coefficient) * scale);
    }
    rows_.push_back({.step = static_cast<float>(1 / count), .constant = static_cast<float>(row.most * scale)});
    price_scales_.push_back(scale * weight_scale_);
  }
  for (Unknown& choice : choices_) choice.step = choice.step > 0 ? 1 / choice.step : 0;
  effort_->spend(Work{3} * size_of(entries_));
}

void LinearPrices::pass() {
  const float pull = 1.0F / static_cast<float>(since_restart_ + 2);
  const auto move = [pull](Unknown& unknown, float slope) {
    unknown.value = std::max(0.0F, unknown.reflected + unknown.step * slope);
    const float beyond = 2 * unknown.value - unknown.reflected;
    unknown.reflected = beyond + pull * (unknown.anchor - beyond);
    return beyond;
  };
  sums_.assign(rows_.size(), 0);
  for (int c = 0; c < size_of(choices_); ++c) {
    const std::span<const Entry> own(entries_.begin() + entry_end_[c], entries_.begin() + entry_end_[c + 1]);
    float cost = choices_[c].constant;
    for (const Entry& entry : own) cost += entry.coefficient * rows_[entry.row].reflected;
    const float beyond = move(choices_[c], -cost);
    for (const Entry& entry : own) sums_[entry.row] += entry.coefficient * beyond;
  }
  for (std::size_t r = 0; r < rows_.size(); ++r) move(rows_[r], sums_[r] - rows_[r].constant);
  effort_->spend(1 + (size_of(entries_) + size_of(choices_)) / 5);
}

void LinearPrices::restart() {
  since_restart_ = 0;
  for (std::vector<Unknown>* unknowns : {&choices_, &rows_}) {
    for (Unknown& unknown : *unknowns) unknown.reflected = unknown.anchor = unknown.value;
  }
}

void LinearPrices::refine(int passes) {
  for (; passes > 0 && !effort_->used_up(); --passes) {
    pass();
    ++passes_;
    if (++since_restart_ >= 10 + passes_ / 3) restart();
  }
}

std::vector<double> LinearPrices::prices() const {
  std::vector<double> prices = price_scales_;
  for (std::size_t r = 0; r < prices.size(); ++r) prices[r] *= rows_[r].value;
  return prices;
}

}  // namespace spotplan::search

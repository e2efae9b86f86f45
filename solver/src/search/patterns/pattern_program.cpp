#include "search/patterns/pattern_program.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "support/random.hpp"

namespace spotplan::search {
namespace {

constexpr double least_gain = 1e-6;
constexpr double dearness = 10;
constexpr double least_element = 1e-7;
constexpr double negligible_value = 1e-6;

double squared_length_of_edge(std::span<const double> direction) {
  return std::transform_reduce(direction.begin(), direction.end(), direction.begin(), 1.0);
}

}  // namespace

// With no budget any positive costs will do, and those by length lead to full slots soonest. With one, an ad that may
// not be left out costs more than all of it.
PatternProgram::PatternProgram(const Problem& problem, const Classes& classes, const Question& question, Effort& effort)
    : problem_(&problem),
      classes_(&classes),
      limit_(question.limit),
      effort_(&effort),
      knapsack_(problem, effort, tuning::most_pattern_cells),
      inverse_(0, effort) {
  double total = 0;
  for (const std::vector<AdId>& ads : classes.of_ads) {
    const Ad& ad = problem.ads[ads.front()];
    const auto cost = question.budget.weight == 0 ? ad.length
                      : question.may_drop(ad)     ? ad.weight
                                                  : question.budget.weight + problem.weight_step;
    columns_.push_back({{{size_of(counts_), 1}}, static_cast<double>(cost)});
    counts_.push_back(size_of(ads));
    total += static_cast<double>(cost) * size_of(ads);
  }
  const double scale = std::reduce(counts_.begin(), counts_.end()) / std::max(total, 1.0);
  budget_ = static_cast<double>(question.budget.weight) * scale;
  for (Column& column : columns_) highest_cost_ = std::max(highest_cost_, column.cost *= scale);
  for (const Classes::OfSlots& own : classes.of_slots) {
    columns_.push_back({{{size_of(counts_), 1}}});
    counts_.push_back(size_of(own.slots));
  }
  // An ad may be covered too often, which keeps its price from going negative.
  for (int row = 0; row < size_of(classes.of_ads); ++row) columns_.push_back({{{row, -1}}});
  start_from_slacks();
}

void PatternProgram::start_from_slacks() {
  inverse_ = {size_of(counts_), *effort_};
  pivots_since_start_ = 0;
  basis_.assign(columns_.begin(), columns_.begin() + size_of(counts_));
  values_.assign(counts_.begin(), counts_.end());
  compute_prices();
}

void PatternProgram::compute_prices() {
  prices_.assign(counts_.size(), 0);
  for (int position = 0; position < size_of(basis_); ++position) {
    if (basis_[position].cost == 0) continue;
    inverse_.read_row(position, inverse_row_);
    for (const auto& [row, value] : inverse_row_) prices_[row] += basis_[position].cost * value;
  }
  for (Column& column : columns_) column.gain = gain_of(column);
  effort_->spend(size_of(columns_));
}

void PatternProgram::add_pattern(int slot_class, std::span<const AdId> ads) {
  Column& column = columns_.emplace_back(Column{.is_pattern = true});
  for (const AdId ad : ads) {
    const auto same = std::ranges::find(column.entries, classes_->class_of[ad], &SparseEntry::index);
    same == column.entries.end() ? column.entries.push_back({classes_->class_of[ad], 1}) : void(++same->value);
  }
  column.entries.push_back({slot_row(slot_class), 1});
  column.gain = gain_of(column);
}

void PatternProgram::suggest(const Sequences& sequences) {
  for (int number = 0; number < size_of(classes_->of_slots); ++number) {
    for (const SlotId slot : classes_->of_slots[number].slots) {
      if (!sequences[slot].empty()) add_pattern(number, sequences[slot]);
    }
  }
}

bool PatternProgram::is_within_counts(const Column& column) const {
  return !column.is_pattern || std::ranges::all_of(column.entries, [&](const SparseEntry& entry) {
    return entry.value <= counts_[entry.index];
  });
}

// The basis is kept. A column that would now be used a negative number of times is turned round and made so dear that
// the simplex method drives it out.
void PatternProgram::set_counts(const std::vector<int>& counts) {
  counts_ = counts;
  std::erase_if(columns_, [&](const Column& column) { return !is_within_counts(column); });
  effort_->spend(size_of(columns_));
  std::vector<SparseEntry> limits;
  for (int row = 0; row < size_of(counts); ++row) {
    if (counts[row] > 0) limits.push_back({row, static_cast<double>(counts[row])});
  }
  inverse_.solve(limits, values_);
  for (int position = 0; position < size_of(basis_); ++position) {
    if (values_[position] < -least_element) {
      Column turned{basis_[position].entries, dearness * highest_cost_ * size_of(basis_[position].entries)};
      for (SparseEntry& entry : turned.entries) entry.value = -entry.value;
      direction_.assign(values_.size(), 0);
      direction_[position] = -1;
      replace(position, std::move(turned));
    }
    values_[position] = std::abs(values_[position]);
  }
  compute_prices();
}

double PatternProgram::gain_of(const Column& column) const {
  double gain = -column.cost;
  for (const auto& [row, value] : column.entries) gain += prices_[row] * value;
  return gain;
}

// `none` if a knapsack is likely to find a much better one.
int PatternProgram::best_known_column() const {
  const double enough = std::max(least_gain, last_gain_ * tuning::least_share_of_last_gain);
  int best = none;
  double best_score = 0;
  double most_gain = 0;
  for (int number = 0; number < size_of(columns_); ++number) {
    const Column& column = columns_[number];
    most_gain = std::max(most_gain, column.gain);
    const double score = column.gain * std::abs(column.gain);
    if (score <= best_score * column.weight || column.gain <= least_gain) continue;
    best_score = score / column.weight;
    best = number;
  }
  effort_->spend(size_of(columns_) / 6);
  return most_gain > enough ? best : none;
}

// Every pivot reads all the columns, and a knapsack can find any of them again.
void PatternProgram::forget_poor_patterns() {
  const auto first = std::ranges::find_if(columns_, &Column::is_pattern);
  const std::ptrdiff_t kept = std::ssize(counts_) * 3 / 2;
  if (columns_.end() - first < kept * 3 / 2) return;
  std::stable_sort(first, columns_.end(), [](const Column& one, const Column& other) { return one.gain > other.gain; });
  effort_->spend(Work{10} * size_of(columns_));
  columns_.erase(first + kept, columns_.end());
}

// False if the bound is over the budget.
bool PatternProgram::generate_patterns() {
  const auto price_of = [&](int row) { return static_cast<float>(std::clamp(prices_[row], 0.0, columns_[row].cost)); };
  double bound = 0;
  for (int row = 0; row < size_of(classes_->of_ads); ++row) bound += static_cast<double>(price_of(row)) * counts_[row];
  constexpr double rounding = 1e-6;
  bound *= 1 - rounding;
  forget_poor_patterns();
  last_gain_ = 0;
  for (int number = 0; number < size_of(classes_->of_slots); ++number) {
    const Classes::OfSlots& own = classes_->of_slots[number];
    if (counts_[slot_row(number)] == 0) continue;
    knapsack_.start(own.slots.front(), limit_, own.capacity);
    for (const int row : own.ad_classes) {
      const std::vector<AdId>& ads = classes_->of_ads[row];
      const float price = price_of(row);
      if (price < least_element) {
        bound -= static_cast<double>(price) * counts_[row];
        continue;
      }
      const auto copies = std::min<std::int64_t>(counts_[row], own.capacity / problem_->ads[ads.front()].length);
      for (const AdId ad : std::span(ads).first(copies)) knapsack_.offer(ad, price);
    }
    bound -= knapsack_.at_most(*knapsack_.solve()) * counts_[slot_row(number)];
    knapsack_.list(ads_);
    add_pattern(number, ads_);
    Column& column = columns_.back();
    last_gain_ = std::max(last_gain_, column.gain);
    if (column.gain <= least_gain) {
      columns_.pop_back();
    } else if (classes_->of_slots.size() > 1) {
      inverse_.solve(column.entries, direction_);
      column.weight = squared_length_of_edge(direction_);
      effort_->spend(size_of(direction_) / 12);
    }
  }
  return !(bound > budget_ * (1 + rounding));
}

void PatternProgram::replace(int position, Column column) {
  inverse_.read_row(position, inverse_row_);
  inverse_.pivot(position, direction_, inverse_row_, nullptr);
  basis_[position] = std::move(column);
  ++pivots_since_start_;
}

void PatternProgram::update_gains(double price_step, double weight) {
  dense_row_.assign(counts_.size(), 0);
  for (const auto& [row, value] : inverse_row_) {
    prices_[row] -= price_step * value;
    dense_row_[row] = value;
  }
  Work entries = 0;
  for (Column& column : columns_) {
    double element = 0;
    for (const auto& [row, value] : column.entries) element += dense_row_[row] * value;
    entries += size_of(column.entries);
    column.gain -= price_step * element;
    column.weight = std::max(column.weight * tuning::edge_weight_decay, element * element * weight);
  }
  effort_->spend(entries / 10 + size_of(columns_) / 4);
}

// Harris's ratio test. False if rounding errors leave no row to pivot on.
bool PatternProgram::enter(int column) {
  inverse_.solve(columns_[column].entries, direction_);
  double longest_step = std::numeric_limits<double>::infinity();
  for (std::size_t k = 0; k < basis_.size(); ++k) {
    if (direction_[k] > least_element) longest_step = std::min(longest_step, (values_[k] + 1e-9) / direction_[k]);
  }
  int position = none;
  double steepest = least_element;
  for (int k = 0; k < size_of(basis_); ++k) {
    if (direction_[k] <= steepest || values_[k] > longest_step * direction_[k]) continue;
    steepest = direction_[k];
    position = k;
  }
  if (position == none) return false;
  const double step = values_[position] / steepest;
  for (std::size_t k = 0; k < basis_.size(); ++k) values_[k] = std::max(0.0, values_[k] - step * direction_[k]);
  values_[position] = step;
  const double price_step = gain_of(columns_[column]) / steepest;
  const double weight = squared_length_of_edge(direction_) / (steepest * steepest);
  replace(position, columns_[column]);
  if (column < size_of(counts_)) inverse_.note_slack(column, position);
  update_gains(price_step, weight);
  columns_[column].gain = 0;
  columns_[column].weight = std::max(1.0, weight);
  effort_->spend(10 + size_of(basis_) / 2);
  return true;
}

Answer PatternProgram::solve() {
  while (!effort_->used_up()) {
    double cost = 0;
    for (std::size_t k = 0; k < basis_.size(); ++k) cost += basis_[k].cost * values_[k];
    if (cost <= budget_ + negligible_value) return Answer::yes;
    int column = best_known_column();
    if (column == none) {
      if (!generate_patterns()) return Answer::no;
      column = best_known_column();
      if (column == none) return Answer::yes;
    }
    if (!enter(column) || pivots_since_start_ > tuning::pivots_between_fresh_starts) start_from_slacks();
  }
  return Answer::unknown;
}

std::vector<std::pair<double, const Pattern*>> PatternProgram::solution() const {
  std::vector<std::pair<double, const Pattern*>> used;
  for (std::size_t k = 0; k < basis_.size(); ++k) {
    if (basis_[k].is_pattern && values_[k] > negligible_value) used.emplace_back(values_[k], &basis_[k].entries);
  }
  return used;
}

std::vector<AdId> PatternProgram::priced_ads() const {
  std::vector<AdId> ads;
  for (const AdId ad : problem_->counted_ads()) {
    if (prices_[classes_->class_of[ad]] > 0) ads.push_back(ad);
  }
  return ads;
}

}  // namespace spotplan::search

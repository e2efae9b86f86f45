#include "bounds/dual_simplex.hpp"

#include <cmath>
#include <limits>
#include <numeric>

#include "bounds/add_multiple.hpp"

namespace spotplan::search {
namespace {

constexpr double primal_tolerance = 1e-7;
constexpr double dual_tolerance = 1e-9;
constexpr double least_pivot = 1e-6;
constexpr double perturbation = 1e-6;  // Most costs are zero, and ties would stall the method.
constexpr double most_shift = 100;     // Of a cost, in perturbations.
constexpr double unbounded = std::numeric_limits<double>::infinity();

double squared_length(std::span<const SparseEntry> row) {
  double sum = 0;
  for (const SparseEntry& entry : row) sum += entry.value * entry.value;
  return sum;
}

}  // namespace

DualSimplex::DualSimplex(const LinearModel& model, Effort& effort)
    : model_(&model),
      effort_(&effort),
      inverse_(0, effort),
      model_columns_(model.variables.size()),
      columns_(model.variables.size()),
      upper_(model.variables.size(), 1) {
  for (const LinearModel::Variable& variable : model.variables)
    cost_scale_ = std::max(cost_scale_, static_cast<double>(variable.cost));
  largest_shift_ = model.budget == 0 ? 1 : most_shift * perturbation;
  for (const LinearModel::Variable& variable : model.variables)
    costs_.push_back(static_cast<double>(variable.cost) / cost_scale_ +
                     perturbation *
                         (1 + random_.fraction() +
                          (variable.is_preferred || variable.slot == none ? 0 : tuning::preference_for_the_guide)));
  cutoff_ = static_cast<double>(model.budget) / cost_scale_ + (3 * perturbation + largest_shift_) * model.units();

  start_from_slacks();
  for (int unit = 0; unit < model.units(); ++unit) {
    std::vector<SparseEntry> entries;
    for (const int variable : model.variables_of(unit)) entries.push_back({variable, 1});
    add_row(std::move(entries), 1, none);
  }
}

// A unit's row is an equation, so its slack stays at zero.
void DualSimplex::add_row(std::vector<SparseEntry> entries, double most, int model_row) {
  const double scale = model_row == none ? 1 : 1 / largest_coefficients_[model_row];
  inverse_row_.clear();
  for (auto& [variable, value] : entries) {
    value *= scale;
    if (position_[variable] != none) inverse_row_.push_back({position_[variable], value});
  }
  inverse_.add_row(inverse_row_);
  const int slack = size_of(columns_);
  entries.push_back({slack, 1});
  columns_.emplace_back();
  costs_.push_back(0);
  reduced_costs_.push_back(0);
  upper_.push_back(model_row == none ? 0 : unbounded);
  at_upper_.push_back(0);
  position_.push_back(size_of(basic_));
  basic_.push_back(slack);
  for (const auto& [column, value] : entries) columns_[column].push_back({size_of(rows_), value});
  effort_->spend(10 + size_of(entries));
  rows_.push_back(std::move(entries));
  limits_.push_back(most * scale);
  row_scales_.push_back(scale);
  model_rows_.push_back(model_row);
  if (model_row != none) slack_of_[model_row] = slack;

  inverse_.read_row(position_.back(), inverse_row_);
  edge_weights_.push_back(squared_length(inverse_row_));
}

void DualSimplex::add_model_row(int row) {
  std::vector<SparseEntry> entries;
  entries.reserve(model_->rows[row].terms.size() + 1);
  for (const auto& [variable, coefficient] : model_->rows[row].terms)
    entries.push_back({variable, static_cast<double>(coefficient)});
  add_row(std::move(entries), static_cast<double>(model_->rows[row].most), row);
}

bool DualSimplex::add_broken_rows() {
  for (int row = size_of(slack_of_); row < size_of(model_->rows); ++row) {
    slack_of_.push_back(none);
    double& largest = largest_coefficients_.emplace_back(1);
    for (const auto& [variable, coefficient] : model_->rows[row].terms) {
      model_columns_[variable].push_back({row, static_cast<double>(coefficient)});
      largest = std::max(largest, std::abs(static_cast<double>(coefficient)));
    }
    effort_->spend(size_of(model_->rows[row].terms));
  }
  product_.assign(slack_of_.size(), 0);
  for (int variable = 0; variable < size_of(model_columns_); ++variable) {
    const double share = value(variable);
    if (share <= 0) continue;
    for (const auto& [row, coefficient] : model_columns_[variable]) product_[row] += share * coefficient;
    effort_->spend(size_of(model_columns_[variable]) / 8);
  }
  std::vector<std::pair<double, int>> broken;
  for (int row = 0; row < size_of(slack_of_); ++row) {
    const double excess = (product_[row] - static_cast<double>(model_->rows[row].most)) / largest_coefficients_[row];
    if (slack_of_[row] == none && excess > primal_tolerance) broken.emplace_back(-excess, row);
  }
  effort_->spend((size_of(model_columns_) + size_of(slack_of_)) / 4);
  std::ranges::sort(broken);
  broken.resize(std::min<std::size_t>(broken.size(), tuning::most_rows_joining_at_once));
  for (const auto& [excess, row] : broken) add_model_row(row);
  return !broken.empty();
}

void DualSimplex::drop_loose_rows() {
  DualSimplex fresh(*model_, *effort_);
  fresh.slack_of_.assign(slack_of_.size(), none);
  fresh.largest_coefficients_ = std::move(largest_coefficients_);
  fresh.model_columns_ = std::move(model_columns_);
  std::vector<int> old_columns(columns_.size());
  std::iota(old_columns.begin(), old_columns.end(), 0);
  old_columns.resize(fresh.columns_.size());
  for (int row = 0; row < size_of(slack_of_); ++row) {
    if (!is_tight(row)) continue;
    fresh.add_model_row(row);
    old_columns.push_back(slack_of_[row]);
  }
  for (const int column : basic_) {
    if (column < size_of(model_->variables)) fresh.reduced_costs_[column] = fresh.costs_[column] = costs_[column];
  }
  fresh.compute_values();
  for (int variable = 0; variable < size_of(model_->variables); ++variable) {
    fresh.upper_[variable] = upper_[variable];
    if (position_[variable] == none) continue;
    fresh.inverse_.solve(fresh.columns_[variable], fresh.direction_);
    int position = none;
    double steepest = least_pivot;
    for (int k = 0; k < size_of(fresh.basic_); ++k) {
      if (std::abs(fresh.direction_[k]) <= steepest || position_[old_columns[fresh.basic_[k]]] != none) continue;
      steepest = std::abs(fresh.direction_[k]);
      position = k;
    }
    if (position != none) {
      fresh.inverse_.read_row(position, fresh.inverse_row_);
      fresh.compute_pivot_row();
    }
    if (position == none || !fresh.pivot(position, variable)) {
      fresh.start_from_slacks();
      break;
    }
  }
  std::ranges::fill(fresh.at_upper_, 0);
  *this = std::move(fresh);
}

void DualSimplex::start_from_slacks() {
  inverse_ = {size_of(rows_), *effort_};
  pivots_since_start_ = 0;
  reduced_costs_ = costs_;
  at_upper_.assign(columns_.size(), 0);
  position_.assign(columns_.size(), none);
  basic_.resize(rows_.size());
  std::iota(basic_.begin(), basic_.end(), size_of(model_->variables));
  for (int position = 0; position < size_of(basic_); ++position) position_[basic_[position]] = position;
  edge_weights_.assign(rows_.size(), 1);
}

inline void DualSimplex::note_freedom(int column) {
  freedom_[column] = static_cast<int>(position_[column] == none && upper_[column] > 0) * (1 - 2 * at_upper_[column]);
}

void DualSimplex::compute_values() {
  product_ = limits_;
  objective_ = 0;
  for (int variable = 0; variable < size_of(model_->variables); ++variable) {
    double& reduced = reduced_costs_[variable];
    if (reduced < -dual_tolerance && upper_[variable] > 0 && at_upper_[variable] == 0) {
      // Where only the perturbation speaks for a variable, it is changed so that the last solution stands.
      const double shift = perturbation * (1 + random_.fraction()) - reduced;
      if (costs_[variable] + shift - static_cast<double>(model_->variables[variable].cost) / cost_scale_ <
          largest_shift_) {
        costs_[variable] += shift;
        reduced += shift;
      }
    }
    const bool wants_upper = reduced < -dual_tolerance || (at_upper_[variable] != 0 && reduced <= dual_tolerance);
    at_upper_[variable] = static_cast<char>(position_[variable] == none && upper_[variable] > 0 && wants_upper);
    if (at_upper_[variable] == 0) continue;
    objective_ += costs_[variable];
    for (const auto& [row, value] : columns_[variable]) product_[row] -= value;
  }
  freedom_.resize(columns_.size());
  for (int column = 0; column < size_of(columns_); ++column) note_freedom(column);
  inverse_row_.clear();
  for (int row = 0; row < size_of(rows_); ++row) {
    if (product_[row] != 0) inverse_row_.push_back({row, product_[row]});
  }
  inverse_.solve(inverse_row_, basic_values_);
  for (int position = 0; position < size_of(basic_); ++position)
    objective_ += costs_[basic_[position]] * basic_values_[position];
  effort_->spend(size_of(columns_) / 3);
}

// Negative below zero, and positive above the upper bound.
inline double DualSimplex::violation_at(int position) const {
  const double value = basic_values_[position];
  return std::min(value, 0.0) + std::max(value - upper_[basic_[position]], 0.0);
}

int DualSimplex::choose_leaving() const {
  int chosen = none;
  double best = 0;
  for (int position = 0; position < size_of(basic_); ++position) {
    const double violation = violation_at(position);
    if (violation * violation <= best * edge_weights_[position] + primal_tolerance * primal_tolerance) continue;
    best = violation * violation / edge_weights_[position];
    chosen = position;
  }
  return chosen;
}

void DualSimplex::compute_pivot_row() {
  pivot_row_.assign(columns_.size(), 0);
  Work entries = 0;
  for (const auto& [row, factor] : inverse_row_) {
    for (const auto& [column, value] : rows_[row]) pivot_row_[column] += factor * value;
    entries += size_of(rows_[row]);
  }
  effort_->spend(entries / 10 + size_of(columns_) / 4 + size_of(rows_) / 3);
}

// Harris's ratio test: among the columns that nearly tie, the one with the largest pivot.
int DualSimplex::choose_entering(double sign) {
  compute_pivot_row();
  const auto room_of = [&](int column) { return std::max(0.0, freedom_[column] * reduced_costs_[column]); };
  // Without a branch, as which columns qualify is hard to predict.
  candidates_.resize(columns_.size() + 1);
  std::size_t count = 0;
  for (int column = 0; column < size_of(columns_); ++column) {
    candidates_[count] = column;
    count += static_cast<std::size_t>(sign * freedom_[column] * pivot_row_[column] > least_pivot);
  }
  const std::span<const int> candidates(candidates_.data(), count);
  double longest_step = unbounded;
  for (const int column : candidates)
    longest_step = std::min(longest_step, (room_of(column) + dual_tolerance) / std::abs(pivot_row_[column]));
  int chosen = none;
  double steepest = 0;
  for (const int column : candidates) {
    const double slope = std::abs(pivot_row_[column]);
    if (room_of(column) > longest_step * slope || slope <= steepest) continue;
    steepest = slope;
    chosen = column;
  }
  return chosen;
}

// False if rounding errors have grown too large.
bool DualSimplex::pivot(int position, int entering) {
  inverse_.solve(columns_[entering], direction_);
  const double element = direction_[position];
  if (std::abs(element - pivot_row_[entering]) > 1e-5 * std::abs(element)) return false;
  const int leaving = basic_[position];
  const double violation = violation_at(position);
  const double dual_step = reduced_costs_[entering] / element;
  const double primal_step = violation / element;
  objective_ += dual_step * violation;
  add_multiple(reduced_costs_, -dual_step, pivot_row_.data());
  reduced_costs_[entering] = 0;

  const double weight = squared_length(inverse_row_);
  inverse_.pivot(position, direction_, inverse_row_, &product_);
  constexpr double least_weight = 1e-4;
  for (std::size_t k = 0; k < basic_.size(); ++k) {
    const double ratio = direction_[k] * (1 / element);
    basic_values_[k] -= primal_step * direction_[k];
    edge_weights_[k] = std::max(least_weight, edge_weights_[k] + ratio * (ratio * weight - 2 * product_[k]));
  }
  basic_values_[position] = at_upper_[entering] + primal_step;
  edge_weights_[position] = std::max(least_weight, weight / (element * element));
  at_upper_[entering] = 0;
  at_upper_[leaving] = static_cast<char>(violation > 0 && upper_[leaving] > 0);
  position_[leaving] = none;
  position_[entering] = position;
  basic_[position] = entering;
  note_freedom(leaving);
  note_freedom(entering);
  if (const int row = entering - size_of(model_->variables); row >= 0) inverse_.note_slack(row, position);
  ++pivots_since_start_;
  return true;
}

DualSimplex::Result DualSimplex::solve(int most_pivots) {
  if (pivots_since_start_ > tuning::pivots_between_fresh_bases) drop_loose_rows();
  ray_sign_ = 0;
  compute_values();
  for (int pivots = 0; objective_ <= cutoff_; ++pivots) {
    const int position = choose_leaving();
    if (position == none) {
      if (!add_broken_rows()) return Result::solved;
      compute_values();
      continue;
    }
    if (pivots >= most_pivots || effort_->used_up()) return Result::unfinished;
    const double sign = violation_at(position) > 0 ? 1 : -1;
    inverse_.read_row(position, inverse_row_);
    const int entering = choose_entering(sign);
    if (entering == none) {
      ray_sign_ = -sign;
      return Result::infeasible;
    }
    if (pivot(position, entering)) continue;
    start_from_slacks();
    compute_values();
  }
  return Result::over_budget;
}

std::vector<SparseEntry> DualSimplex::prices() const {
  std::vector<SparseEntry> prices;
  for (int row = model_->units(); row < size_of(rows_); ++row) {
    const int slack = size_of(model_->variables) + row;
    const double price = ray_sign_ == 0 ? reduced_costs_[slack] * cost_scale_ : ray_sign_ * pivot_row_[slack];
    if (price > 0 && std::isfinite(price)) prices.push_back({model_rows_[row], price * row_scales_[row]});
  }
  return prices;
}

DualSimplex::Multiples DualSimplex::tableau_multiples(int variable) {
  Multiples multiples;
  inverse_.read_row(position_[variable], inverse_row_);
  for (const auto& [row, value] : inverse_row_) {
    row < model_->units() ? multiples.of_units.push_back({row, value})
                          : multiples.of_rows.push_back({model_rows_[row], value * row_scales_[row]});
  }
  return multiples;
}

}  // namespace spotplan::search

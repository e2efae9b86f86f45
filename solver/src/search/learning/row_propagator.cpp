#include "search/learning/row_propagator.hpp"

#include <algorithm>

namespace spotplan::search {

RowPropagator::RowPropagator(const LinearModel& model, ClauseSolver& solver, Effort& effort)
    : solver_(&solver), effort_(&effort), rows_of_(2 * model.variables.size()) {
  for (int unit = 0; unit < model.units(); ++unit) add_row(model.one_choice_of(unit));
  LinearModel::Row budget{.most = model.budget};
  for (int variable = 0; variable < size_of(model.variables); ++variable) {
    if (const Weight cost = model.variables[variable].cost; cost > 0) budget.terms.push_back({variable, cost});
  }
  add_row(budget);
  for (const LinearModel::Row& row : model.rows) add_row(row);
}

void RowPropagator::add_row(const LinearModel::Row& source) {
  Row row{.most = source.most};
  for (const auto& [variable, coefficient] : source.terms) {
    const Literal literal = coefficient > 0 ? Literal::taken(variable) : Literal::closed(variable);
    row.uses.push_back({literal, std::abs(coefficient)});
    row.most += std::max<std::int64_t>(0, -coefficient);
    rows_of_[literal.code()].emplace_back(size_of(rows_), std::abs(coefficient));
  }
  std::ranges::stable_sort(row.uses, std::greater{}, &Use::amount);
  row.room = row.most;
  effort_->spend(Work{4} * size_of(row.uses));
  rows_.push_back(std::move(row));
}

void RowPropagator::go_back_to(int position) {
  for (; size_of(counted_) > position; counted_.pop_back()) {
    for (const auto& [row, amount] : rows_of_[counted_.back().code()]) rows_[row].room += amount;
  }
}

void RowPropagator::list_uses_over(const Row& row, std::int64_t amount, int before,
                                   std::vector<Literal>& causes) const {
  effort_->spend(1 + size_of(row.uses) / 6);
  for (const Use& use : row.uses) amount -= solver_->always_holds(use.literal) ? use.amount : 0;
  for (auto use = row.uses.begin(); amount >= 0; ++use) {
    if (!solver_->held_before(use->literal, before) || solver_->always_holds(use->literal)) continue;
    causes.push_back(use->literal);
    amount -= use->amount;
  }
}

bool RowPropagator::propagate_row(int number, std::vector<Literal>& conflict) {
  const Row& row = rows_[number];
  if (row.room < 0) {
    conflict.clear();
    list_uses_over(row, row.most, size_of(solver_->trail()), conflict);
    return false;
  }
  auto use = row.uses.begin();
  for (; use != row.uses.end() && use->amount > row.room; ++use) {
    if (solver_->is_undecided(use->literal.variable())) solver_->imply(~use->literal, this, number);
  }
  effort_->spend(1 + (use - row.uses.begin()) / 4);
  return true;
}

bool RowPropagator::propagate(std::vector<Literal>& conflict) {
  while (rows_seen_once_ < size_of(rows_)) {
    if (!propagate_row(rows_seen_once_++, conflict)) return false;
  }
  while (counted_.size() < solver_->trail().size()) {
    const Literal literal = counted_.emplace_back(solver_->trail()[counted_.size()]);
    for (const auto& [row, amount] : rows_of_[literal.code()]) rows_[row].room -= amount;
    for (const auto& [row, amount] : rows_of_[literal.code()]) {
      if (!propagate_row(row, conflict)) return false;
    }
  }
  return true;
}

void RowPropagator::explain(Literal literal, int note, std::vector<Literal>& causes) {
  const auto& rows = rows_of_[(~literal).code()];
  const std::int64_t amount = std::ranges::find(rows, note, &std::pair<int, std::int64_t>::first)->second;
  list_uses_over(rows_[note], rows_[note].most - amount, solver_->position_of(literal), causes);
}

}  // namespace spotplan::search

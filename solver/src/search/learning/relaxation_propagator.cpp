#include "search/learning/relaxation_propagator.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "bounds/rounding_cuts.hpp"
#include "model/invariant.hpp"

namespace spotplan::search {

RelaxationPropagator::RelaxationPropagator(LinearModel& model, ClauseSolver& solver, Effort& effort)
    : model_(&model), solver_(&solver), effort_(&effort), simplex_(model, effort), cliques_(model, effort) {}

void RelaxationPropagator::go_back_to(int position) {
  while (!charges_.empty() && charges_.back().position >= position) charges_.pop_back();
  is_solved_ = false;
}

bool RelaxationPropagator::solution_stands() const {
  constexpr double rounding = 1e-6;
  effort_->spend(size_of(solver_->trail()) / 8);
  return is_solved_ && std::ranges::none_of(solver_->trail(), [&](Literal literal) {
           return !literal.is_taking() && value(literal.variable()) > rounding;
         });
}

RelaxationPropagator::Charges RelaxationPropagator::charge(bool with_costs) {
  Charges charges{.spare = with_costs ? static_cast<double>(model_->budget) : 0, .position = size_of(solver_->trail())};
  charges.of_variable.reserve(model_->variables.size());
  for (const LinearModel::Variable& variable : model_->variables)
    charges.of_variable.push_back(with_costs ? static_cast<double>(variable.cost) : 0);
  double magnitude = 1 + charges.spare;
  for (const auto& [row, price] : simplex_.prices()) {
    const auto& [terms, most] = model_->rows[row];
    for (const auto& [variable, coefficient] : terms) {
      charges.of_variable[variable] += price * static_cast<double>(coefficient);
      magnitude += price * std::abs(static_cast<double>(coefficient));
    }
    charges.spare += price * static_cast<double>(most);
    magnitude += price * std::abs(static_cast<double>(most));
    effort_->spend(size_of(terms) / 8);
  }
  constexpr double rounding = 1e-11;
  charges.spare += rounding * magnitude;
  for (int unit = 0; unit < model_->units(); ++unit) {
    double least = std::numeric_limits<double>::infinity();
    for (const int variable : model_->variables_of(unit)) {
      if (!solver_->holds(Literal::closed(variable))) least = std::min(least, charges.of_variable[variable]);
    }
    charges.spare -= charges.least.emplace_back(least);
  }
  effort_->spend(size_of(model_->variables) / 2);
  return charges;
}

// The units whose least charge has risen least since the root are left out of the cause, while the excess lasts.
void RelaxationPropagator::list_causes(const Charges& charges, int skipped_unit, double excess,
                                       std::vector<Literal>& causes) {
  rises_.clear();
  for (int unit = 0; unit < model_->units(); ++unit) {
    double at_root = charges.least[unit];
    for (const int variable : model_->variables_of(unit)) {
      if (charges.of_variable[variable] < at_root && !solver_->always_holds(Literal::closed(variable)))
        at_root = charges.of_variable[variable];
    }
    if (unit != skipped_unit && at_root < charges.least[unit]) rises_.emplace_back(charges.least[unit] - at_root, unit);
  }
  std::ranges::sort(rises_);
  effort_->spend(size_of(model_->variables) / 5 + Work{4} * size_of(rises_));
  auto rise = rises_.begin();
  for (; rise != rises_.end() && rise->first < excess; ++rise) excess -= rise->first;
  const double waived = excess / (1 + static_cast<double>(rises_.end() - rise));
  for (; rise != rises_.end(); ++rise) {
    for (const int variable : model_->variables_of(rise->second)) {
      if (charges.of_variable[variable] < charges.least[rise->second] - waived)
        causes.push_back(Literal::closed(variable));
    }
  }
}

bool RelaxationPropagator::propagate(std::vector<Literal>& conflict) {
  if (solution_stands()) return true;
  for (int variable = 0; variable < size_of(model_->variables); ++variable)
    simplex_.set_open(variable, !solver_->holds(Literal::closed(variable)));
  const DualSimplex::Result result =
      simplex_.solve(solver_->level() == 0 ? tuning::most_pivots_at_the_root : tuning::most_pivots_at_a_node);
  is_solved_ = result == DualSimplex::Result::solved;
  const bool with_costs = result != DualSimplex::Result::infeasible;
  if (with_costs && model_->budget == 0) return true;

  Charges charges = charge(with_costs);
  if (charges.spare < 0) {
    conflict.clear();
    list_causes(charges, none, -charges.spare, conflict);
    return false;
  }
  for (int variable = 0; variable < size_of(model_->variables); ++variable) {
    const double extra = charges.of_variable[variable] - charges.least[model_->variables[variable].unit];
    if (extra > charges.spare && solver_->is_undecided(variable))
      solver_->imply(Literal::closed(variable), this, size_of(charges_));
  }
  if (size_of(solver_->trail()) > charges.position) charges_.push_back(std::move(charges));
  return true;
}

bool RelaxationPropagator::add_cuts() {
  if (!is_solved_) return false;
  for (int variable = 0; variable < size_of(model_->variables); ++variable)
    simplex_.set_open(variable, !solver_->always_holds(Literal::closed(variable)));
  std::vector<LinearModel::Row> cuts = cliques_.find(simplex_);
  if (size_of(cuts) < tuning::enough_clique_cuts)
    std::ranges::move(rounding_cuts(*model_, simplex_, random_, *effort_), std::back_inserter(cuts));
  if (cuts.empty()) return false;
  if (++cut_rounds_ % tuning::cut_rounds_between_drops == 0) simplex_.drop_loose_rows();
  for (LinearModel::Row& cut : cuts) {
    invariant("a cut excludes the known schedule", [&] {
      std::int64_t sum = 0;
      for (const auto& [variable, coefficient] : cut.terms) sum += solver_->known_takes(variable) ? coefficient : 0;
      return sum <= cut.most || !solver_->has_known();
    });
    model_->rows.push_back(std::move(cut));
  }
  is_solved_ = false;
  return true;
}

void RelaxationPropagator::explain(Literal literal, int note, std::vector<Literal>& causes) {
  const Charges& charges = charges_[note];
  const int unit = model_->variables[literal.variable()].unit;
  list_causes(charges, unit, charges.of_variable[literal.variable()] - charges.least[unit] - charges.spare, causes);
}

}  // namespace spotplan::search

#include "bounds/linear_model.hpp"

#include <bitset>
#include <cmath>
#include <map>
#include <numeric>

#include "bounds/share_rows.hpp"
#include "bounds/side_rows.hpp"
#include "model/conflicts.hpp"

namespace spotplan::search {
namespace {

using ModelRow = LinearModel::Row;
using ModelTerm = LinearModel::Term;

class ModelMaker {
 public:
  ModelMaker(const Domains& domains, Effort& effort)
      : domains_(domains), problem_(domains.problem()), effort_(effort), variable_of_(domains.choices().size(), none) {}

  LinearModel make() {
    model_.budget = domains_.question().budget.weight;
    add_variables();
    for (const SideRow& row : side_rows_of(domains_)) add_row(row);
    for (const SideRow& row : knapsack_rows_of(domains_)) add_row(row);
    for (ModelRow& row : add_share_thresholds(problem_, model_)) add_row(std::move(row));
    for (const SlotId slot : problem_.slots.ids()) add_neighbour_rows(slot);
    std::ranges::sort(model_.rows);
    model_.rows.erase(std::unique(model_.rows.begin(), model_.rows.end()), model_.rows.end());
    for (int variable = 0; variable < size_of(model_.variables); ++variable) add_exclusions(variable);
    return std::move(model_);
  }

 private:
  void add_variables() {
    Sequencer sequencer(problem_, effort_);
    model_.variables_in.resize(problem_.slots.size());
    for (const Domains::LocalAd& local : domains_.ads()) {
      if (!problem_.leads_its_unit(local.ad)) continue;
      const std::span<const AdId> unit = problem_.unit_of(local.ad);
      for (int choice = local.first_choice; choice < local.end_choice; ++choice) {
        const SlotId slot = domains_.slot_of(choice);
        if (!domains_.choices()[choice].open) continue;
        if (slot != none && !sequencer.could_hold(slot, unit, domains_.question().limit)) continue;
        const int variable = variable_of_[choice] = size_of(model_.variables);
        for (const AdId partner : unit.subspan(1)) variable_of_[domains_.choice_of(partner, slot)] = variable;
        if (slot != none) model_.variables_in[slot].push_back(variable);
        model_.variables.push_back({model_.units(), local.ad, slot, slot == none ? loss_of(problem_, unit).weight : 0});
      }
      model_.unit_begin.push_back(size_of(model_.variables));
    }
  }

  // Rounding a coefficient down only allows more, and a whole sum keeps a limit that is rounded down.
  void add_row(const SideRow& side_row) {
    constexpr double rounding = 1e-6;
    ModelRow row{.most = static_cast<std::int64_t>(std::floor(side_row.most + rounding))};
    for (const auto& [choice, coefficient] : side_row.terms) {
      if (variable_of_[choice] != none && coefficient >= 1)
        row.terms.push_back({variable_of_[choice], static_cast<std::int64_t>(coefficient)});
    }
    add_row(std::move(row));
  }

  void add_row(ModelRow row) {
    effort_.spend(Work{4} * size_of(row.terms));
    merge_terms(row.terms);
    if (!can_bind(row)) return;
    tighten(row);
    model_.rows.push_back(std::move(row));
  }

  static void merge_terms(std::vector<ModelTerm>& terms) {
    std::ranges::sort(terms);
    std::size_t kept = 0;
    for (const ModelTerm& term : terms) {
      if (kept > 0 && terms[kept - 1].variable == term.variable) {
        terms[kept - 1].coefficient += term.coefficient;
      } else {
        terms[kept++] = term;
      }
    }
    terms.resize(kept);
  }

  [[nodiscard]] int unit_of(const ModelTerm& term) const { return model_.variables[term.variable].unit; }

  [[nodiscard]] bool can_bind(const ModelRow& row) const {
    std::int64_t most = 0;
    for (auto term = row.terms.begin(); term != row.terms.end();) {
      std::int64_t largest = 0;
      for (const int unit = unit_of(*term); term != row.terms.end() && unit_of(*term) == unit; ++term)
        largest = std::max(largest, term->coefficient);
      most += largest;
    }
    return most > row.most;
  }

  // Divides by the common divisor, and lowers the limit to the largest sum that a term of each unit can reach.
  void tighten(ModelRow& row) {
    std::int64_t divisor = 0;
    for (const ModelTerm& term : row.terms) divisor = std::gcd(divisor, term.coefficient);
    if (divisor == 0 || row.most < 0) return;
    for (ModelTerm& term : row.terms) term.coefficient /= divisor;
    row.most /= divisor;
    std::bitset<tuning::most_subset_cells> sums{1};
    if (row.most < 2 || row.most >= std::ssize(sums)) return;
    for (auto term = row.terms.begin(); term != row.terms.end() && !sums[row.most];) {
      const auto before = sums;
      for (const int unit = unit_of(*term); term != row.terms.end() && unit_of(*term) == unit; ++term)
        sums |= before << term->coefficient;
    }
    while (!sums[row.most]) --row.most;
  }

  // Those that may not be neighbours need another ad between each two. Linked ones count as one of them, and their
  // partners as others.
  void add_neighbour_rows(SlotId slot) {
    std::map<int, std::vector<int>> by_group;
    for (const int variable : model_.variables_in[slot]) {
      for (const AdId ad : problem_.unit_of(model_.variables[variable].ad)) {
        for (const Membership& membership : problem_.on(ad).not_next_to) by_group[membership.group].push_back(variable);
      }
    }
    for (const auto& [group, members] : by_group) {
      if (members.front() == members.back()) continue;
      ModelRow& row = model_.rows.emplace_back(ModelRow{.most = 1});
      for (const int variable : model_.variables_in[slot]) {
        const auto in_group = std::ranges::count(members, variable);
        const auto others = std::ssize(problem_.unit_of(model_.variables[variable].ad)) - in_group;
        if (const auto coefficient = std::min<std::int64_t>(in_group, 1) - others; coefficient != 0)
          row.terms.push_back({variable, coefficient});
      }
    }
  }

  void add_exclusions(int variable) {
    const LinearModel::Variable& own = model_.variables[variable];
    if (own.slot == none || !problem_.has_conflicts) return;
    const auto add_in = [&](SlotId slot, Ms distance) {
      effort_.spend(size_of(model_.variables_in[slot]) / 2);
      for (const int other : model_.variables_in[slot]) {
        if (other >= model_.unit_begin[own.unit]) break;
        if (units_conflict(own.ad, model_.variables[other].ad, distance))
          model_.exclusions.emplace_back(variable, other);
      }
      return false;
    };
    Ms reach = 0;
    for (const AdId ad : problem_.unit_of(own.ad)) reach = std::max(reach, problem_.on(ad).reach);
    add_in(own.slot, -1);
    any_slot_within(problem_, own.slot, reach, add_in);
  }

  [[nodiscard]] bool units_conflict(AdId one, AdId other, Ms distance) const {
    return std::ranges::any_of(problem_.unit_of(one), [&](AdId left) {
      return std::ranges::any_of(problem_.unit_of(other),
                                 [&](AdId right) { return conflict(problem_, left, right, distance); });
    });
  }

  const Domains& domains_;
  const Problem& problem_;
  Effort& effort_;
  std::vector<int> variable_of_;
  LinearModel model_;
};

}  // namespace

LinearModel::Row LinearModel::one_choice_of(int unit) const {
  Row row{.most = 1};
  for (const int variable : variables_of(unit)) row.terms.push_back({variable});
  return row;
}

LinearModel linear_model_of(const Domains& domains, const Sequences& guide, Effort& effort) {
  LinearModel model = ModelMaker(domains, effort).make();
  for (const SlotId slot : guide.ids()) {
    for (const int variable : model.variables_in[slot])
      model.variables[variable].is_preferred = std::ranges::count(guide[slot], model.variables[variable].ad) > 0;
  }
  return model;
}

}  // namespace spotplan::search

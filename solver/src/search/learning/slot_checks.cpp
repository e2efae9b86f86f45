#include "search/learning/slot_checks.hpp"

#include <algorithm>

#include "model/airtime_ledger.hpp"
#include "search/exact/sequence_all.hpp"

namespace spotplan::search {

SlotChecks::SlotChecks(const Problem& problem, const LinearModel& model, Ms limit, const ClauseSolver& solver,
                       Effort& effort)
    : problem_(&problem),
      model_(&model),
      limit_(limit),
      solver_(&solver),
      effort_(&effort),
      sequencer_(problem, effort) {}

void SlotChecks::list_taken(SlotId slot) {
  taken_.clear();
  for (const int variable : model_->variables_in[slot]) {
    if (solver_->holds(Literal::taken(variable))) taken_.push_back(variable);
  }
  effort_->spend(1 + size_of(model_->variables_in[slot]) / 8);
}

std::span<const AdId> SlotChecks::ads_of_taken(int skipped) {
  ads_.clear();
  for (const int variable : taken_) {
    if (variable != skipped)
      std::ranges::copy(problem_->unit_of(model_->variables[variable].ad), std::back_inserter(ads_));
  }
  return ads_;
}

void SlotChecks::add_decided(SlotId slot, std::vector<Literal>& conflict) const {
  for (const int variable : model_->variables_in[slot]) {
    for (const Literal literal : {Literal::taken(variable), Literal::closed(variable)}) {
      if (solver_->holds(literal)) conflict.push_back(literal);
    }
  }
}

bool SlotChecks::allow_slot(SlotId slot, std::vector<Literal>& conflict) {
  list_taken(slot);
  Joiners joiners{0, forever};
  for (const int variable : model_->variables_in[slot]) {
    if (!solver_->is_undecided(variable)) continue;
    for (const AdId ad : problem_->unit_of(model_->variables[variable].ad))
      joiners = {joiners.count + 1, std::min(joiners.shortest, problem_->ads[ad].length)};
  }
  if (taken_.empty() || sequencer_.could_hold(slot, ads_of_taken(), limit_, joiners)) return true;
  conflict.clear();
  if (sequencer_.could_hold(slot, ads_, limit_)) {
    add_decided(slot, conflict);
    return false;
  }
  // No larger set fits either, so the ads that fail without the others are the cause.
  for (const int variable : std::vector(taken_)) {
    if (!sequencer_.could_hold(slot, ads_of_taken(variable), limit_)) std::erase(taken_, variable);
  }
  for (const int variable : taken_) conflict.push_back(Literal::taken(variable));
  return false;
}

bool SlotChecks::allow_airtime(int limit, std::vector<Literal>& conflict) {
  conflict.clear();
  Ms airtime = 0;
  for (const SlotId id : problem_->slots.ids()) {
    const Slot& slot = problem_->slots[id];
    const bool is_within = std::ranges::count(slot.limits, limit) > 0;
    if (!is_within && std::ranges::count(slot.shares, limit, &Share::limit) == 0) continue;
    list_taken(id);
    const Ms load = problem_->length_of(ads_of_taken());
    Ms own = is_within ? load : 0;
    for (const Share& share : slot.shares) own += share.limit == limit ? least_airtime(slot, share, load) : 0;
    airtime += own;
    if (own > 0) std::ranges::transform(taken_, std::back_inserter(conflict), Literal::taken);
  }
  return airtime <= problem_->airtime_limits[limit].room;
}

bool SlotChecks::allow(std::vector<Literal>& conflict) {
  changed_.clear();
  for (const Literal literal : std::span(solver_->trail()).subspan(checked_)) {
    const SlotId slot = model_->variables[literal.variable()].slot;
    if (slot != none && (literal.is_taking() || problem_->has_sequence_rules) &&
        std::ranges::count(changed_, slot) == 0)
      changed_.push_back(slot);
  }
  for (const SlotId slot : changed_) {
    if (!allow_slot(slot, conflict)) return false;
    for (const Share& share : problem_->slots[slot].shares) {
      if (!allow_airtime(share.limit, conflict)) return false;
    }
  }
  checked_ = size_of(solver_->trail());
  return true;
}

Answer SlotChecks::settle(Sequences& sequences, std::vector<Literal>& conflict) {
  conflict.clear();
  sequences.assign(problem_->slots.size(), {});
  for (const SlotId slot : sequences.ids()) {
    list_taken(slot);
    const Answer answer = sequencer_.find_sequence(slot, ads_of_taken(), limit_, false, [](auto) { return true; });
    if (answer == Answer::no) add_decided(slot, conflict);
    if (answer != Answer::yes) return answer;
    sequences[slot] = ads_;
  }
  const Answer answer = sequence_all(*problem_, *effort_, limit_, sequences);
  if (answer != Answer::no) return answer;

  for (int limit = 0; limit < size_of(problem_->airtime_limits); ++limit) {
    if (!allow_airtime(limit, conflict)) return Answer::no;
  }
  // Only the sequences on shares are left to blame. More in a slot without one only adds airtime.
  conflict.clear();
  for (const SlotId slot : sequences.ids()) {
    if (!problem_->slots[slot].shares.empty()) {
      add_decided(slot, conflict);
    } else if (!problem_->slots[slot].limits.empty()) {
      list_taken(slot);
      std::ranges::transform(taken_, std::back_inserter(conflict), Literal::taken);
    }
  }
  return Answer::no;
}

}  // namespace spotplan::search

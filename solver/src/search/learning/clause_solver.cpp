#include "search/learning/clause_solver.hpp"

#include <algorithm>

#include "model/invariant.hpp"

namespace spotplan::search {

ClauseSolver::ClauseSolver(int variables, Effort& effort, std::vector<bool> known)
    : effort_(&effort),
      known_(std::move(known)),
      holds_(std::size_t{2} * variables),
      states_(variables),
      watches_(holds_.size()),
      activities_(variables),
      seen_(variables) {}

void ClauseSolver::assert_allows_known(std::span<const Literal> clause) const {
  invariant("a clause excludes the known schedule", [&] {
    return known_.empty() || std::ranges::any_of(clause, [&](Literal literal) {
             return known_[literal.variable()] == literal.is_taking();
           });
  });
}

int ClauseSolver::attach(Clause clause) {
  const int number = size_of(clauses_);
  watches_[clause.literals[0].code()].push_back({number, clause.literals[1]});
  watches_[clause.literals[1].code()].push_back({number, clause.literals[0]});
  effort_->spend(8);
  clauses_.push_back(std::move(clause));
  return number;
}

bool ClauseSolver::add_clause(std::vector<Literal> literals) {
  assert_allows_known(literals);
  if (std::ranges::any_of(literals, [&](Literal literal) { return holds(literal); })) return true;
  std::erase_if(literals, [&](Literal literal) { return holds(~literal); });
  if (literals.empty()) return false;
  literals.size() == 1 ? imply(literals.front(), nullptr, none) : void(attach({std::move(literals)}));
  return true;
}

void ClauseSolver::decide(Literal literal) {
  level_begin_.push_back(size_of(trail_));
  imply(literal, nullptr, none);
}

void ClauseSolver::imply(Literal literal, Explainer* explainer, int note) {
  if (level() == 0) assert_allows_known({&literal, 1});
  holds_[literal.code()] = 1;
  states_[literal.variable()] = {level(), size_of(trail_), explainer, note};
  trail_.push_back(literal);
}

bool ClauseSolver::visit_watches(Literal failed, std::vector<Literal>& conflict) {
  std::vector<Watch>& watches = watches_[failed.code()];
  effort_->spend(1 + size_of(watches) / 2);
  for (std::size_t k = 0; k < watches.size();) {
    Watch& watch = watches[k++];
    if (holds(watch.other)) continue;
    std::vector<Literal>& literals = clauses_[watch.clause].literals;
    if (literals[0] == failed) std::swap(literals[0], literals[1]);
    watch.other = literals[0];
    if (holds(literals[0])) continue;
    const auto next = std::find_if(literals.begin() + 2, literals.end(), [&](Literal own) { return !holds(~own); });
    effort_->spend(1 + (next - literals.begin()) / 8);
    if (next != literals.end()) {
      std::swap(literals[1], *next);
      watches_[literals[1].code()].push_back(watch);
      watches[--k] = watches.back();
      watches.pop_back();
    } else if (holds(~literals[0])) {
      conflict.clear();
      for (const Literal literal : literals) conflict.push_back(~literal);
      return false;
    } else {
      imply(literals[0], nullptr, watch.clause);
    }
  }
  return true;
}

bool ClauseSolver::propagate(std::vector<Literal>& conflict) {
  while (propagated_ < trail_.size()) {
    if (!visit_watches(~trail_[propagated_++], conflict)) return false;
  }
  return true;
}

void ClauseSolver::go_back_to(int level) {
  if (level >= this->level()) return;
  for (; size_of(trail_) > level_begin_[level]; trail_.pop_back()) holds_[trail_.back().code()] = 0;
  level_begin_.resize(level);
  propagated_ = std::min(propagated_, trail_.size());
  shortest_trail_ = std::min(shortest_trail_, size_of(trail_));
}

void ClauseSolver::causes_of(Literal literal, std::vector<Literal>& causes) {
  causes.clear();
  const State& state = states_[literal.variable()];
  if (state.explainer != nullptr) {
    state.explainer->explain(literal, state.note, causes);
  } else {
    for (const Literal other : clauses_[state.note].literals) {
      if (other != literal) causes.push_back(~other);
    }
  }
  effort_->spend(2 + size_of(causes) / 2);
  invariant("a cause comes after its effect", [&] {
    return std::ranges::all_of(causes, [&](Literal cause) { return held_before(cause, state.position); });
  });
}

void ClauseSolver::bump(int variable) {
  constexpr double too_large = 1e100;
  activities_[variable] += bump_;
  if (activities_[variable] < too_large) return;
  for (double& activity : activities_) activity /= too_large;
  bump_ /= too_large;
}

// Replaces the literals of the last level by their causes, latest first, until one is left. That one comes first.
std::vector<Literal> ClauseSolver::resolve(const std::vector<Literal>& conflict) {
  std::vector<Literal> clause(1);
  int open = 0;
  causes_ = conflict;
  for (auto latest = trail_.rbegin();; ++latest) {
    for (const Literal cause : causes_) {
      if (level_of(cause) == 0 || std::exchange(seen_[cause.variable()], 1) != 0) continue;
      bump(cause.variable());
      level_of(cause) == level() ? void(++open) : clause.push_back(~cause);
    }
    while (seen_[latest->variable()] == 0) ++latest;
    seen_[latest->variable()] = 0;
    if (--open == 0) {
      clause.front() = ~*latest;
      return clause;
    }
    causes_of(*latest, causes_);
  }
}

void ClauseSolver::drop_implied_literals(std::vector<Literal>& clause) {
  const std::vector<Literal> marked(clause.begin() + 1, clause.end());
  clause.resize(1);
  for (const Literal literal : marked) {
    const bool is_decision = states_[literal.variable()].note == none;
    if (!is_decision) causes_of(~literal, causes_);
    const auto is_new = [&](Literal cause) { return seen_[cause.variable()] == 0 && level_of(cause) > 0; };
    if (is_decision || std::ranges::any_of(causes_, is_new)) clause.push_back(literal);
  }
  for (const Literal literal : marked) seen_[literal.variable()] = 0;
}

bool ClauseSolver::learn(const std::vector<Literal>& conflict) {
  int last_level = 0;
  for (const Literal literal : conflict) last_level = std::max(last_level, level_of(literal));
  if (last_level == 0) return false;
  go_back_to(last_level);
  std::vector<Literal> clause = resolve(conflict);
  drop_implied_literals(clause);
  assert_allows_known(clause);
  bump_ /= tuning::activity_decay;
  std::ranges::stable_sort(clause, std::greater{}, [&](Literal literal) { return level_of(literal); });
  int levels = 1;
  for (std::size_t k = 1; k < clause.size(); ++k)
    levels += static_cast<int>(level_of(clause[k]) != level_of(clause[k - 1]));
  go_back_to(clause.size() == 1 ? 0 : level_of(clause[1]));
  const Literal implied = clause.front();
  ++learnt_;
  imply(implied, nullptr, clause.size() == 1 ? none : attach({std::move(clause), levels}));
  return true;
}

void ClauseSolver::restart() {
  go_back_to(0);
  if (learnt_ < tuning::most_learnt_clauses) return;
  std::vector<Clause> clauses = std::exchange(clauses_, {});
  std::ranges::stable_sort(clauses, {}, &Clause::levels);
  const auto learnt = std::ranges::count_if(clauses, [](const Clause& clause) { return clause.levels > 0; });
  clauses.resize(clauses.size() - learnt / 2);
  learnt_ = static_cast<int>(learnt - learnt / 2);
  for (std::vector<Watch>& watches : watches_) watches.clear();
  for (Clause& clause : clauses) attach(std::move(clause));
}

}  // namespace spotplan::search

#include "search/learning/learning_search.hpp"

#include <tuple>

namespace spotplan::search {
namespace {

std::vector<bool> known_variables(const Domains& domains, const LinearModel& model) {
  std::vector<bool> known;
  if (!domains.holds_known_schedule()) return known;
  const Problem& problem = domains.problem();
  for (const LinearModel::Variable& variable : model.variables)
    known.push_back(variable.ad != none && variable.slot == problem.hooks.known_homes[variable.ad]);
  for (const auto& [variable, slot, threshold] : model.thresholds) {
    Ms load = 0;
    for (const AdId ad : problem.counted_ads())
      load += problem.hooks.known_homes[ad] == slot ? problem.ads[ad].length : 0;
    known[load >= threshold ? variable : variable + 1] = true;
  }
  return known;
}

}  // namespace

LearningSearch::LearningSearch(const Domains& domains, const Sequences& guide, Effort& effort)
    : effort_(&effort),
      model_(linear_model_of(domains, guide, effort)),
      solver_(size_of(model_.variables), effort, known_variables(domains, model_)),
      rows_(model_, solver_, effort),
      relaxation_(model_, solver_, effort),
      slots_(domains.problem(), model_, domains.question().limit, solver_, effort),
      refuted_(!add_clauses()) {}

bool LearningSearch::add_clauses() {
  for (int unit = 0; unit < model_.units(); ++unit) {
    std::vector<Literal> some_choice;
    for (const int variable : model_.variables_of(unit)) some_choice.push_back(Literal::taken(variable));
    if (!solver_.add_clause(std::move(some_choice))) return false;
  }
  return std::ranges::all_of(model_.exclusions, [&](const auto& pair) {
    return solver_.add_clause({Literal::closed(pair.first), Literal::closed(pair.second)});
  });
}

// The cheapest first, until none has anything to add.
bool LearningSearch::propagate() {
  if (const int position = solver_.take_shortest_trail(); position <= size_of(solver_.trail())) {
    rows_.go_back_to(position);
    slots_.go_back_to(position);
    relaxation_.go_back_to(position);
  }
  for (;;) {
    if (!solver_.propagate(conflict_)) return false;
    const std::size_t decided = solver_.trail().size();
    if (!rows_.propagate(conflict_)) return false;
    if (solver_.trail().size() > decided) continue;
    if (!slots_.allow(conflict_) || !relaxation_.propagate(conflict_)) return false;
    if (solver_.trail().size() == decided) return true;
  }
}

// A fractional variable that recent conflicts had to do with. Without one, the relaxation's solution is followed.
std::optional<Literal> LearningSearch::choose() const {
  constexpr double rounding = 1e-6;
  std::optional<Literal> chosen;
  constexpr double least_activity = 1e-3;
  std::tuple<bool, bool, double> best;
  for (int variable = 0; variable < size_of(model_.variables); ++variable) {
    if (!solver_.is_undecided(variable)) continue;
    const double value = relaxation_.value(variable);
    const bool is_used = value > rounding;
    const std::tuple score(is_used && value < 1 - rounding, is_used,
                           (solver_.activity(variable) + least_activity) * value);
    if (chosen && score <= best) continue;
    best = score;
    chosen = is_used ? Literal::taken(variable) : Literal::closed(variable);
  }
  effort_->spend(size_of(model_.variables) / 4);
  return chosen;
}

// Cuts come only at the root, and take a share of the work. True if some were added.
bool LearningSearch::try_cutting() {
  const Work allowed =
      spent_ / tuning::cutting_divisor + tuning::first_cutting_work_for_a_variable * size_of(model_.variables);
  if (solver_.level() > 0 || !is_cutting_ || cutting_work_ > allowed) return false;
  const Work before = effort_->spent();
  is_cutting_ = relaxation_.add_cuts();
  refuted_ = is_cutting_ && !propagate();
  cutting_work_ += effort_->spent() - before;
  return is_cutting_;
}

void LearningSearch::learn_from_conflict() {
  refuted_ = !solver_.learn(conflict_);
  if (++conflicts_ < next_restart_) return;
  next_restart_ = conflicts_ + tuning::conflicts_between_restarts + conflicts_ / tuning::restart_growth_divisor;
  solver_.restart();
  is_cutting_ = true;
}

// `no` is for this node only.
Answer LearningSearch::step() {
  if (!propagate()) return Answer::no;
  if (effort_->used_up() || try_cutting()) return Answer::unknown;
  if (const std::optional<Literal> literal = choose()) {
    effort_->count_node();
    solver_.decide(*literal);
    return Answer::unknown;
  }
  return slots_.settle(found_, conflict_);
}

Answer LearningSearch::run() {
  while (!refuted_ && !effort_->used_up()) {
    const Work before = effort_->spent();
    const Answer answer = step();
    if (answer == Answer::yes) return answer;
    if (answer == Answer::no) learn_from_conflict();
    spent_ += effort_->spent() - before;
  }
  return refuted_ ? Answer::no : Answer::unknown;
}

}  // namespace spotplan::search

#include "search/exact/branching.hpp"

#include <cmath>

#include "model/known_schedule.hpp"
#include "model/tuning.hpp"
#include "model/window.hpp"
#include "search/exact/sequence_all.hpp"
#include "search/exact/symmetry.hpp"

namespace spotplan::search {
namespace {

constexpr double before_all_others = 1e9;

// Until the choice is taken, the bound sees neither that its ad needs others to reach its place, nor that it cuts the
// slot short.
bool is_unseen_by_bound(const Domains& domains, int choice) {
  const Problem& problem = domains.problem();
  const std::span<const int> places = problem.on(domains.ad_of(choice)).places;
  if (places.empty()) return false;
  if (std::ranges::none_of(places, [](int place) { return std::abs(place) == 1; })) return true;
  if (domains.slot_of(choice) == none) return false;
  const Slot& slot = problem.slots[domains.slot_of(choice)];
  return most_load_with(problem, domains.ad_of(choice), slot, domains.question().limit) < slot.capacity;
}

}  // namespace

Branching::Branching(const Problem& problem, Effort& effort, const Question& question, std::span<const AdId> ads,
                     std::span<const double> prices)
    : effort_(&effort),
      domains_(problem, effort, question, ads),
      lagrangian_(domains_, effort, prices),
      root_prices_(lagrangian_.prices()),
      failures_(ads.size()) {}

void Branching::export_prices(std::span<double> prices) const {
  for (int m = 0; m < size_of(domains_.ads()); ++m) prices[domains_.ads()[m].ad] = root_prices_[m];
}

// False if the node has no schedule.
bool Branching::narrow(const Lagrangian::Ascent& ascent) {
  effort_->count_node();
  if (!domains_.propagate() || lagrangian_.refutes(ascent)) return false;
  lagrangian_.close_by_reduced_cost();
  return domains_.propagate();
}

void Branching::price_root(int passes) {
  if (refuted_ || passes == 0 || (!domains_.problem().has_rules && lagrangian_.rows().empty())) return;
  refuted_ = !domains_.propagate();
  if (refuted_ || (linear_ && linear_->passes() >= passes)) return;
  if (!linear_) linear_.emplace(domains_, lagrangian_.rows(), *effort_);
  linear_->refine(passes - linear_->passes());
  lagrangian_.offer_prices(linear_->prices());
}

Answer Branching::bound_root(int most_steps) {
  refuted_ =
      refuted_ || !narrow({.most_steps = most_steps, .patience = tuning::patience_at_the_root, .step_size = 0.5});
  root_prices_ = lagrangian_.prices();
  if (refuted_) return Answer::no;
  const double slack = static_cast<double>(domains_.question().budget.weight) - lagrangian_.bound();
  shares_of_slack_.clear();
  for (int choice = 0; choice < size_of(domains_.choices()); ++choice) {
    constexpr double noise = 1e-3;
    const double cost = domains_.is_taken(choice) ? 0 : std::max(0.0, lagrangian_.reduced_cost(choice) - noise);
    shares_of_slack_.push_back(domains_.choices()[choice].open ? std::min(1.0, cost / std::max(slack, noise)) : 2);
  }
  constexpr double rounding = 1e-9;
  const Weight step = domains_.problem().weight_step;
  const double steps = std::max(0.0, lagrangian_.bound() / static_cast<double>(step));
  least_weight_ = std::max(least_weight_, static_cast<Weight>(std::ceil(steps * (1 - rounding) - 1e-3)) * step);
  return Answer::unknown;
}

int Branching::choose_joiner(int local_slot) const {
  int likeliest = none;
  for (const int choice : domains_.slots()[local_slot].choices) {
    if (!domains_.choices()[choice].open || domains_.is_taken(choice)) continue;
    if (likeliest == none || lagrangian_.share(choice) > lagrangian_.share(likeliest)) likeliest = choice;
  }
  return likeliest;
}

// Branches on the high-priced ad whose relaxed choice is most fractional, and takes its largest fraction first.
// An ad counts for more the more often its branches have failed, and the last that failed goes first: the cause of a
// dead end then moves to the top of the tree.
int Branching::choose() {
  // The bound cannot see that a slot's ads need others to reach their places, so that is settled first.
  if (const int local_slot = domains_.incomplete_slot(); local_slot != none) {
    if (const int choice = choose_joiner(local_slot); choice != none) return choice;
  }
  const double highest_price = *std::ranges::max_element(std::span(lagrangian_.prices()).first(domains_.ads().size()));
  int chosen = none;
  double best_score = -1;
  for (int m = 0; m < size_of(domains_.ads()); ++m) {
    const Domains::LocalAd& local_ad = domains_.ads()[m];
    if (local_ad.open < 2) continue;
    int likeliest = none;
    double total = 1e-6;
    for (int choice = local_ad.first_choice; choice < local_ad.end_choice; ++choice) {
      if (!domains_.choices()[choice].open) continue;
      total += lagrangian_.share(choice);
      if (likeliest == none || lagrangian_.share(choice) > lagrangian_.share(likeliest)) likeliest = choice;
    }
    double score = (1 + tuning::least_fractionality - lagrangian_.share(likeliest) / total) * lagrangian_.prices()[m] /
                   local_ad.open;
    score = (score + tuning::least_branching_price * highest_price) * (1 + failures_[m]);
    if (is_unseen_by_bound(domains_, likeliest)) score += before_all_others;
    if (m == last_failed_) score += 2 * before_all_others;
    if (score > best_score) {
      best_score = score;
      chosen = likeliest;
    }
  }
  return chosen;
}

Answer Branching::settle_leaf() {
  const Problem& problem = domains_.problem();
  if (!domains_.is_whole()) return Answer::yes;
  found_.assign(problem.slots.size(), {});
  for (int local_slot = 0; local_slot < size_of(domains_.slots()); ++local_slot)
    domains_.taken_ads(local_slot, found_[domains_.slots()[local_slot].slot]);
  return sequence_all(problem, *effort_, domains_.question().limit, found_);
}

bool Branching::backtrack() {
  if (decisions_.empty()) return false;
  const Decision& last = decisions_.back();
  last_branched_ = domains_.choices()[last.choice].local_ad;
  domains_.undo(last.mark);
  for (const int choice : mirror_choices(domains_, last.choice, *effort_)) domains_.close(choice);
  if (!last.prices.empty()) lagrangian_.set_prices(last.prices);
  decisions_.pop_back();
  return true;
}

// What was closed at the root stays closed. Restarts grow ever rarer, so the search stays complete.
void Branching::restart() {
  ++restarts_;
  failures_since_restart_ = 0;
  last_branched_ = last_failed_ = none;
  if (decisions_.empty()) return;
  domains_.undo(decisions_.front().mark);
  if (!decisions_.front().prices.empty()) lagrangian_.set_prices(decisions_.front().prices);
  decisions_.clear();
}

Answer Branching::run() {
  while (!refuted_ && !effort_->used_up()) {
    if (narrow({.most_steps = tuning::steps_for_a_node, .patience = tuning::patience_at_a_node, .step_size = 1})) {
      if (effort_->stopped()) break;
      if (const int choice = choose(); choice != none) {
        const bool save = decisions_.size() * lagrangian_.prices().size() < tuning::most_saved_prices;
        decisions_.push_back({choice, domains_.mark(), save ? lagrangian_.prices() : std::vector<double>{}});
        last_branched_ = domains_.choices()[choice].local_ad;
        domains_.take(choice);
        continue;
      }
      if (const Answer leaf = settle_leaf(); leaf != Answer::no) return leaf;
      domains_.assert_no_schedule("no sequence is found for the known schedule");
    }
    if (last_branched_ != none) {
      last_failed_ = last_branched_;
      ++failures_[last_failed_];
    }
    refuted_ = !backtrack();
    if (!refuted_ && ++failures_since_restart_ > tuning::failures_before_first_restart << restarts_) restart();
  }
  return refuted_ ? Answer::no : Answer::unknown;
}

}  // namespace spotplan::search

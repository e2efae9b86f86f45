#include "search/branching.hpp"

#include <cmath>

#include "model/window.hpp"
#include "search/realise.hpp"

namespace spotplan::search {
namespace {

constexpr std::size_t most_saved_prices = 1U << 22U;
constexpr double least_doubt = 0.02;
constexpr double before_all_others = 1e9;

// Until the choice is taken, the bound sees neither that its ad needs company, nor that it cuts the slot short.
bool escapes_the_bound(const Domains& domains, int choice) {
  const Ad& ad = domains.problem().ads[domains.ad_of(choice)];
  if (ad.positions.empty()) return false;
  if (std::ranges::none_of(ad.positions, [](int position) { return std::abs(position) == 1; })) return true;
  const int bin = domains.choices()[choice].bin;
  if (bin == none) return false;
  const Slot& slot = domains.problem().slots[domains.bins()[bin].slot];
  return most_load_with(ad, slot, domains.question().limit) < slot.capacity;
}

}  // namespace

Branching::Branching(const Problem& problem, Effort& effort, const Question& question, std::span<const int> ads,
                     std::span<const double> prices)
    : effort_(&effort),
      domains_(problem, effort, question, ads),
      lagrangian_(domains_, effort, prices),
      root_prices_(lagrangian_.prices()) {}

void Branching::export_prices(std::span<double> prices) const {
  for (int m = 0; m < size_of(domains_.members()); ++m) prices[domains_.members()[m].ad] = root_prices_[m];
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
  refuted_ = refuted_ || !narrow({.most_steps = most_steps, .patience = 20, .step_size = 0.5});
  root_prices_ = lagrangian_.prices();
  if (refuted_) return Answer::no;
  const double gap = static_cast<double>(domains_.question().budget.weight) - lagrangian_.bound();
  shares_of_gap_.clear();
  for (int choice = 0; choice < size_of(domains_.choices()); ++choice) {
    constexpr double noise = 1e-3;
    const double cost = domains_.is_taken(choice) ? 0 : std::max(0.0, lagrangian_.reduced_cost(choice) - noise);
    shares_of_gap_.push_back(domains_.choices()[choice].open ? std::min(1.0, cost / std::max(gap, noise)) : 2);
  }
  constexpr double rounding = 1e-9;
  const Weight step = domains_.problem().weight_step;
  const double steps = std::max(0.0, lagrangian_.bound() / static_cast<double>(step));
  least_weight_ = std::max(least_weight_, static_cast<Weight>(std::ceil(steps * (1 - rounding) - 1e-3)) * step);
  return Answer::unknown;
}

int Branching::choose_company(int bin) const {
  int likeliest = none;
  for (const int choice : domains_.bins()[bin].choices) {
    if (!domains_.choices()[choice].open || domains_.is_taken(choice)) continue;
    if (likeliest == none || lagrangian_.share(choice) > lagrangian_.share(likeliest)) likeliest = choice;
  }
  return likeliest;
}

// The dear ad that the relaxation is least sure of, and the choice that it leans to.
int Branching::choose() {
  // The bound cannot see a lack of company, so that is settled first.
  if (const int bin = domains_.bin_in_need(); bin != none) {
    if (const int choice = choose_company(bin); choice != none) return choice;
  }
  int chosen = none;
  double most_doubt = -1;
  for (int m = 0; m < size_of(domains_.members()); ++m) {
    const Domains::Member& member = domains_.members()[m];
    if (member.open < 2) continue;
    int likeliest = none;
    double total = 1e-6;
    for (int choice = member.first_choice; choice < member.end_choice; ++choice) {
      if (!domains_.choices()[choice].open) continue;
      total += lagrangian_.share(choice);
      if (likeliest == none || lagrangian_.share(choice) > lagrangian_.share(likeliest)) likeliest = choice;
    }
    double doubt = (1 + least_doubt - lagrangian_.share(likeliest) / total) * lagrangian_.prices()[m] / member.open;
    if (escapes_the_bound(domains_, likeliest)) doubt += before_all_others;
    if (doubt > most_doubt) {
      most_doubt = doubt;
      chosen = likeliest;
    }
  }
  return chosen;
}

Answer Branching::settle_leaf() {
  const Problem& problem = domains_.problem();
  if (!domains_.is_whole()) return Answer::yes;
  found_.assign(problem.slots.size(), {});
  for (int bin = 0; bin < size_of(domains_.bins()); ++bin) domains_.taken_ads(bin, found_[domains_.bins()[bin].slot]);
  return realise(problem, *effort_, domains_.question().limit, found_);
}

bool Branching::backtrack() {
  if (decisions_.empty()) return false;
  const Decision& last = decisions_.back();
  domains_.undo(last.mark);
  domains_.close(last.choice);
  if (!last.prices.empty()) lagrangian_.set_prices(last.prices);
  decisions_.pop_back();
  return true;
}

Answer Branching::run() {
  while (!refuted_ && !effort_->used_up()) {
    if (narrow({.most_steps = 15, .patience = 8, .step_size = 1})) {
      if (effort_->stopped()) break;
      if (const int choice = choose(); choice != none) {
        const bool save = decisions_.size() * lagrangian_.prices().size() < most_saved_prices;
        decisions_.push_back({choice, domains_.mark(), save ? lagrangian_.prices() : std::vector<double>{}});
        domains_.take(choice);
        continue;
      }
      if (const Answer leaf = settle_leaf(); leaf != Answer::no) return leaf;
    }
    refuted_ = !backtrack();
  }
  return refuted_ ? Answer::no : Answer::unknown;
}

}  // namespace spotplan::search

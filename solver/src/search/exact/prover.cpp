#include "search/exact/prover.hpp"

#include "model/tuning.hpp"

namespace spotplan::search {

Prover::Prover(const Problem& problem, Effort& effort, const Question& question, std::vector<double> prices)
    : problem_(&problem), effort_(&effort), question_(question), prices_(std::move(prices)) {
  if (!prices_.empty()) return;
  for (const AdId ad : problem.counted_ads()) {
    prices_.push_back(static_cast<double>(problem.ads[ad].length) / static_cast<double>(problem.shortest));
  }
}

// The seeds, and every ad that has nowhere to go but their slots.
std::vector<AdId> Prover::subset_around(std::span<const AdId> seeds) const {
  std::vector<char> inside(problem_->slots.size());
  for (const AdId ad : seeds) problem_->each_option(ad, question_.limit, [&](SlotId slot) { inside[slot] = 1; });
  std::vector<AdId> subset;
  for (const AdId ad : problem_->counted_ads()) {
    if (!problem_->any_option(ad, question_.limit, [&](SlotId slot) { return inside[slot] == 0; }))
      subset.push_back(ad);
  }
  effort_->spend(problem_->counted);
  return subset;
}

Answer Prover::try_subset(std::vector<AdId> ads, Work work) {
  const Effort::Allowance allowance(*effort_, work);
  Branching branching(*problem_, *effort_, question_, ads, prices_);
  {
    const Effort::Allowance for_passes(*effort_, share_of(work, tuning::share_of_passes));
    branching.price_root(question_.budget.weight > 0 ? tuning::passes_for_a_subset_with_a_budget
                                                     : tuning::passes_for_a_subset);
  }
  if (branching.bound_root(tuning::steps_for_a_subset) != Answer::no && branching.run() != Answer::no)
    return Answer::unknown;
  branching.export_prices(prices_);
  core_ = std::move(ads);
  return Answer::no;
}

Answer Prover::try_subsets(Work work, std::span<const double> difficulty) {
  std::vector<AdId> seeds;
  for (const AdId ad : problem_->counted_ads()) {
    if (difficulty[ad] > 0) seeds.push_back(ad);
  }
  std::ranges::stable_sort(seeds, std::greater{}, [&](AdId ad) { return difficulty[ad]; });
  const Effort::Allowance allowance(*effort_, work);
  std::size_t last_size = 0;
  for (std::size_t count = 1; count < 2 * seeds.size() && !effort_->used_up(); count *= 2) {
    std::vector<AdId> subset = subset_around(std::span(seeds).first(std::min(count, seeds.size())));
    if (4 * size_of(subset) > 3 * problem_->counted) break;
    if (4 * subset.size() <= 5 * last_size) continue;
    last_size = subset.size();
    if (try_subset(std::move(subset), work / 2) == Answer::no) return Answer::no;
  }
  return Answer::unknown;
}

void Prover::set_up_whole() {
  if (whole_) return;
  core_ = problem_->counted_ads().listed();
  whole_ = std::make_unique<Branching>(*problem_, *effort_, question_, core_, prices_);
}

Answer Prover::bound_root(int linear_passes, int most_steps) {
  set_up_whole();
  whole_->price_root(linear_passes);
  const Answer answer = whole_->bound_root(most_steps);
  whole_->export_prices(prices_);
  return answer;
}

Answer Prover::refine_root() {
  set_up_whole();
  {
    const Effort::Allowance allowance(*effort_, share_of(effort_->left(), tuning::share_of_passes));
    whole_->price_root(tuning::passes_for_the_whole);
  }
  return bound_root(0, tuning::steps_for_the_whole);
}

std::vector<bool> Prover::promising(double share_of_slack) const {
  std::vector<bool> promising;
  for (const double share : whole_->shares_of_slack()) promising.push_back(share <= share_of_slack);
  return promising;
}

Answer Prover::try_whole(Work work) {
  const Effort::Allowance allowance(*effort_, work);
  if (!root_is_bounded_) {
    if (refine_root() == Answer::no) return Answer::no;
    root_is_bounded_ = !effort_->used_up();
  }

  return whole_->run();
}

// Mostly the ads that have a price are enough.
void Prover::shrink_core(Work work) {
  const double highest = std::ranges::max(prices_);
  std::vector<AdId> priced;
  std::ranges::copy_if(core_, std::back_inserter(priced),
                       [&](AdId ad) { return prices_[ad] > highest * tuning::least_core_price; });
  if (4 * priced.size() < 3 * core_.size() && !priced.empty()) try_subset(std::move(priced), work);
}

Answer Prover::go_on(Work work, std::span<const double> difficulty) {
  const Work until = effort_->spent() + work;
  if (question_.budget.weight == 0 && try_subsets(share_of(work, tuning::share_of_subsets), difficulty) == Answer::no)
    return Answer::no;
  if (!whole_ && until - effort_->spent() < tuning::setup_for_an_ad * problem_->counted) return Answer::unknown;
  const Answer answer = try_whole(until - effort_->spent());
  // With a budget, a smaller core would seldom hold for the next limit.
  if (answer == Answer::no && question_.budget.weight == 0) shrink_core(work / 4);
  return answer;
}

}  // namespace spotplan::search

#include "search/prover.hpp"

#include <numeric>

namespace spotplan::search {
namespace {

// At the root: passes of the linear relaxation, and steps of the Lagrangian one.
constexpr int passes_for_a_part = 100;
constexpr int steps_for_a_part = 100;
constexpr int passes_for_the_whole = 1500;
constexpr int steps_for_the_whole = 400;
constexpr Work setup_for_an_ad = 200;

}  // namespace

Prover::Prover(const Problem& problem, Effort& effort, const Question& question, std::vector<double> prices)
    : problem_(&problem), effort_(&effort), question_(question), prices_(std::move(prices)) {
  if (!prices_.empty()) return;
  for (int ad = 0; ad < problem.counted; ++ad) {
    prices_.push_back(static_cast<double>(problem.ads[ad].length) / static_cast<double>(problem.shortest));
  }
}

// The seeds, and every ad that has nowhere to go but their slots.
std::vector<int> Prover::part_around(std::span<const int> seeds) const {
  std::vector<char> inside(problem_->slots.size());
  for (const int ad : seeds) problem_->each_option(ad, question_.limit, [&](int slot) { inside[slot] = 1; });
  std::vector<int> part;
  for (int ad = 0; ad < problem_->counted; ++ad) {
    if (!problem_->any_option(ad, question_.limit, [&](int slot) { return inside[slot] == 0; })) part.push_back(ad);
  }
  effort_->spend(problem_->counted);
  return part;
}

Answer Prover::try_part(std::vector<int> ads, Work work) {
  const Effort::Allowance allowance(*effort_, work);
  Branching branching(*problem_, *effort_, question_, ads, prices_);
  branching.price_root(passes_for_a_part);
  if (branching.bound_root(steps_for_a_part) != Answer::no && branching.run() != Answer::no) return Answer::unknown;
  branching.export_prices(prices_);
  core_ = std::move(ads);
  return Answer::no;
}

Answer Prover::try_parts(Work work, std::span<const double> trouble) {
  std::vector<int> seeds;
  for (int ad = 0; ad < problem_->counted; ++ad) {
    if (trouble[ad] > 0) seeds.push_back(ad);
  }
  std::ranges::stable_sort(seeds, std::greater{}, [&](int ad) { return trouble[ad]; });
  const Effort::Allowance allowance(*effort_, work);
  std::size_t last_size = 0;
  for (std::size_t count = 1; count < 2 * seeds.size() && !effort_->used_up(); count *= 2) {
    std::vector<int> part = part_around(std::span(seeds).first(std::min(count, seeds.size())));
    if (4 * size_of(part) > 3 * problem_->counted) break;
    if (4 * part.size() <= 5 * last_size) continue;
    last_size = part.size();
    if (try_part(std::move(part), work / 2) == Answer::no) return Answer::no;
  }
  return Answer::unknown;
}

Answer Prover::bound_root(int linear_passes, int most_steps) {
  if (!whole_) {
    core_.resize(problem_->counted);
    std::iota(core_.begin(), core_.end(), 0);
    whole_ = std::make_unique<Branching>(*problem_, *effort_, question_, core_, prices_);
  }
  whole_->price_root(linear_passes);
  const Answer answer = whole_->bound_root(most_steps);
  whole_->export_prices(prices_);
  return answer;
}

std::vector<bool> Prover::promising(double share_of_gap) const {
  std::vector<bool> promising;
  for (const double share : whole_->shares_of_gap()) promising.push_back(share <= share_of_gap);
  return promising;
}

Answer Prover::try_whole(Work work) {
  const Effort::Allowance allowance(*effort_, work);
  if (!root_is_bounded_) {
    if (bound_root(passes_for_the_whole, steps_for_the_whole) == Answer::no) return Answer::no;
    root_is_bounded_ = !effort_->used_up();
  }

  return whole_->run();
}

// Mostly the ads that have a price are enough.
void Prover::shrink_core(Work work) {
  const double dearest = std::ranges::max(prices_);
  std::vector<int> priced;
  std::ranges::copy_if(core_, std::back_inserter(priced), [&](int ad) { return prices_[ad] > dearest / 50; });
  if (4 * priced.size() < 3 * core_.size() && !priced.empty()) try_part(std::move(priced), work);
}

Answer Prover::go_on(Work work, std::span<const double> trouble) {
  const Work until = effort_->spent() + work;
  if (question_.budget.weight == 0 && try_parts(work / 5 * 3, trouble) == Answer::no) return Answer::no;
  // Less than this would go into setting up the whole, with none left to bound it.
  if (!whole_ && until - effort_->spent() < setup_for_an_ad * problem_->counted) return Answer::unknown;
  const Answer answer = try_whole(until - effort_->spent());
  // With a budget, a smaller core would seldom hold for the next limit.
  if (answer == Answer::no && question_.budget.weight == 0) shrink_core(work / 4);
  return answer;
}

}  // namespace spotplan::search

#include "search/patterns/stretch_search.hpp"

#include <algorithm>

namespace spotplan::search {

StretchSearch::StretchSearch(const Problem& problem, Ms limit, const Sequences& start, Effort& effort)
    : problem_(&problem), effort_(&effort), packing_(problem, effort, forever), failures_(problem.counted) {
  packing_.reset(start, limit);
}

// Breadth first: the seed's slots, then those of the ads in them.
void StretchSearch::gather_slots(AdId seed, int wanted_ads) {
  stretch_ = {};
  is_inside_.assign(problem_->slots.size(), 0);
  const auto add_options = [&](AdId ad) {
    effort_->spend(2);
    return problem_->any_option(ad, packing_.limit(), [&](SlotId slot) {
      if (std::exchange(is_inside_[slot], 1) != 0) return false;
      stretch_.slots.push_back(slot);
      std::ranges::copy(packing_.sequence(slot), std::back_inserter(stretch_.ads));
      return size_of(stretch_.ads) >= wanted_ads;
    });
  };
  is_closed_ = !add_options(seed);
  for (std::size_t next = 0; is_closed_ && next < stretch_.ads.size(); ++next)
    is_closed_ = !add_options(stretch_.ads[next]);
  std::ranges::sort(stretch_.slots);
}

// It takes in as many of those left out as it has time for. False if not even the seed.
bool StretchSearch::gather_ads(AdId seed) {
  Ms free_time = 0;
  for (const SlotId slot : stretch_.slots) free_time += packing_.free_time(slot);
  if (!is_closed_ && problem_->ads[seed].length > free_time) return false;
  std::vector<AdId> unplaced = packing_.unplaced();
  std::iter_swap(unplaced.begin(), std::ranges::find(unplaced, seed));
  effort_->spend(Work{4} * size_of(unplaced));
  for (const AdId ad : unplaced) {
    if (problem_->any_option(ad, packing_.limit(), [&](SlotId slot) { return is_inside_[slot] == 0; })) continue;
    if (!is_closed_ && problem_->ads[ad].length > free_time) continue;
    free_time -= problem_->ads[ad].length;
    stretch_.ads.push_back(ad);
  }
  return std::ranges::count(stretch_.ads, seed) > 0;
}

bool StretchSearch::start_stretch() {
  const std::vector<AdId> unplaced = packing_.unplaced();
  effort_->spend(problem_->counted / 4);
  const AdId seed = unplaced[random_.below(size_of(unplaced))];
  gather_slots(seed, tuning::most_ads_in_a_stretch >> failures_[seed]++ % tuning::sizes_of_stretch);
  if (!gather_ads(seed)) return false;
  std::optional<Classes> classes = classes_of(*problem_, stretch_, packing_.limit(), *effort_);
  if (classes)
    search_.emplace(*problem_, std::move(*classes), Question{packing_.limit()}, packing_.sequences(), *effort_);
  return classes.has_value();
}

void StretchSearch::adopt(const Sequences& found) {
  Sequences joined = packing_.sequences();
  for (const SlotId slot : stretch_.slots) joined[slot] = found[slot];
  Packing tried = packing_;
  tried.reset(joined, packing_.limit());
  effort_->spend(problem_->counted + Work{8} * size_of(joined));
  if (tried.loss() <= packing_.loss()) packing_ = std::move(tried);
}

Answer StretchSearch::run() {
  const Loss before = packing_.loss();
  for (int unsuitable = 0; before.weight > 0 && packing_.loss() == before && !effort_->used_up();) {
    if (!search_ && !start_stretch()) {
      if (++unsuitable == tuning::unsuitable_stretches_in_a_turn) break;
      continue;
    }
    const Answer answer = search_->run();
    if (answer == Answer::no && is_closed_) return answer;
    if (answer == Answer::yes) adopt(search_->found());
    if (answer != Answer::unknown || search_->dead_ends() >= tuning::dead_ends_for_a_dive) search_.reset();
  }
  return packing_.loss().weight == 0 ? Answer::yes : Answer::unknown;
}

}  // namespace spotplan::search

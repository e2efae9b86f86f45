#include "search/draft.hpp"

#include <numeric>

namespace spotplan::search {

namespace {

void replace(std::vector<int>& set, int leaving, int entering) {
  if (leaving == none) {
    set.push_back(entering);
  } else if (entering == none) {
    std::erase(set, leaving);
  } else {
    std::ranges::replace(set, leaving, entering);
  }
}

}  // namespace

Draft::Draft(const Problem& problem, Effort& effort)
    : problem_(&problem), effort_(&effort), places_(problem), sequencer_(problem, effort), overloads_(problem) {}

void Draft::list_options(const std::vector<bool>& allowed) {
  std::size_t choice = 0;
  const auto offer = [&](int place) {
    if (!allowed.empty() && !allowed[choice++]) return;
    options_.push_back(place);
    ++candidate_end_[place];
  };
  options_.clear();
  option_end_.assign(1, 0);
  candidate_end_.assign(places_.hand + 1, 0);
  for (int ad = 0; ad < problem_->counted; ++ad) {
    problem_->each_option(ad, question_.limit, offer);
    if (question_.may_drop(problem_->ads[ad])) offer(places_.out);
    options_.push_back(places_.hand);
    option_end_.push_back(size_of(options_));
  }
  std::partial_sum(candidate_end_.begin(), candidate_end_.end(), candidate_end_.begin());
  candidates_.resize(candidate_end_.back());
  for (int ad = 0; ad < problem_->counted; ++ad) {
    for (const int place : options(ad).first(options(ad).size() - 1)) candidates_[--candidate_end_[place]] = ad;
  }
  effort_->spend(size_of(options_));
}

void Draft::start(const Packing& packing, const Question& question, const std::vector<bool>& allowed) {
  question_ = question;
  sets_.resize(places_.hand + 1);
  std::ranges::copy(packing.orders(), sets_.begin());
  sets_[places_.out] = packing.unplaced();
  sets_[places_.hand].clear();
  narrow(allowed);
}

void Draft::narrow(const std::vector<bool>& allowed) {
  list_options(allowed);
  overloads_.restart(question_.budget);
  home_.assign(problem_->counted, places_.hand);
  for (int place = 0; place < places_.hand; ++place) {
    for (const int ad : sets_[place]) {
      if (!allows(ad, place)) {
        sets_[places_.hand].push_back(ad);
        continue;
      }
      overloads_.apply({ad, places_.hand, place});
      home_[ad] = place;
    }
    std::erase_if(sets_[place], [&](int ad) { return home_[ad] != place; });
  }
  effort_->spend(Work{2} * problem_->counted);
}

bool Draft::arrange(int place, int leaving, int entering, std::vector<int>& set) {
  set = sets_[place];
  replace(set, leaving, entering);
  return !places_.is_slot(place) || sequencer_.arrange_overfull(place, set, question_.limit);
}

void Draft::note(const Exchange& exchange) {
  overloads_.apply(exchange);
  home_[exchange.ad] = exchange.to;
  if (exchange.other != none) home_[exchange.other] = exchange.from;
}

bool Draft::try_exchange(const Exchange& exchange) {
  const auto [ad, from, to, other] = exchange;
  if (!arrange(to, other, ad, to_set_) || !arrange(from, ad, other, from_set_)) return false;
  sets_[from] = from_set_;
  sets_[to] = to_set_;
  note(exchange);
  return true;
}

void Draft::force(const Exchange& exchange) {
  replace(sets_[exchange.from], exchange.ad, exchange.other);
  replace(sets_[exchange.to], exchange.other, exchange.ad);
  note(exchange);
}

}  // namespace spotplan::search

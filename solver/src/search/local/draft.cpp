#include "search/local/draft.hpp"

#include <numeric>

#include "model/conflicts.hpp"

namespace spotplan::search {

Draft::Draft(const Problem& problem, Effort& effort)
    : problem_(&problem),
      effort_(&effort),
      places_(problem),
      sequencer_(problem, effort),
      overloads_(problem),
      counts_(problem) {}

void Draft::list_options(const std::vector<bool>& allowed) {
  options_.clear();
  option_end_.assign(1, 0);
  candidate_end_.assign(places_.unassigned + 1, 0);
  std::size_t choice = 0;
  for (const AdId ad : problem_->counted_ads()) {
    const bool leads = problem_->leads_its_unit(ad);
    const auto offer = [&](SlotId place) {
      if ((!allowed.empty() && !allowed[choice++]) || !leads) return;
      options_.push_back(place);
      ++candidate_end_[place];
    };
    problem_->each_option(ad, question_.limit, offer);
    if (question_.may_drop(problem_->ads[ad])) offer(places_.out);
    options_.push_back(places_.unassigned);
    option_end_.push_back(size_of(options_));
  }
  std::partial_sum(candidate_end_.begin(), candidate_end_.end(), candidate_end_.begin());
  candidates_.resize(candidate_end_.back());
  for (const AdId ad : problem_->counted_ads()) {
    for (const SlotId place : options(ad).first(options(ad).size() - 1)) candidates_[--candidate_end_[place]] = ad;
  }
  effort_->spend(size_of(options_));
}

void Draft::start(const Packing& packing, const Question& question, const std::vector<bool>& allowed) {
  question_ = question;
  sets_.resize(places_.unassigned + 1);
  std::ranges::copy(packing.sequences(), sets_.begin());
  sets_[places_.out] = packing.unplaced();
  sets_[places_.unassigned].clear();
  narrow(allowed);
}

void Draft::narrow(const std::vector<bool>& allowed) {
  list_options(allowed);
  overloads_.restart(question_.budget);
  counts_ = CountLedger(*problem_);
  home_.assign(problem_->counted, places_.unassigned);
  for (const SlotId place : IdRange<SlotId>{0, places_.unassigned}) {
    for (const AdId ad : sets_[place]) {
      const AdId first = problem_->unit_of(ad).front();
      if (!allows(first, place)) {
        sets_[places_.unassigned].push_back(ad);
      } else if (ad == first) {
        note({ad, places_.unassigned, place});
      }
    }
    std::erase_if(sets_[place], [&](AdId ad) { return home_[ad] != place; });
  }
  effort_->spend(Work{2} * problem_->counted);
}

void Draft::replace(std::vector<AdId>& set, AdId leaving, AdId entering) const {
  if (leaving != none && entering != none && !problem_->has_links) {
    *std::ranges::find(set, leaving) = entering;
    return;
  }
  for (const AdId ad : leaving == none ? std::span<const AdId>{} : problem_->unit_of(leaving)) std::erase(set, ad);
  for (const AdId ad : entering == none ? std::span<const AdId>{} : problem_->unit_of(entering)) set.push_back(ad);
}

bool Draft::arrange(SlotId place, AdId leaving, AdId entering, std::vector<AdId>& set) {
  // Two that swap stay as far apart as they were, so the sets as they are now tell all conflicts.
  const auto conflicts = [&](AdId ad) { return has_far_conflict(*problem_, sets_, ad, place); };
  if (problem_->has_far_conflicts && entering != none && places_.is_slot(place)) {
    effort_->spend(6);
    if (std::ranges::any_of(problem_->unit_of(entering), conflicts)) return false;
  }
  set = sets_[place];
  replace(set, leaving, entering);
  if (!places_.is_slot(place)) return true;
  const auto slot_of = [&](AdId ad) { return places_.is_slot(home_[ad]) ? home_[ad] : SlotId{}; };
  return counts_.allows(place, sets_[place], set, slot_of) && sequencer_.arrange_overfull(place, set, question_.limit);
}

void Draft::move(AdId ad, SlotId from, SlotId to) {
  const std::span<const AdId> unit = problem_->unit_of(ad);
  for (const AdId moved : unit) home_[moved] = to;
  if (places_.is_slot(from)) counts_.add(from, unit, -1);
  if (places_.is_slot(to)) counts_.add(to, unit);
}

void Draft::note(const Exchange& exchange) {
  overloads_.apply(exchange);
  move(exchange.ad, exchange.from, exchange.to);
  if (exchange.other != none) move(exchange.other, exchange.to, exchange.from);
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

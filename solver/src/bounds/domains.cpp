#include "bounds/domains.hpp"

#include <tuple>

#include "model/known_schedule.hpp"
#include "model/window.hpp"

namespace spotplan::search {

Domains::Domains(const Problem& problem, Effort& effort, const Question& question, std::span<const AdId> ads)
    : problem_(&problem),
      effort_(&effort),
      question_(question),
      sequencer_(problem, effort),
      local_slot_of_(problem.slots.size(), none),
      local_ad_of_(problem.has_links ? problem.ads.size() : 0, none),
      choices_by_count_(problem.count_rooms.size()) {
  for (const AdId ad : ads) add_ad(ad);
  std::vector<std::tuple<Ms, int, int>> ranked;
  for (LocalSlot& local : slots_) {
    ranked.clear();
    for (const int choice : local.choices) {
      const AdId ad = ad_of(choice);
      ranked.emplace_back(Window(problem.ads[ad], problem.slots[local.slot], question.limit).rank(),
                          main_group(problem.on(ad)), choice);
    }
    if (!std::ranges::is_sorted(ranked)) std::ranges::sort(ranked);
    std::ranges::transform(ranked, local.choices.begin(), [](const auto& entry) { return std::get<2>(entry); });
  }
  // Partners count even where they are not among the ads.
  for (int choice = 0; problem.has_links && choice < size_of(choices_); ++choice) {
    const SlotId slot = slot_of(choice);
    const auto partners = problem.on(ad_of(choice)).linked;
    const auto fits = [&](AdId partner) {
      return Problem::fits_alone(problem.ads[partner], problem.slots[slot], question.limit);
    };
    if (slot == none ? !loss_of(problem, partners).within(question.budget) : !std::ranges::all_of(partners, fits))
      close(choice);
  }
  effort.spend(Work{8} * size_of(choices_));
}

void Domains::add_ad(AdId ad) {
  const int local_ad = size_of(ads_);
  const int first = size_of(choices_);
  problem_->each_option(ad, question_.limit, [&](SlotId slot) {
    if (local_slot_of_[slot] == none) {
      local_slot_of_[slot] = size_of(slots_);
      slots_.push_back({slot});
    }
    slots_[local_slot_of_[slot]].choices.push_back(size_of(choices_));
    if (const int count = problem_->count_of(ad, slot); count != none)
      choices_by_count_[count].push_back(size_of(choices_));
    choices_.push_back({local_ad, local_slot_of_[slot]});
  });
  if (question_.may_drop(problem_->ads[ad])) choices_.push_back({local_ad, none});
  ads_.push_back({ad, first, size_of(choices_), size_of(choices_) - first});
  if (problem_->has_links) local_ad_of_[ad] = local_ad;
  note_if_decided(local_ad);
}

int Domains::choice_of(AdId ad, SlotId slot) const {
  if (local_ad_of_[ad] == none) return none;
  const LocalAd& local = ads_[local_ad_of_[ad]];
  for (int choice = local.first_choice; choice < local.end_choice; ++choice) {
    if (slot_of(choice) == slot) return choice;
  }
  return none;
}

void Domains::taken_ads(int local_slot, std::vector<AdId>& ads) const {
  ads.clear();
  for (const int choice : slots_[local_slot].choices) {
    if (is_taken(choice)) ads.push_back(ad_of(choice));
  }
}

int Domains::incomplete_slot() {
  for (int local_slot = 0; local_slot < size_of(slots_) && problem_->has_sequence_rules && is_whole(); ++local_slot) {
    taken_ads(local_slot, set_);
    if (!sequencer_.could_hold(slots_[local_slot].slot, set_, question_.limit, {0})) return local_slot;
  }
  return none;
}

void Domains::note_if_decided(int local_ad) {
  const LocalAd& own = ads_[local_ad];
  has_empty_domain_ |= own.open == 0;
  if (own.open != 1) return;
  for (int choice = own.first_choice; choice < own.end_choice; ++choice) {
    if (!choices_[choice].open || choices_[choice].local_slot == none) continue;
    changed_slots_.push_back(choices_[choice].local_slot);
    if (problem_->has_far_conflicts || !choices_by_count_.empty()) newly_taken_.push_back(choice);
  }
}

bool Domains::holds_known_schedule() const {
  const auto closes_known_choice = [&](int choice) {
    return slot_of(choice) == problem_->hooks.known_homes[ad_of(choice)];
  };
  return has_known_schedule(*problem_) && std::ranges::none_of(trail_, closes_known_choice) &&
         is_known_to_be_possible(*problem_, question_);
}

void Domains::assert_no_schedule(const char* claim) const {
  invariant(claim, [&] { return !holds_known_schedule(); });
}

void Domains::close(int choice) {
  if (has_known_schedule(*problem_) && slot_of(choice) == problem_->hooks.known_homes[ad_of(choice)]) {
    assert_no_schedule("a closed choice excludes the known schedule");
  }
  close_unchecked(choice);
}

void Domains::close_unchecked(int choice) {
  if (!choices_[choice].open) return;
  choices_[choice].open = false;
  --ads_[choices_[choice].local_ad].open;
  trail_.push_back(choice);
  // Those in the slot may have needed it to reach their places.
  if (problem_->has_sequence_rules && is_whole() && choices_[choice].local_slot != none)
    changed_slots_.push_back(choices_[choice].local_slot);
  note_if_decided(choices_[choice].local_ad);
  if (!problem_->has_links) return;
  for (const AdId partner : problem_->on(ad_of(choice)).linked) {
    if (const int same = choice_of(partner, slot_of(choice)); same != none) close_unchecked(same);
  }
}

void Domains::take(int choice) {
  const LocalAd& own = ads_[choices_[choice].local_ad];
  for (int other = own.first_choice; other < own.end_choice; ++other) {
    if (other != choice) close_unchecked(other);
  }
}

void Domains::undo(std::size_t mark) {
  for (; trail_.size() > mark; trail_.pop_back()) {
    choices_[trail_.back()].open = true;
    ++ads_[choices_[trail_.back()].local_ad].open;
  }
  changed_slots_.clear();
  newly_taken_.clear();
  has_empty_domain_ = false;
}

}  // namespace spotplan::search

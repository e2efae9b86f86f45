#include "bounds/domains.hpp"

#include <tuple>

#include "model/hourly_cap.hpp"
#include "model/window.hpp"

namespace spotplan::search {

Domains::Domains(const Problem& problem, Effort& effort, const Question& question, std::span<const int> ads)
    : problem_(&problem), effort_(&effort), question_(question), sequencer_(problem, effort) {
  std::vector<int> bin_of_slot(problem.slots.size(), none);
  for (const int ad : ads) {
    const int member = size_of(members_);
    const int first = size_of(choices_);
    problem.each_option(ad, question.limit, [&](int slot) {
      if (bin_of_slot[slot] == none) {
        bin_of_slot[slot] = size_of(bins_);
        bins_.push_back({slot});
      }
      bins_[bin_of_slot[slot]].choices.push_back(size_of(choices_));
      choices_.push_back({member, bin_of_slot[slot]});
    });
    if (question.may_drop(problem.ads[ad])) choices_.push_back({member, none});
    members_.push_back({ad, first, size_of(choices_), size_of(choices_) - first});
    note_if_decided(member);
  }
  for (Bin& bin : bins_) {
    std::ranges::sort(bin.choices, {}, [&](int choice) {
      const Ad& ad = problem.ads[ad_of(choice)];
      return std::tuple(Window(ad, problem.slots[bin.slot], question.limit).rank(), ad.category, choice);
    });
  }
  effort.spend(Work{8} * size_of(choices_));
}

void Domains::taken_ads(int bin, std::vector<int>& ads) const {
  ads.clear();
  for (const int choice : bins_[bin].choices) {
    if (is_taken(choice)) ads.push_back(ad_of(choice));
  }
}

int Domains::bin_in_need() {
  for (int bin = 0; bin < size_of(bins_) && problem_->has_order_rules && is_whole(); ++bin) {
    taken_ads(bin, set_);
    if (!sequencer_.could_hold(bins_[bin].slot, set_, question_.limit, {0})) return bin;
  }
  return none;
}

void Domains::note_if_decided(int member) {
  const Member& own = members_[member];
  wiped_out_ |= own.open == 0;
  if (own.open != 1) return;
  for (int choice = own.first_choice; choice < own.end_choice; ++choice) {
    if (choices_[choice].open && choices_[choice].bin != none) changed_bins_.push_back(choices_[choice].bin);
  }
}

void Domains::close(int choice) {
  if (!choices_[choice].open) return;
  choices_[choice].open = false;
  --members_[choices_[choice].member].open;
  trail_.push_back(choice);
  // Those in the bin may have counted on its company.
  if (problem_->has_order_rules && is_whole() && choices_[choice].bin != none)
    changed_bins_.push_back(choices_[choice].bin);
  note_if_decided(choices_[choice].member);
}

void Domains::take(int choice) {
  const Member& member = members_[choices_[choice].member];
  for (int other = member.first_choice; other < member.end_choice; ++other) {
    if (other != choice) close(other);
  }
}

void Domains::undo(std::size_t mark) {
  for (; trail_.size() > mark; trail_.pop_back()) {
    choices_[trail_.back()].open = true;
    ++members_[choices_[trail_.back()].member].open;
  }
  changed_bins_.clear();
  wiped_out_ = false;
}

bool Domains::propagate() {
  std::vector<int> round;
  std::size_t closed_before_caps = 0;
  do {
    round.swap(changed_bins_);
    changed_bins_.clear();
    std::ranges::sort(round);
    round.erase(std::unique(round.begin(), round.end()), round.end());
    if (wiped_out_ || !std::ranges::all_of(round, [&](int bin) { return propagate_bin(bin); })) return false;
    if (!propagate_budget()) return false;
    closed_before_caps = trail_.size();
    if (!propagate_caps()) return false;
    // A cap can leave an ad no choice but to be left out, which changes no bin and yet counts against the budget.
  } while (!changed_bins_.empty() || (question_.budget.weight > 0 && trail_.size() > closed_before_caps));
  return !wiped_out_;
}

bool Domains::propagate_bin(int bin) {
  if (effort_->stopped()) return true;
  const int slot = bins_[bin].slot;
  taken_ads(bin, set_);
  // In a part of the problem, the ads outside it may be company too.
  Company company = is_whole() ? Company{0, forever} : Company{problem_->counted, 0};
  for (const int choice : bins_[bin].choices) {
    if (!choices_[choice].open || is_taken(choice)) continue;
    company = {company.count + 1, std::min(company.shortest, problem_->ads[ad_of(choice)].length)};
  }
  if (!sequencer_.could_hold(slot, set_, question_.limit, company)) return false;
  --company.count;
  for (const int choice : bins_[bin].choices) {
    if (!choices_[choice].open || is_taken(choice)) continue;
    set_.push_back(ad_of(choice));
    if (!sequencer_.could_hold(slot, set_, question_.limit, company)) close(choice);
    set_.pop_back();
  }
  return true;
}

bool Domains::propagate_budget() {
  if (question_.budget.weight == 0) return true;
  effort_->spend(size_of(members_) / 2);
  const auto can_drop = [&](const Member& member) {
    return member.open > 0 && choices_[member.end_choice - 1].bin == none && choices_[member.end_choice - 1].open;
  };
  Loss loss;
  for (const Member& member : members_) {
    if (member.open == 1 && can_drop(member)) loss.add(problem_->ads[member.ad]);
  }
  for (const Member& member : members_) {
    if (member.open > 1 && can_drop(member) && !loss.with(problem_->ads[member.ad]).within(question_.budget)) {
      close(member.end_choice - 1);
    }
  }
  return loss.within(question_.budget);
}

bool Domains::propagate_caps() {
  if (problem_->hours.empty()) return true;
  effort_->spend(size_of(choices_) / 2);
  const auto each_airtime = [&](int bin, Ms load, const auto& visit) {
    const Slot& slot = problem_->slots[bins_[bin].slot];
    if (slot.hour != none) visit(slot.hour, load - taken_load_[bin]);
    for (const HourShare& share : slot.shares) {
      visit(share.hour, least_airtime(slot, share, load) - least_airtime(slot, share, taken_load_[bin]));
    }
  };
  hour_room_.clear();
  for (const CappedHour& hour : problem_->hours) hour_room_.push_back(hour.room);
  taken_load_.assign(bins_.size(), 0);
  for (int bin = 0; bin < size_of(bins_); ++bin) {
    taken_ads(bin, set_);
    const Ms load = problem_->length_of(set_);
    each_airtime(bin, load, [&](int hour, Ms growth) { hour_room_[hour] -= growth; });
    taken_load_[bin] = load;
  }
  if (std::ranges::min(hour_room_) < 0) return false;
  for (int choice = 0; choice < size_of(choices_); ++choice) {
    const int bin = choices_[choice].bin;
    if (bin == none || !choices_[choice].open || is_taken(choice)) continue;
    each_airtime(bin, taken_load_[bin] + problem_->ads[ad_of(choice)].length, [&](int hour, Ms growth) {
      if (growth > hour_room_[hour]) close(choice);
    });
  }
  return true;
}

}  // namespace spotplan::search

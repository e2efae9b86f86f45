#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "model/sequencer.hpp"

namespace spotplan::search {

// What is still open to each ad at a node of the branch and bound, for some of the ads and one question. Those ads and
// their slots are numbered afresh, as local ones.
//
// `propagate` is forward checking: it closes a choice when a constraint rules it out together with the choices that
// are taken, and so loses no schedule of the node.
class Domains {
 public:
  struct Choice {
    int local_ad = none;
    int local_slot = none;  // `none` leaves the ad out.
    bool open = true;
  };
  struct LocalAd {
    AdId ad;
    int first_choice = 0;
    int end_choice = 0;
    int open = 0;
  };
  struct LocalSlot {
    SlotId slot;
    std::vector<int> choices;  // In the natural sequence of their windows, and then by `main_group`.
  };

  Domains(const Problem& problem, Effort& effort, const Question& question, std::span<const AdId> ads);

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const Question& question() const { return question_; }
  [[nodiscard]] const std::vector<Choice>& choices() const { return choices_; }
  [[nodiscard]] const std::vector<LocalAd>& ads() const { return ads_; }
  [[nodiscard]] const std::vector<LocalSlot>& slots() const { return slots_; }
  [[nodiscard]] AdId ad_of(int choice) const { return ads_[choices_[choice].local_ad].ad; }
  [[nodiscard]] SlotId slot_of(int choice) const {
    return choices_[choice].local_slot == none ? SlotId{} : slots_[choices_[choice].local_slot].slot;
  }
  [[nodiscard]] bool is_taken(int choice) const {
    return choices_[choice].open && ads_[choices_[choice].local_ad].open == 1;
  }
  [[nodiscard]] bool is_undecided(int choice) const { return choices_[choice].open && !is_taken(choice); }
  [[nodiscard]] bool is_whole() const { return size_of(ads_) == problem_->counted; }
  // The ad's choice of the slot, or with `none` of being left out. `none` if it has no such choice here.
  [[nodiscard]] int choice_of(AdId ad, SlotId slot) const;
  [[nodiscard]] const std::vector<std::vector<int>>& choices_by_count() const { return choices_by_count_; }

  // A slot whose taken ads have no valid sequence until others join them, or `none`.
  int incomplete_slot();
  void taken_ads(int local_slot, std::vector<AdId>& ads) const;

  void take(int choice);
  // For a choice that no schedule of the node makes.
  void close(int choice);
  // False if the node has no schedule.
  bool propagate();
  // In a checked build: whether the node still has the schedule that a test has told it.
  [[nodiscard]] bool holds_known_schedule() const;
  // For each claim that the node has no schedule.
  void assert_no_schedule(const char* claim) const;

  [[nodiscard]] std::size_t mark() const { return trail_.size(); }
  void undo(std::size_t mark);

 private:
  void add_ad(AdId ad);
  void close_unchecked(int choice);
  void note_if_decided(int local_ad);
  bool propagate_until_stable();
  bool propagate_slot(int local_slot);
  void propagate_far_conflicts(int choice);
  bool propagate_count(int choice);
  bool propagate_budget();
  bool propagate_airtime();

  const Problem* problem_;
  Effort* effort_;
  Question question_;
  Sequencer sequencer_;
  std::vector<Choice> choices_;
  std::vector<LocalAd> ads_;
  std::vector<LocalSlot> slots_;
  BySlot<int> local_slot_of_;
  ByAd<int> local_ad_of_;  // Only where there are links.
  std::vector<std::vector<int>> choices_by_count_;
  std::vector<int> trail_;
  std::vector<int> changed_slots_;
  std::vector<int> newly_taken_;
  bool has_empty_domain_ = false;
  std::vector<AdId> set_;
  std::vector<Ms> taken_load_;
  std::vector<Ms> airtime_rooms_;
};

// A conflict group of which no two ads that have it as theirs can share a slot, or `none`.
inline int main_group(const AdConstraints& constraints) {
  const auto found = std::ranges::find_if(constraints.apart, [](const Membership& own) { return own.distance >= 0; });
  return found == constraints.apart.end() || !constraints.linked.empty() ? none : found->group;
}

}  // namespace spotplan::search

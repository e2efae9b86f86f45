#pragma once

#include <span>
#include <vector>

#include "model/sequencer.hpp"

namespace spotplan::search {

// What is still open to each ad at a node of the branch and bound, for some of the ads and one question.
// `Member` and `Bin` are those ads and their slots, numbered afresh.
class Domains {
 public:
  struct Choice {
    int member = none;
    int bin = none;  // `none` leaves the ad out.
    bool open = true;
  };
  struct Member {
    int ad = none;
    int first_choice = 0;
    int end_choice = 0;
    int open = 0;
  };
  struct Bin {
    int slot = none;
    std::vector<int> choices;  // In the natural order of their windows, competitors together.
  };

  Domains(const Problem& problem, Effort& effort, const Question& question, std::span<const int> ads);

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const Question& question() const { return question_; }
  [[nodiscard]] const std::vector<Choice>& choices() const { return choices_; }
  [[nodiscard]] const std::vector<Member>& members() const { return members_; }
  [[nodiscard]] const std::vector<Bin>& bins() const { return bins_; }
  [[nodiscard]] int ad_of(int choice) const { return members_[choices_[choice].member].ad; }
  [[nodiscard]] bool is_taken(int choice) const {
    return choices_[choice].open && members_[choices_[choice].member].open == 1;
  }
  [[nodiscard]] bool is_whole() const { return size_of(members_) == problem_->counted; }
  // A bin whose taken ads have no valid order until others join them, or `none`.
  int bin_in_need();
  void taken_ads(int bin, std::vector<int>& ads) const;

  void close(int choice);
  void take(int choice);
  // Closes the choices that those taken rule out. False if the node has no schedule.
  bool propagate();

  [[nodiscard]] std::size_t mark() const { return trail_.size(); }
  void undo(std::size_t mark);

 private:
  void note_if_decided(int member);
  bool propagate_bin(int bin);
  bool propagate_budget();
  bool propagate_caps();

  const Problem* problem_;
  Effort* effort_;
  Question question_;
  Sequencer sequencer_;
  std::vector<Choice> choices_;
  std::vector<Member> members_;
  std::vector<Bin> bins_;
  std::vector<int> trail_;
  std::vector<int> changed_bins_;
  bool wiped_out_ = false;
  std::vector<int> set_;
  std::vector<Ms> taken_load_;
  std::vector<Ms> hour_room_;
};

}  // namespace spotplan::search

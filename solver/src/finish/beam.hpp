#pragma once

#include <array>
#include <vector>

#include "finish/preference.hpp"

namespace spotplan::search {

// Makes room for one ad in a nearly full packing, at few moves. The free time there lies in scraps, so a step puts
// an ad from the hand into a slot and takes up to two others into the hand, and a path of steps collects scraps
// until the hand is empty. It may come back to fill a hole that it left. Of all paths of one length, only the most
// promising go on.
class Beam {
 public:
  struct Style {
    int width = 0;             // The paths of one length that go on.
    float worth_of_holes = 0;  // How far a hole that a path has left makes up for the length in its hand.
  };

  Beam(Packing& packing, const Preference& preference, Effort& effort, Style style);

  // False, with nothing changed, if no path of fewer than `too_many` moves is found.
  bool place(int ad, int too_many);

 private:
  using Pair = std::array<int, 2>;
  using Hand = std::array<int, 3>;  // Longest first, then `none`.

  struct Step {
    int parent = none;
    int slot = none;
    Pair leaving{none, none};
    int moves = 0;
    int next = none;  // The longest ad in the hand afterwards.
    float score = 0;
  };
  struct Node {
    Step step;
    Hand hand{none, none, none};
  };

  [[nodiscard]] Ms length_of(int ad) const { return ad == none ? 0 : problem_->ads[ad].length; }
  [[nodiscard]] int entering(const Step& step) const { return nodes_[step.parent].hand[0]; }
  [[nodiscard]] Hand hand_after(const Step& step) const;
  void list_ads_after(const Step& step, int slot);
  bool is_valid(const Step& step);
  Ms trace(int node);
  void offer(Step step, Ms holes);
  void expand(int node);
  void select();
  [[nodiscard]] float moves_per_length(int ad) const;
  bool apply(const Step& last);

  const Problem* problem_;
  Packing* packing_;
  const Preference* preference_;
  Effort* effort_;
  Style style_;
  int variants_;  // Paths kept for each ad that is next.
  std::vector<Node> nodes_;
  std::vector<Step> steps_;
  Step best_;
  float per_length_ = 0;
  std::vector<Ms> freed_;     // By the traced path, for each slot.
  std::vector<int> gone_on_;  // The last trace on which the ad had left its slot.
  std::vector<int> touched_;
  int traces_ = 0;
  std::vector<int> step_for_;  // By ad and variant.
  std::vector<float> staleness_;
  std::vector<int> ads_;
  std::vector<int> too_short_;
};

}  // namespace spotplan::search

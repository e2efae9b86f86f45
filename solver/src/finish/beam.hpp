#pragma once

#include <array>
#include <vector>

#include "model/preference.hpp"

namespace spotplan::search {

// Beam search over ejection chains: makes room for one ad in a nearly full packing, at few moves. The free time there
// lies in small amounts, so a step puts an ejected ad into a slot and ejects up to two others, and a path of steps
// gathers free time until no ad is left ejected. It may come back to fill a hole that it left. Of all paths of one
// length, only the most promising go on.
class Beam {
 public:
  struct Style {
    int width = 0;             // The paths of one length that go on.
    float worth_of_holes = 0;  // How far a hole that a path has left makes up for the length that it has ejected.
  };

  Beam(Packing& packing, const Preference& preference, Effort& effort, Style style);

  // False, with nothing changed, if no path of fewer than `too_many` moves is found.
  bool place(AdId ad, int too_many);

 private:
  using Pair = std::array<AdId, 2>;
  using Ejected = std::array<AdId, 3>;  // Longest first, then `none`.

  struct Step {
    int parent = none;
    SlotId slot;
    Pair leaving{none, none};
    int moves = 0;
    AdId next;  // The longest ad that is ejected afterwards.
    float score = 0;
  };
  struct Node {
    Step step;
    Ejected ejected{none, none, none};
  };

  [[nodiscard]] Ms length_of(AdId ad) const { return ad == none ? 0 : problem_->ads[ad].length; }
  [[nodiscard]] AdId entering(const Step& step) const { return nodes_[step.parent].ejected[0]; }
  [[nodiscard]] Ejected ejected_after(const Step& step) const;
  void list_ads_after(const Step& step, SlotId slot);
  bool is_valid(const Step& step);
  Ms trace(int node);
  void offer(Step step, Ms holes);
  void expand(int node);
  void select();
  [[nodiscard]] float moves_per_length(AdId ad) const;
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
  std::vector<SlotId> touched_;
  int traces_ = 0;
  std::vector<int> step_for_;  // By ad and variant.
  std::vector<float> staleness_;
  std::vector<AdId> ads_;
  std::vector<AdId> too_short_;
};

}  // namespace spotplan::search

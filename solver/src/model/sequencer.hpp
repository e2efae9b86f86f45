#pragma once

#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "model/effort.hpp"
#include "model/question.hpp"
#include "model/sequence_search.hpp"

namespace spotplan::search {

// The ads that could still join a set: so many at most, and none shorter than this.
struct Joiners {
  int count = std::numeric_limits<int>::max();
  Ms shortest = 0;
};

// Every constraint inside one slot: can it take this set of ads, and in which sequence?
// The slot must be an option of each ad.
class Sequencer {
 public:
  Sequencer(const Problem& problem, Effort& effort) : problem_(&problem), effort_(&effort), search_(problem, effort) {}

  [[nodiscard]] const Effort& effort() const { return *effort_; }

  [[nodiscard]] bool is_valid(SlotId slot, std::span<const AdId> sequence, Ms limit) const;
  // Whether a valid sequence stays so with the ad at its end, lengths, windows and conflicts aside.
  [[nodiscard]] bool may_follow(SlotId slot, std::span<const AdId> sequence, AdId ad) const;
  // Whether its ads keep their allowed places with one more behind them.
  [[nodiscard]] bool may_be_followed(std::span<const AdId> sequence) const;
  void count_a_look_at(std::span<const AdId> ads) { effort_->spend(2 + size_of(ads)); }

  // Puts the ads in a valid sequence. It gives up, with `false`, where that takes a long search.
  bool arrange(SlotId slot, std::vector<AdId>& ads, Ms limit);
  // Like `arrange`, but a set that is too long or too many need only keep the other constraints.
  bool arrange_overfull(SlotId slot, std::vector<AdId>& ads, Ms limit);

  // False only if neither this set nor any larger one fits. Bounds may rely on it.
  bool could_hold(SlotId slot, std::span<const AdId> ads, Ms limit, Joiners joiners = {});

  // Shows valid sequences to `accept` until it takes one: all of them if `every_sequence`, else at most one.
  // Only the effort limits it.
  Answer find_sequence(SlotId slot, std::span<const AdId> ads, Ms limit, bool every_sequence,
                       const AcceptSequence& accept);

 private:
  [[nodiscard]] bool keeps_set_rules(SlotId slot, std::span<const AdId> ads) const;
  [[nodiscard]] bool is_free_of_conflicts(std::span<const AdId> ads) const;
  [[nodiscard]] bool has_whole_links(std::span<const AdId> ads) const;
  [[nodiscard]] bool keeps_sequence_rules(std::span<const AdId> sequence) const;
  [[nodiscard]] bool keeps_windows(SlotId slot, std::span<const AdId> sequence, Ms limit) const;
  Answer try_natural_sequence(SlotId slot, std::vector<AdId>& ads, Ms limit);
  bool try_last_earlier(SlotId slot, std::vector<AdId>& ads, Ms limit);
  bool search_quickly(SequenceTask task, std::vector<AdId>& ads);

  const Problem* problem_;
  Effort* effort_;
  SequenceSearch search_;
  std::vector<std::pair<Ms, AdId>> ranked_;
  std::vector<AdId> scratch_;
};

}  // namespace spotplan::search

#pragma once

#include <cstddef>
#include <functional>
#include <unordered_map>
#include <vector>

#include "model/packing.hpp"
#include "model/tuning.hpp"

namespace spotplan::search {

// Walks an ad's options, and in a long list passes over the slots that cannot take it in logarithmic time. So first
// fit stays near-linear when very many ads may air anywhere. A tree over the problem's lists tells where there is no
// room, and where a rule has refused one ad, those like it are not offered. Both may miss a slot that has changed
// since.
class FreeTimeIndex {
 public:
  explicit FreeTimeIndex(const Packing& packing) : packing_(packing), problem_(packing.problem()) {}

  // From now on it may also pass over the slots at whose end the ad would be later than the limit.
  void look_only_at_ends() { only_at_ends_ = true; }
  // And over this slot, for any ad.
  void pass_over(SlotId slot) {
    passed_over_.resize(problem_.slots.size());
    passed_over_[slot] = true;
  }

  // As Problem::any_option. `visit` may lower the limit. Where an ad may air in all of a slot and `visit` neither
  // takes the slot nor lowers the limit, it must do the same for any ad of that length and those constraints.
  template <class Visit>
  bool any_option(AdId id, const Ms& limit, Visit visit) {
    const Ad& ad = problem_.ads[id];
    // Building the tree pays only once walking has cost as much.
    const bool is_long = ad.end_option - ad.first_option > tuning::longest_walked_list;
    if (problem_.hooks.as_if_large || (is_long && walked_ >= problem_.options.size()))
      return any_in_tree(id, limit, std::ref(visit));
    for (const int option : problem_.options_of(id)) {
      const Slot& slot = problem_.slots[SlotId{option}];
      if (slot.start + ad.length > ad.deadline(limit)) break;
      ++walked_;
      if (Problem::fits_alone(ad, slot, limit) && visit(SlotId{option})) return true;
    }
    return false;
  }

 private:
  // The best of some slots.
  struct Opening {
    Ms room = 0;
    Moment free_from = never;

    [[nodiscard]] Opening with(const Opening& other) const {
      return {std::max(room, other.room), std::min(free_from, other.free_from)};
    }
    [[nodiscard]] bool meets(const Opening& need) const { return room >= need.room && free_from <= need.free_from; }
  };
  // All that a slot's answer to an ad depends on, besides its window.
  struct Kind {
    std::size_t list = 0;
    Ms length = 0;
    const AdConstraints* constraints = nullptr;
    int own_count = none;  // It may stay in the count that it is in.
    bool operator==(const Kind& other) const;
  };
  struct HashOfKind {
    std::size_t operator()(const Kind& kind) const;
  };
  struct Positions {
    std::size_t first = 0;
    std::size_t end = 0;
  };

  bool any_in_tree(AdId id, const Ms& limit, const std::function<bool(SlotId)>& visit);
  void build();
  [[nodiscard]] Opening opening_at(std::size_t position) const;
  [[nodiscard]] Opening opening_of_block(std::size_t block) const;
  [[nodiscard]] std::size_t next_block(const Opening& need, std::size_t block) const;
  std::size_t next_position(const Opening& need, Positions within);
  [[nodiscard]] Kind kind_of(AdId ad) const;
  [[nodiscard]] std::size_t first_to_start_after(AdId ad, Moment moment) const;

  const Packing& packing_;
  const Problem& problem_;
  bool only_at_ends_ = false;
  std::vector<bool> passed_over_;
  std::size_t walked_ = 0;
  std::size_t leaves_ = 0;
  std::vector<Opening> tree_;  // A leaf for each block of positions in the lists.
  Ms longest_slot_ = 0;
  std::unordered_map<Kind, Positions, HashOfKind> refused_;
};

}  // namespace spotplan::search

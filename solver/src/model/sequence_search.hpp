#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "model/effort.hpp"
#include "model/question.hpp"

namespace spotplan::search {

// An allowed place counts from 1 at the front or from -1 at the back. An index counts from 0.
inline int index_of_place(int place, int spots) { return place > 0 ? place - 1 : spots + place; }

inline bool may_stand_at(const AdConstraints& constraints, int index, int spots) {
  return constraints.places.empty() ||
         std::ranges::any_of(constraints.places, [&](int place) { return index_of_place(place, spots) == index; });
}

using AcceptSequence = std::function<bool(std::span<const AdId>)>;

struct SequenceTask {
  SlotId slot;
  std::span<const AdId> ads;
  Ms limit = forever;
  int placeholders = 0;  // For ads not chosen yet. No constraint holds for them.
  Ms placeholder_length = 0;
  bool every_sequence = false;
  bool timeless = false;     // Only places and neighbours count.
  std::optional<Work> work;  // Empty: as much as the effort allows.
};

// Depth-first search for a sequence of one slot's ads that keeps their windows, allowed places and neighbours. It first
// pins the ads that have allowed places, then fills the other places from the front.
class SequenceSearch {
 public:
  SequenceSearch(const Problem& problem, Effort& effort) : problem_(&problem), effort_(&effort) {}

  // An empty `accept` takes the first sequence.
  Answer run(const SequenceTask& task, const AcceptSequence& accept);

 private:
  struct Entry {
    AdId ad;
    Ms length = 0;
    Ms opens = 0;
    Ms closes = 0;
    int kind = none;  // Its neighbour class, numbered within the set. `none` if any of the set may be next to it.
    int pinned = none;
    bool has_places = false;
    bool used = false;
  };
  struct Kind {
    int left = 0;
    bool repels_itself = false;
  };
  struct Progress {
    int index = 0;
    Ms elapsed = 0;
    Ms remaining = 0;
    std::uint64_t used = 0;
  };

  void make_entries(const SequenceTask& task);
  void number_kinds();
  bool pin(std::size_t next);
  bool fill(const Progress& at);
  bool put(int entry, const Progress& at);
  [[nodiscard]] bool can_finish(const Progress& at, bool& time_matters) const;
  [[nodiscard]] bool repeats_earlier_choice(int entry, Ms elapsed, bool time_matters) const;
  [[nodiscard]] bool repel(int entry, int other) const;
  bool out_of_work();
  bool offer();

  const Problem* problem_;
  Effort* effort_;
  const AcceptSequence* accept_ = nullptr;
  bool every_sequence_ = false;
  bool gave_up_ = false;
  std::optional<Work> give_up_at_;
  Ms total_ = 0;
  Ms longest_ = 0;
  int dead_ends_ = 0;
  std::vector<Entry> entries_;  // In order of closing.
  std::vector<int> with_places_;
  std::vector<Kind> kinds_;
  std::vector<int> entry_at_;
  std::vector<AdId> sequence_;
  std::unordered_map<std::uint64_t, Ms> failed_from_;
};

}  // namespace spotplan::search

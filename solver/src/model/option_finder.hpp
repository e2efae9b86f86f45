#pragma once

#include <optional>
#include <vector>

#include "model/problem.hpp"
#include "support/name_index.hpp"

namespace spotplan::search {

// Lists the slots that a commercial's channels and breaks allow, in the problem's `options`.
class OptionFinder {
 public:
  OptionFinder(Problem& problem, const Instance& instance);

  void find(const Commercial& commercial, Ad& ad);

 private:
  // What the finder needs of a slot, packed close.
  struct Brief {
    Ms start = 0;
    Ms end = 0;
    Ms capacity = 0;
    int level = 0;
    int slot = 0;
  };

  [[nodiscard]] Brief brief_of(int slot) const;
  void mark_if_it_fits(const Brief& own, const Ad& ad);
  void mark_channel(int channel, const Ad& ad);
  void mark_named_breaks(const Commercial& commercial, const Ad& ad);

  Problem* problem_;
  const Instance* instance_;
  NameIndex channels_;
  std::optional<NameIndex> breaks_;
  std::vector<int> channel_end_;
  std::vector<Brief> by_channel_;
  std::vector<std::uint64_t> marks_;  // A bit for each slot. Reading them off in order is quicker than a sort.
  unsigned first_word_ = 0;
  unsigned end_word_ = 0;
  Ms longest_ = 0;
};

}  // namespace spotplan::search

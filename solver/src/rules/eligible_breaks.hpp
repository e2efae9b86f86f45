#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "rules/rule.hpp"
#include "support/name_index.hpp"

namespace spotplan::rules {

// Lists the breaks that each commercial is eligible for. A list may also hold some that its window rules out.
// Breaks are numbered in order of start here.
class EligibleBreaks {
 public:
  struct Range {
    std::size_t first = 0;
    std::size_t end = 0;
  };

  // `by_start` gives the instance's index of each break. The lists are appended to `lists`.
  EligibleBreaks(const Instance& instance, std::span<const std::size_t> by_start, std::vector<int>& lists);

  Range find(const Commercial& commercial);

 private:
  struct Entry {
    Time start;
    Time end;
    int number = 0;
  };

  template <class Visit>
  void each_channel_stretch(const Commercial& commercial, TimeSpan span, Visit visit) const;
  void mark(const Entry& entry, const Commercial& commercial, TimeSpan span);
  void mark_named_breaks(const Commercial& commercial, TimeSpan span);
  Range make_list(const Commercial& commercial, TimeSpan span);
  [[nodiscard]] bool has_many_candidates(const Commercial& commercial, TimeSpan span) const;
  std::optional<Range> shared_list(const Commercial& commercial, TimeSpan span);
  [[nodiscard]] Range from_release(Range range, const Commercial& commercial) const;
  [[nodiscard]] const Break& break_numbered(int number) const { return instance_.breaks[by_start_[number]]; }

  const Instance& instance_;
  std::span<const std::size_t> by_start_;
  std::vector<int>& lists_;
  NameIndex channels_;
  std::optional<NameIndex> ids_;
  std::vector<int> channel_begin_;
  std::vector<Entry> by_channel_;
  Length longest_{};
  std::vector<const Rule*> restricting_;  // The present commercial.
  std::vector<std::uint64_t> marks_;      // A bit for each break. Reading them off in order is quicker than a sort.
  unsigned first_word_ = 0;
  unsigned end_word_ = 0;
  std::string terms_;
  std::unordered_map<std::string, std::optional<Range>> shared_;  // By terms. No value while only one has had them.
};

}  // namespace spotplan::rules

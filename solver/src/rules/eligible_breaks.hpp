#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "rules/verdicts.hpp"
#include "support/name_index.hpp"

namespace spotplan::rules {

std::vector<int> in_order_of_start(const std::vector<Break>& breaks);

// Lists the breaks that each commercial is eligible for. A list may also hold some that its window rules out.
// Breaks are numbered in order of start here.
class EligibleBreaks {
 public:
  struct Range {
    std::size_t first = 0;
    std::size_t end = 0;
  };

  // `by_start` gives the instance's index of each break. The lists are appended to `lists`.
  EligibleBreaks(const Instance& instance, std::span<const int> by_start, std::vector<int>& lists);

  Range find(const Commercial& commercial);

 private:
  // A channel's breaks in one word of `marks_`.
  struct ChannelWord {
    std::uint64_t breaks = 0;
    std::size_t before = 0;  // How many breaks the words before it have.
  };

  void index_channels(std::span<const int> channel_of);
  [[nodiscard]] std::size_t row_of(int channel) const { return (channel & row_mask_) * (marks_.size() + 1); }
  [[nodiscard]] Range numbers_within(TimeSpan span) const;
  std::size_t find_rows(const Commercial& commercial, Range numbers);
  void mark_named_breaks(const Commercial& commercial);
  void mark_candidates(const Commercial& commercial, Range numbers);
  Range make_list(const Commercial& commercial, Time from, Range numbers, std::size_t most);
  std::optional<Range> shared_list(const Commercial& commercial, TimeSpan span);
  [[nodiscard]] Range from_number(Range list, std::size_t number) const;
  [[nodiscard]] const Break& break_numbered(int number) const { return instance_.breaks[by_start_[number]]; }

  struct Times {
    Time start;
    Time end;
    Time latest_end;  // Of this break and those before it.
  };

  const Instance& instance_;
  std::span<const int> by_start_;
  std::vector<int>& lists_;
  Verdicts verdicts_;
  std::vector<Times> times_;
  NameIndex channels_;
  std::optional<NameIndex> ids_;
  std::vector<ChannelWord> channel_words_;  // A row for each channel. If there are very many, some share a row.
  std::size_t row_mask_ = 0;
  std::vector<std::size_t> rows_;     // Those of the present commercial.
  std::vector<std::uint64_t> marks_;  // A bit for each break. Reading them off in order is quicker than a sort.
  std::string terms_;
  std::vector<std::uint8_t> sightings_;  // Of terms with a long list, by their hash.
  std::unordered_map<std::string, Range> shared_;
};

}  // namespace spotplan::rules

#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "spotplan/rules.hpp"

namespace spotplan::sales {

// Finds the breaks that could take a commercial, without trying them all.
class BreakFinder {
 public:
  explicit BreakFinder(const Instance& instance);

  // Some breaks of one channel, in order of time. Never empty.
  struct Run {
    std::size_t channel = 0;
    std::span<const std::size_t> breaks;
  };
  // They hold every break that could take it, and others.
  [[nodiscard]] std::vector<Run> runs_for(const Commercial& commercial) const;
  [[nodiscard]] std::vector<std::size_t> breaks_for(const Commercial& commercial) const;
  [[nodiscard]] bool has_break_for(const Commercial& commercial) const;

  [[nodiscard]] std::size_t channels() const { return by_channel_.size(); }
  [[nodiscard]] std::size_t channel_of(std::size_t slot) const { return channel_of_[slot]; }
  [[nodiscard]] Length longest_float() const { return longest_float_; }
  [[nodiscard]] std::optional<std::size_t> channel_named(std::string_view name) const;

 private:
  const Instance& instance_;
  std::unordered_map<std::string_view, std::size_t> channel_numbers_;
  std::vector<std::vector<std::size_t>> by_channel_;
  std::vector<std::size_t> channel_of_;
  Length longest_float_{};
};

}  // namespace spotplan::sales

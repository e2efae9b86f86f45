#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "spotplan/instance.hpp"

namespace spotplan::explain {

// Finds the breaks near a commercial's window without looking at all of them.
class BreakIndex {
 public:
  using Entry = const Break*;
  using BreakList = std::span<const Entry>;  // In order of their ends.

  explicit BreakIndex(const Instance& instance) : instance_(instance) {}

  // The commercial's named breaks, else those of each of its channels, else all. No list is empty.
  // Valid until the next call.
  std::span<const BreakList> lists_of(const Commercial& commercial);

 private:
  void index_channels();
  void add_named(const Commercial& commercial);
  void add_channels(const Commercial& commercial);
  void add_all();

  const Instance& instance_;
  // Each is built on first use.
  std::vector<Entry> by_channel_;
  std::vector<std::pair<std::size_t, BreakList>> channels_;  // By the hash of the channel's name.
  std::vector<Entry> by_time_;
  std::vector<const Break*> by_id_;

  std::vector<Entry> named_;
  std::vector<BreakList> lists_;
};

}  // namespace spotplan::explain

#include "sales/break_finder.hpp"

#include <algorithm>

namespace spotplan::sales {

BreakFinder::BreakFinder(const Instance& instance) : instance_{instance} {
  for (std::size_t b = 0; b < instance.breaks.size(); ++b) {
    const auto [entry, is_new] = channel_numbers_.emplace(instance.breaks[b].channel, by_channel_.size());
    if (is_new) by_channel_.emplace_back();
    by_channel_[entry->second].push_back(b);
    channel_of_.push_back(entry->second);
    longest_float_ = std::max(longest_float_, instance.breaks[b].floats_by);
  }
  for (auto& breaks : by_channel_)
    std::ranges::sort(breaks, {}, [&](std::size_t b) { return instance.breaks[b].start; });
}

std::optional<std::size_t> BreakFinder::channel_named(std::string_view name) const {
  const auto found = channel_numbers_.find(name);
  return found == channel_numbers_.end() ? std::nullopt : std::optional{found->second};
}

std::vector<BreakFinder::Run> BreakFinder::runs_for(const Commercial& commercial) const {
  const TimeSpan span = airing_span(instance_.clock, commercial);
  std::vector<Run> runs;
  const auto add = [&](std::size_t channel) {
    const std::vector<std::size_t>& breaks = by_channel_[channel];
    const auto first = std::ranges::partition_point(
        breaks, [&](std::size_t b) { return instance_.breaks[b].end + longest_float_ <= span.from; });
    const auto last = std::partition_point(
        first, breaks.end(), [&](std::size_t b) { return instance_.breaks[b].start - longest_float_ < span.until; });
    if (first != last) runs.push_back({channel, {first, last}});
  };
  for (std::size_t channel = 0; commercial.channels.empty() && channel < channels(); ++channel) add(channel);
  for (const std::string& name : commercial.channels) {
    const auto channel = channel_named(name);
    if (channel && std::ranges::count(runs, *channel, &Run::channel) == 0) add(*channel);
  }
  return runs;
}

std::vector<std::size_t> BreakFinder::breaks_for(const Commercial& commercial) const {
  std::vector<std::size_t> found;
  for (const Run& run : runs_for(commercial)) {
    for (const std::size_t b : run.breaks) {
      if (could_take(instance_.rules, instance_.clock, instance_.breaks[b], commercial)) found.push_back(b);
    }
  }
  return found;
}

bool BreakFinder::has_break_for(const Commercial& commercial) const {
  return std::ranges::any_of(runs_for(commercial), [&](const Run& run) {
    return std::ranges::any_of(run.breaks, [&](std::size_t b) {
      return could_take(instance_.rules, instance_.clock, instance_.breaks[b], commercial);
    });
  });
}

}  // namespace spotplan::sales

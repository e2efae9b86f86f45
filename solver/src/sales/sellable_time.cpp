#include "spotplan/sellable_time.hpp"

#include <algorithm>

namespace spotplan {
namespace {

Length time_within(std::span<const TimeSpan> spans, TimeSpan window) {
  Length total{};
  for (auto span = std::ranges::upper_bound(spans, window.from, {}, &TimeSpan::until);
       span != spans.end() && span->from < window.until; ++span) {
    total += std::min(span->until, window.until) - std::max(span->from, window.from);
  }
  return total;
}

}  // namespace

// Takes all that it can from each stretch between the limits' edges, earliest first. That is the most, since each limit
// is on one span of time: time taken earlier uses up no limit on later stretches that time taken later would not.
Length sellable_time(const Rules& rules, const ClockHours& clock, const std::string& channel, ChannelTime time) {
  if (time.unsold.empty()) return {};
  const TimeSpan whole{time.unsold.front().from, time.unsold.back().until};
  std::vector<CappedTime> limits = capped_times(rules, clock, channel, whole);
  std::vector<Time> edges{whole.from, whole.until};
  for (CappedTime& left : limits) {
    left.limit = std::max(Length{}, left.limit - time_within(time.on_air, left.span));
    edges.insert(edges.end(), {left.span.from, left.span.until});
  }
  std::ranges::sort(edges);

  Length total{};
  for (std::size_t k = 0; k + 1 < edges.size(); ++k) {
    const auto applies = [&](const CappedTime& left) {
      return left.span.from <= edges[k] && edges[k] < left.span.until;
    };
    Length taken = time_within(time.unsold, {edges[k], edges[k + 1]});
    for (const CappedTime& left : limits) taken = applies(left) ? std::min(taken, left.limit) : taken;
    for (CappedTime& left : limits) left.limit -= applies(left) ? taken : Length{};
    total += taken;
  }
  return total;
}

}  // namespace spotplan

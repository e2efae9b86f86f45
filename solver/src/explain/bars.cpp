#include "explain/bars.hpp"

#include <cstdlib>

namespace spotplan::explain {
namespace {

using wording::write;

bool is_among(const std::string& name, const std::vector<std::string>& names) {
  return names.empty() || std::ranges::find(names, name) != names.end();
}

Bar bar_by_time_or_level(const Commercial& commercial, const Break& slot) {
  const Time end = earliest_start(commercial, slot.start) + commercial.duration;
  if (commercial.release && *commercial.release >= slot.end) return Bar::release;
  if (commercial.expires && *commercial.expires <= slot.start) return Bar::expiry;
  if (commercial.level && slot.level > *commercial.level) return Bar::level;
  if (commercial.duration > slot.end - slot.start) return Bar::length;
  if (end > slot.end) return Bar::release;
  if (end > latest_end(commercial, slot)) return Bar::expiry;
  return Bar::none;
}

// The fewest spots that a break needs to offer one of the commercial's positions.
int fewest_spots(const Commercial& commercial) {
  int fewest = commercial.positions.empty() ? 1 : std::abs(commercial.positions.front());
  for (const int position : commercial.positions) fewest = std::min(fewest, std::abs(position));
  return fewest;
}

}  // namespace

Bars::Bars(const Scene& scene) : scene_(scene), effort_left_(20'000 + 20 * scene.instance.commercials.size()) {}

Bar Bars::find(const Commercial& commercial, const Break& slot) {
  if (!commercial.breaks.empty() && !is_among(slot.channel, commercial.channels)) return Bar::channel;
  if (const Bar bar = bar_by_time_or_level(commercial, slot); bar != Bar::none) return bar;
  const int fewest = fewest_spots(commercial);
  if (slot.max_spots && fewest > *slot.max_spots) return Bar::max_spots;
  // One that needs company may be pushed into the next hour by it.
  if (over_cap_alone(commercial, slot) > Length{} && (fewest == 1 || !scene_.crosses_hour(slot))) return Bar::cap;
  const auto reachable = [&](int position) { return has_company(commercial, slot, position); };
  return fewest == 1 || std::ranges::any_of(commercial.positions, reachable) ? Bar::none : Bar::position;
}

// Locked and aired spots do not count: they are others that take the room.
Length Bars::over_cap_alone(const Commercial& commercial, const Break& slot) const {
  const auto cap = scene_.instance.rules.cap_of(slot.channel);
  Length excess{};
  if (!cap) return excess;
  const Time start = earliest_start(commercial, slot.start);
  checker::split_by_hour(scene_.instance.clock, start, start + commercial.duration,
                         [&](Time, Length part) { excess = std::max(excess, part - *cap); });
  return excess;
}

// Position 3 needs two other spots before it, and -3 two after it. This is false only when the shortest
// commercials that could each stand on that side are too few, or too long together.
bool Bars::has_company(const Commercial& commercial, const Break& slot, int position) {
  if (slot.max_spots && std::abs(position) > *slot.max_spots) return false;
  const auto needed = static_cast<std::size_t>(std::abs(position) - 1);
  const Time from = position > 0 ? slot.start : earliest_start(commercial, slot.start) + commercial.duration;
  const Time until = position > 0 ? latest_end(commercial, slot) - commercial.duration : slot.end;
  const Separation separation = scene_.instance.rules.separation;
  const bool shuns_competitors = !commercial.category.empty() && separation != Separation::none &&
                                 (separation == Separation::per_break || needed == 1);
  shortest_.clear();
  Length total{};
  for (const Commercial& other : scene_.instance.commercials) {
    if (effort_left_ == 0) return true;
    --effort_left_;
    if (&other == &commercial || bar_by_time_or_level(other, slot) != Bar::none ||
        earliest_start(other, from) + other.duration > std::min(until, latest_end(other, slot)) ||
        (shuns_competitors && other.category == commercial.category) || !is_among(slot.channel, other.channels) ||
        !is_among(slot.id, other.breaks)) {
      continue;
    }
    shortest_.push_back(other.duration);
    std::ranges::push_heap(shortest_);
    total += other.duration;
    if (shortest_.size() > needed) {
      total -= shortest_.front();
      std::ranges::pop_heap(shortest_);
      shortest_.pop_back();
    }
    if (shortest_.size() == needed && total <= until - from) return true;
  }
  return false;
}

void Bars::describe(Bar bar, const Commercial& commercial, const Break& slot, std::string& text) const {
  const Time start = earliest_start(commercial, slot.start);
  switch (bar) {
    case Bar::channel:
      return write(text, "is on ", slot.channel, ", which is not one of its channels");
    case Bar::release:
      if (start >= slot.end) return write(text, "is over before its release at ", scene_.wall_clock(start, slot));
      return write(text, "has ", slot.end - start, " left after its release at ", scene_.wall_clock(start, slot),
                   ", and it needs ", commercial.duration);
    case Bar::expiry:
      return write(text, "is too late, as it expires at ", scene_.wall_clock(latest_end(commercial, slot), slot));
    case Bar::level:
      return write(text, "is level ", slot.level, ", and it needs level ", commercial.level.value_or(0));
    case Bar::length:
      return write(text, "is too short: ", slot.end - slot.start, " long, and its duration is ", commercial.duration);
    case Bar::max_spots:
      write(text, "has max_spots ", slot.max_spots.value_or(0));
      if (fewest_spots(commercial) > 1) {
        text += ", too few for position ";
        write_choices(text, commercial.positions);
      }
      return;
    case Bar::cap:
      return write(text, "would put ", slot.channel, " ", over_cap_alone(commercial, slot),
                   " over its hourly cap with this spot alone");
    case Bar::position:
      text += "cannot get enough other spots to give it position ";
      return write_choices(text, commercial.positions);
    case Bar::none:
      return;
  }
}

}  // namespace spotplan::explain

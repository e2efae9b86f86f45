#pragma once

#include <algorithm>
#include <functional>
#include <limits>
#include <vector>

#include "spotplan/instance.hpp"

namespace spotplan::paper {

inline constexpr Length infinite = Length::max();
inline constexpr Time never = Time::max();

// Called often during long work. It throws to end that work.
using Checkpoint = std::function<void()>;

// A free stretch of a break. The paper treats each as a break of its own.
struct Gap {
  std::size_t slot = 0;
  Time start;
  Time end;
};

struct Placement {
  std::size_t commercial = 0;
  std::size_t slot = 0;
  Time start = never;
};

// A node of the tree: a partial schedule that grows only at the end of each channel.
struct Node {
  std::vector<Placement> placed;         // J
  std::vector<std::size_t> unscheduled;  // Its complement.
  std::vector<Time> free_from;           // For each channel; `never` once it is closed, which is M(i).
  Length lateness = -infinite;           // Lmax
};

// An instance as the paper sees it. The constructor throws OutsidePaper if the instance has more.
class Problem {
 public:
  explicit Problem(const Instance& instance);

  [[nodiscard]] const Commercial& commercial(std::size_t index) const { return instance_.commercials[index]; }
  [[nodiscard]] Time release(std::size_t index) const { return commercial(index).release.value_or(earliest_time); }
  [[nodiscard]] std::size_t channels() const { return breaks_on_.size(); }
  [[nodiscard]] Length tick() const { return tick_; }  // Divides every time and length, and so every lateness.

  [[nodiscard]] Time end_of(const Placement& spot) const { return spot.start + commercial(spot.commercial).duration; }
  [[nodiscard]] Length lateness_of(const Placement& spot) const {
    return end_of(spot) - commercial(spot.commercial).due;
  }

  // The earliest start in the gap, or `never` if the gap is not in the commercial's set SL.
  [[nodiscard]] Time start_in(std::size_t index, const Gap& gap) const {
    const Time start = std::max(gap.start, release(index));
    const Commercial& wanted = commercial(index);
    const bool fits = start + wanted.duration <= gap.end && may_air_on(index, channel_of_[gap.slot]) &&
                      instance_.breaks[gap.slot].level <= wanted.level.value_or(std::numeric_limits<int>::max());
    return fits ? start : never;
  }

  [[nodiscard]] Node root() const;
  [[nodiscard]] std::vector<Gap> gaps(const Node& node) const;
  // In the first of the channel's remaining breaks that can take it. Its start is `never` if none can.
  [[nodiscard]] Placement next_on(const Node& node, std::size_t channel, std::size_t index) const;
  void place(Node& node, const Placement& spot) const;

 private:
  [[nodiscard]] bool may_air_on(std::size_t index, std::size_t channel) const {
    return commercial(index).channels.empty() || std::ranges::binary_search(channels_of_[index], channel);
  }
  [[nodiscard]] Gap rest_of(const Node& node, std::size_t slot) const;

  const Instance& instance_;
  std::vector<std::size_t> channel_of_;                // For each break.
  std::vector<std::vector<std::size_t>> breaks_on_;    // For each channel, in order of time.
  std::vector<std::vector<std::size_t>> channels_of_;  // For each commercial, sorted.
  Length tick_{};
};

}  // namespace spotplan::paper

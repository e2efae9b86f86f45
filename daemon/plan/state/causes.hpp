#pragma once

#include <array>
#include <cstdint>
#include <string>

namespace spotplan::running {

enum class Cause { event, horizon, lock, break_end, partner, expiry, retention, look_ahead, no_cue, settings, restart };

// Why the schedule may no longer be right.
class Causes {
 public:
  void add(Cause cause);
  // A solve is outdated once this has gone up.
  [[nodiscard]] std::uint64_t generation() const { return generation_; }
  // "3 events, lock", since it was last taken.
  std::string take();

 private:
  std::array<std::size_t, static_cast<std::size_t>(Cause::restart) + 1> counts_{};
  std::uint64_t generation_ = 0;
};

}  // namespace spotplan::running

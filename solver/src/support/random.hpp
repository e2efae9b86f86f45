#pragma once

#include <cstdint>

namespace spotplan {

// The same numbers on every platform, which the standard distributions do not promise. A linear congruential
// generator with Knuth's constants, of which only the high half is used.
class Random {
 public:
  std::uint32_t next() {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return static_cast<std::uint32_t>(state_ >> 32U);
  }
  int below(int count) { return static_cast<int>((std::uint64_t{next()} * static_cast<std::uint32_t>(count)) >> 32U); }
  double fraction() { return next() * 0x1p-32; }

 private:
  std::uint64_t state_ = 1;
};

}  // namespace spotplan

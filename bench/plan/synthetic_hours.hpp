#pragma once

#include <cstdint>
#include <random>

#include "spotplan/instance.hpp"

namespace spotplan::bench {

inline constexpr Time first_hour = std::chrono::sys_days{std::chrono::year{2027} / 3 / 1};

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}
  // Not std::uniform_int_distribution, which differs between standard libraries.
  int between(int least, int most) { return least + static_cast<int>(engine_() % (most - least + 1)); }
  template <class Items>
  auto& one_of(Items& items) {
    return items[engine_() % std::size(items)];
  }

 private:
  std::mt19937_64 engine_;
};

struct Station {
  int channels = 30;
  int percent_sold = 90;
};

// One hour from `first_hour` on: four breaks of two to four minutes on each channel, and commercials of standard
// lengths, each drawn around a break that could take it. No two hours share an id.
Instance synthetic_hour(const Station& station, int hour);

}  // namespace spotplan::bench

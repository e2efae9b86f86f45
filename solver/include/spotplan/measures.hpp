#pragma once

#include <chrono>
#include <cstdint>

namespace spotplan {

using Length = std::chrono::milliseconds;
using Time = std::chrono::sys_time<Length>;
using Weight = std::int64_t;

// Times lie in [earliest_time, latest_time) and weights in [1, max_weight], so no sum of them overflows.
inline constexpr Time earliest_time{};
inline constexpr Time latest_time = std::chrono::sys_days{std::chrono::year{2200} / 1 / 1};
inline constexpr Weight max_weight = 1'000'000;

}  // namespace spotplan

#pragma once

#include <cstdint>
#include <string>

#include "settings/settings.hpp"

namespace spotplan::running {

// Of the settings that decide what a best schedule is. It is stored, so it is FNV-1a rather than std::hash.
inline std::int64_t digest_of(const PlanSettings& settings) {
  const PlanningSettings& planning = settings.planning;
  const auto text_of = [](std::optional<Length> length) {
    return length ? std::to_string(length->count()) + ';' : ";";
  };
  std::string text = planning.time_zone.name() + (planning.keep_booked ? "+" : "-") +
                     std::to_string(static_cast<int>(planning.rules.separation)) +
                     text_of(settings.solver.lateness_goal) + text_of(planning.rules.hourly_cap);
  for (const auto& [channel, cap] : planning.rules.channel_caps) text += channel + '=' + text_of(cap);
  std::uint32_t digest = 2'166'136'261U;
  for (const unsigned char byte : text) digest = (digest ^ byte) * 16'777'619U;
  return digest;
}

}  // namespace spotplan::running

#include "plan/details.hpp"

#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan::running {
namespace {

std::string local_time(Time time, const PlanningSettings& planning) {
  const WallTime wall = planning.time_zone.wall_time(time);
  return format_date(wall) + ' ' + format_clock(wall);
}

std::string any_of_these(const std::vector<std::string>& names) {
  constexpr std::size_t most_named = 4;
  if (names.size() <= most_named) return joined(names, " or ");
  return joined(std::span{names}.first(most_named - 1), ", ") + " or " +
         counted(names.size() - most_named + 1, "other");
}

}  // namespace

std::string why_stranded(const Commercial& commercial, const PlanningSettings& planning) {
  std::string text =
      "no known break can still take it: it needs " + format_seconds(commercial.duration) + " s in a break";
  if (!commercial.breaks.empty()) text += " with the id " + any_of_these(commercial.breaks);
  if (commercial.level)
    text += " of level " + std::to_string(*commercial.level) + (commercial.level > 1 ? " or better" : "");
  if (!commercial.channels.empty()) text += " on channel " + any_of_these(commercial.channels);
  if (commercial.release) text += ", after its release at " + local_time(*commercial.release, planning);
  if (commercial.expires) text += ", before it expires at " + local_time(*commercial.expires, planning);
  return text;
}

std::string why_expired(const Commercial& commercial, const PlanningSettings& planning) {
  if (commercial.expires) {
    return "it had not aired when it expired at " + local_time(*commercial.expires, planning) +
           "; to plan it again, send it with a later expires";
  }
  return "it had not aired " + format_length(planning.retention) + " (the retention) after it was due at " +
         local_time(commercial.due, planning) + "; to plan it again, send it with a later due";
}

}  // namespace spotplan::running

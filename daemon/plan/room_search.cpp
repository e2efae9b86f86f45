#include "plan/rooms.hpp"

namespace spotplan::running {

bool Rooms::meets(const Vacancy& vacancy, const Commercial& commercial, const Need& need) {
  if (vacancy.free < need.free && vacancy.lightest > need.evictable) return false;
  const Time end = start_after(commercial, vacancy.start) + commercial.duration;
  return vacancy.level <= commercial.level.value_or(vacancy.level) && end <= std::min(vacancy.end, need.span.until) &&
         vacancy.end > need.span.from;
}

void Rooms::search(const Commercial& commercial, const Need& need, const std::function<bool(Room&)>& visit) {
  constexpr std::ptrdiff_t thorough_visits = 256;
  std::ptrdiff_t visits = 0;
  std::ptrdiff_t to_skip = 0;
  const auto ends_search = [&](const Vacancy& vacancy) {
    if (!meets(vacancy, commercial, need) || to_skip-- > 0) return false;
    to_skip = ++visits - thorough_visits;
    return visit(*vacancy.room);
  };
  const auto ends_in = [&](const Lane& lane) {
    const Time from = std::max(need.span.from, commercial.release.value_or(earliest_time)) - lane.longest;
    const auto first = std::ranges::lower_bound(lane.vacancies, from, {}, &Vacancy::start);
    const auto last = std::ranges::lower_bound(first, lane.vacancies.end(), need.span.until, {}, &Vacancy::start);
    return std::any_of(std::reverse_iterator{last}, std::reverse_iterator{first}, ends_search);
  };

  if (!commercial.breaks.empty()) {
    std::vector<Vacancy> named;
    for (const std::string& id : commercial.breaks) {
      if (Room* room = find(id)) named.push_back(vacancy_of(*room));
    }
    std::ranges::stable_sort(named, std::greater{}, &Vacancy::start);
    for (const Vacancy& vacancy : named) {
      if (ends_search(vacancy)) return;
    }
  } else if (commercial.channels.empty()) {
    ends_in(all_);
  } else {
    for (const std::string& channel : commercial.channels) {
      if (ends_in(group_of(by_channel_, channel))) return;
    }
  }
}

}  // namespace spotplan::running

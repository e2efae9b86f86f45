#include "search/patterns/classes.hpp"

#include <algorithm>
#include <map>

#include "model/window.hpp"

namespace spotplan::search {
namespace {

// An ad or a class of slots, and the window there.
struct WindowFor {
  int index = none;
  Ms opens = 0;
  Ms closes = 0;
  auto operator<=>(const WindowFor&) const = default;
};

std::vector<Classes::OfSlots> group_slots(const Problem& problem, Ms limit, Effort& effort,
                                          std::vector<std::vector<WindowFor>>& windows_of_ad) {
  BySlot<std::vector<WindowFor>> windows_in_slot(problem.slots.size());
  for (const AdId ad : problem.counted_ads()) {
    problem.each_option(ad, limit, [&](SlotId slot) {
      const Window window(problem.ads[ad], problem.slots[slot], limit);
      windows_in_slot[slot].push_back({ad, window.opens, window.closes});
    });
  }
  std::vector<Classes::OfSlots> classes;
  std::map<std::pair<Ms, std::vector<WindowFor>>, int> numbers;
  for (const SlotId slot : problem.slots.ids()) {
    if (windows_in_slot[slot].empty()) continue;
    effort.spend(Work{2} * size_of(windows_in_slot[slot]));
    const auto [entry, is_new] =
        numbers.try_emplace({problem.slots[slot].capacity, std::move(windows_in_slot[slot])}, size_of(classes));
    if (is_new) {
      Classes::OfSlots& own = classes.emplace_back();
      for (const auto& [ad, opens, closes] : entry->first.second) {
        windows_of_ad[ad].push_back({entry->second, opens, closes});
        own.capacity = std::max(own.capacity, std::min(closes, problem.slots[slot].capacity));
      }
    }
    classes[entry->second].slots.push_back(slot);
  }
  return classes;
}

}  // namespace

std::optional<Classes> classes_of(const Problem& problem, Ms limit, Effort& effort) {
  std::vector<std::vector<WindowFor>> windows(problem.counted);
  Classes classes{.of_slots = group_slots(problem, limit, effort, windows),
                  .class_of = ByAd<int>(problem.counted, none)};
  std::map<std::tuple<Ms, Weight, bool, std::vector<WindowFor>>, int> numbers;
  for (const AdId id : problem.counted_ads()) {
    const Ad& ad = problem.ads[id];
    const auto [entry, is_new] = numbers.try_emplace({ad.length, ad.weight, ad.booked, windows[id]}, size_of(numbers));
    if (is_new) {
      classes.of_ads.emplace_back();
      for (const WindowFor& window : windows[id]) classes.of_slots[window.index].ad_classes.push_back(entry->second);
    }
    classes.of_ads[entry->second].push_back(id);
    classes.class_of[id] = entry->second;
  }
  effort.spend(Work{30} * problem.counted + size_of(problem.slots));
  const int count = size_of(classes.of_ads) + size_of(classes.of_slots);
  const bool few_are_alike = count > tuning::most_classes_for_each_member * (problem.counted + size_of(problem.slots));
  if (count > (few_are_alike ? tuning::most_classes_of_unlike_members : tuning::most_classes)) return {};
  for (Classes::OfSlots& own : classes.of_slots) {
    if (own.capacity / problem.length_unit >= tuning::most_pattern_cells) return {};
    std::ranges::stable_sort(own.ad_classes, {}, [&](int number) {
      return Window(problem.ads[classes.of_ads[number].front()], problem.slots[own.slots.front()], limit).rank();
    });
  }
  return classes;
}

}  // namespace spotplan::search

#include <algorithm>
#include <tuple>

#include "check/checkers.hpp"

namespace spotplan::checker {
namespace {

// One spot, under one thing that it can share with others.
struct Sharer {
  std::string_view kind;
  std::string_view name;
  const Break* slot = nullptr;
  const Commercial* commercial = nullptr;
  const Spot* spot = nullptr;  // Null for a fixed one.
  Length gap{};

  [[nodiscard]] auto group() const { return std::tie(kind, name, slot->channel); }
  [[nodiscard]] Time earliest_start() const { return slot->start - slot->floats_by; }
  [[nodiscard]] Time latest_end() const { return slot->end + slot->floats_by; }
};

std::vector<Sharer> sharers_of(const Inspection& inspection) {
  const Gaps& usual = inspection.instance.rules.gaps;
  std::vector<Sharer> sharers;
  const auto add = [&](const Break& slot, const Commercial& commercial, const Spot* spot) {
    const auto add_one = [&](std::string_view kind, const std::string& name, std::optional<Length> Gaps::*gap) {
      if (name.empty()) return;
      sharers.push_back(
          {kind, name, &slot, &commercial, spot, (commercial.gaps.*gap).value_or((usual.*gap).value_or(Length{}))});
    };
    add_one("advertiser", commercial.advertiser, &Gaps::advertiser);
    add_one("order", commercial.order, &Gaps::order);
    each_category(commercial, [&](const std::string& category) { add_one("category", category, &Gaps::category); });
  };
  inspection.each_spot(
      [&](const Break& slot, const Commercial& commercial, const Spot& spot) { add(slot, commercial, &spot); });
  for (const FixedSpot& fixed : inspection.instance.fixed_spots) add(*fixed.slot, *fixed.commercial, nullptr);
  return sharers;
}

void check_pair(Inspection& inspection, const Sharer& earlier, const Sharer& later) {
  const Length gap = std::max(earlier.gap, later.gap);
  const Length apart = std::max({Length{}, later.earliest_start() - earlier.latest_end()});
  if (apart >= gap || (earlier.spot == nullptr && later.spot == nullptr)) return;
  if (earlier.commercial->id == later.commercial->id || are_linked(*earlier.commercial, *later.commercial)) return;
  const auto& [blamed, other] = later.spot != nullptr ? std::tie(later, earlier) : std::tie(earlier, later);
  const std::string where = blamed.slot == other.slot ? wording::say("shares the break with ", other.commercial->id)
                                                      : wording::say("is ", wording::Minutes{apart}, " from ",
                                                                     other.commercial->id, " in ", other.slot->id);
  inspection.blame(*blamed.slot, *blamed.spot, where, ", against the gap of ", wording::Minutes{gap}, " for ",
                   blamed.kind, " ", blamed.name);
}

bool has_gaps(const Instance& instance) {
  const auto has_own = [](const Commercial& commercial) { return commercial.gaps != Gaps{}; };
  return instance.rules.gaps != Gaps{} || std::ranges::any_of(instance.commercials, has_own) ||
         std::ranges::any_of(instance.fixed_spots, [&](const FixedSpot& fixed) { return has_own(*fixed.commercial); });
}

}  // namespace

void check_gaps(Inspection& inspection) {
  if (!has_gaps(inspection.instance)) return;
  std::vector<Sharer> sharers = sharers_of(inspection);
  std::ranges::stable_sort(sharers, {},
                           [](const Sharer& s) { return std::tuple_cat(s.group(), std::tuple(s.earliest_start())); });
  for (auto first = sharers.begin(); first != sharers.end();) {
    const auto end = std::find_if(first, sharers.end(), [&](const Sharer& s) { return s.group() != first->group(); });
    const Length widest = std::ranges::max_element(first, end, {}, &Sharer::gap)->gap;
    for (; first != end; ++first) {
      // One fault a spot is enough to tell, and keeps a crowded break from giving millions.
      const std::size_t known_faults = inspection.faults.size();
      for (auto later = first + 1;
           widest > Length{} && later != end && later->earliest_start() < first->latest_end() + widest &&
           (first->spot == nullptr || inspection.faults.size() == known_faults);
           ++later) {
        check_pair(inspection, *first, *later);
      }
    }
  }
}

}  // namespace spotplan::checker

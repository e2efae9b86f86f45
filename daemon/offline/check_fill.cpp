#include "offline/check_fill.hpp"

#include <algorithm>
#include <set>

#include "messages/break_items.hpp"
#include "text/format.hpp"

namespace spotplan {
namespace {

// Empty if its terms allow it there.
std::string broken_term(const Filler& filler, const FillView& fill, const Break& slot, const ClockHours& clock) {
  const Length length = fill.end - fill.start;
  const auto has_tag = [&](const std::string& tag) { return std::ranges::count(slot.tags, tag) > 0; };
  const std::optional<Date> date = date_in(filler.daypart, clock, slot.start);
  if (length <= Length{} || (filler.elastic ? length > filler.duration : length != filler.duration)) {
    return "lasts " + format_seconds(length) + " s, but the filler " + format_seconds(filler.duration) + " s";
  }
  if (fill.start < slot.start || fill.end > slot.end) return "lies outside the break";
  if (!filler.channels.empty() && std::ranges::count(filler.channels, slot.channel) == 0)
    return "is on none of its channels";
  if (fill.start < filler.release.value_or(fill.start)) return "starts before its release";
  if (fill.end > filler.expires.value_or(fill.end)) return "ends after it expires";
  if (!date) return "is outside its daypart";
  if (!filler.days.contains(*date)) return "is on none of its days";
  if (!filler.only.empty() && std::ranges::none_of(filler.only, has_tag)) return "needs a tag that the break lacks";
  if (std::ranges::any_of(filler.avoid, has_tag)) return "must avoid one of the break's tags";
  return {};
}

}  // namespace

std::vector<std::string> faults_of_fill(const Instance& instance, const Break& slot, const BreakView& view) {
  std::vector<std::string> faults;
  if (!view.fill) return faults;
  const auto fault = [&](const FillView& fill, const std::string& what) {
    faults.push_back("filler " + fill.filler + " in " + slot.id + ' ' + what);
  };
  std::set<std::string_view> aired;
  for (const FillView& fill : *view.fill) {
    const auto filler = std::ranges::find(instance.fillers, fill.filler, &Filler::id);
    if (filler == instance.fillers.end()) {
      fault(fill, "is not in the instance");
    } else if (const std::string broken = broken_term(*filler, fill, slot, instance.clock); !broken.empty()) {
      fault(fill, broken);
    } else if (!aired.insert(fill.filler).second && !filler->elastic) {
      fault(fill, "airs twice, and is not elastic");
    }
  }
  const std::vector<BreakItem> items = items_of(view);
  for (std::size_t k = 1; k < items.size(); ++k) {
    const FillView* fill = items[k].fill != nullptr ? items[k].fill : items[k - 1].fill;
    if (fill != nullptr && items[k].start < items[k - 1].end) fault(*fill, "overlaps what airs next to it");
  }
  return faults;
}

}  // namespace spotplan

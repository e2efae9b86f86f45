#include <algorithm>
#include <map>
#include <tuple>

#include "fill/choose_fillers.hpp"
#include "spotplan/fill.hpp"

namespace spotplan {
namespace {

using fill::Candidate;
using fill::length_of;

bool may_air(const Filler& filler, const Break& slot, const ClockHours& clock) {
  const Commercial terms{.duration = filler.elastic ? Length{1} : filler.duration,
                         .release = filler.release,
                         .expires = filler.expires,
                         .channels = filler.channels,
                         .days = filler.days,
                         .daypart = filler.daypart,
                         .only = filler.only,
                         .avoid = filler.avoid};
  return could_take(Rules{}, clock, slot, terms);
}

// Those that have rested longest come first.
std::vector<Candidate> candidates_for(Break slot, const std::vector<Filler>& fillers, const LastAirings& last_airings,
                                      const ClockHours& clock) {
  slot.max_spots.reset();
  std::vector<Candidate> candidates;
  std::vector<std::optional<Time>> last_aired(fillers.size());
  for (std::size_t f = 0; f < fillers.size(); ++f) {
    const Filler& filler = fillers[f];
    if (!may_air(filler, slot, clock)) continue;
    if (const auto found = last_airings.find(filler.id); found != last_airings.end()) last_aired[f] = found->second;
    // A cue may move the break, and its fill with it.
    const Time from = filler.release ? std::max(slot.start, *filler.release + slot.floats_by) : slot.start;
    const Time until = filler.expires ? std::min(slot.end, *filler.expires - slot.floats_by) : slot.end;
    if (from < until) candidates.push_back({f, filler.duration, {from, until}});
  }
  std::ranges::stable_sort(candidates, {}, [&](const Candidate& one) { return last_aired[one.filler]; });
  return candidates;
}

// Of fillers with one length and window, no more than fit together can matter.
void drop_spares(std::vector<Candidate>& candidates, Length room) {
  std::map<std::tuple<Length, Time, Time>, Length> totals;
  std::vector<Candidate> kept;
  for (const Candidate& one : candidates) {
    Length& total = totals[{one.duration, one.window.from, one.window.until}];
    total += one.duration;
    if (total <= room) kept.push_back(one);
  }
  candidates = std::move(kept);
}

// Each piece goes to the one that has rested longest, which then moves to the back.
void add_elastic(TimeSpan hole, std::vector<Candidate>& elastic, Length tolerance, std::vector<Fill>& fill) {
  for (Time now = hole.from; hole.until - now > tolerance;) {
    const auto chosen = std::ranges::find_if(
        elastic, [&](const Candidate& one) { return one.window.from <= now && now < one.window.until; });
    Time next = hole.until;
    if (chosen == elastic.end()) {
      for (const Candidate& one : elastic) next = one.window.from > now ? std::min(next, one.window.from) : next;
    } else {
      next = std::min({next, now + chosen->duration, chosen->window.until});
      fill.push_back({chosen->filler, now, next});
      std::rotate(chosen, chosen + 1, elastic.end());
    }
    now = next;
  }
}

}  // namespace

std::vector<Fill> fill_break(const Break& slot, const FillRequest& request, const std::vector<Filler>& fillers,
                             const LastAirings& last_airings, const ClockHours& clock) {
  const Length tolerance = request.frame / 2;
  const TimeSpan open{std::max(slot.start, request.not_before), slot.end};
  std::vector<TimeSpan> spans = holes_in(open, request.taken);
  std::erase_if(spans, [&](TimeSpan span) { return length_of(span) <= tolerance; });
  if (spans.empty()) return {};

  std::vector<Candidate> rigid;
  std::vector<Candidate> elastic;
  std::vector<TimeSpan> elastic_windows;
  for (const Candidate& one : candidates_for(slot, fillers, last_airings, clock)) {
    if (fillers[one.filler].elastic) {
      elastic.push_back(one);
      elastic_windows.push_back(one.window);
    } else if (std::ranges::count(request.fixed_fillers, fillers[one.filler].id) == 0) {
      rigid.push_back(one);
    }
  }
  std::vector<fill::Hole> holes;
  Length room{};
  for (const TimeSpan& span : spans) {
    holes.push_back({span, holes_in(span, elastic_windows)});
    room += length_of(span);
  }
  drop_spares(rigid, room);

  std::vector<Fill> fill = fill::choose_fillers(holes, rigid, tolerance);
  std::vector<TimeSpan> taken = request.taken;
  for (const Fill& one : fill) taken.push_back({one.start, one.end});
  for (const TimeSpan& hole : holes_in(open, std::move(taken))) add_elastic(hole, elastic, tolerance, fill);
  std::ranges::sort(fill, {}, &Fill::start);
  return fill;
}

}  // namespace spotplan

#include "finish/present.hpp"

#include <stdexcept>

#include "explain/explain.hpp"
#include "spotplan/check.hpp"

namespace spotplan::search {
namespace {

void list_spots(const Instance& instance, const Packing& packing, Schedule& schedule) {
  const Problem& problem = packing.problem();
  schedule.spots.resize(instance.breaks.size());
  for (const SlotId slot : problem.slots.ids()) {
    std::vector<Spot>& spots = schedule.spots[problem.slots[slot].source];
    spots.reserve(packing.sequence(slot).size());
    each_end(problem, slot, packing.sequence(slot), [&](AdId ad, Moment end) {
      spots.push_back({problem.ads[ad].source, Time{Length{end.since_epoch - problem.ads[ad].length}}});
    });
  }
  for (std::size_t c = 0; c < instance.commercials.size() && schedule.unplaced_weight > 0; ++c) {
    const AdId ad = problem.ad_of_commercial[c];
    if ((ad == none || packing.home(ad) == none) && instance.standing_of(c) != Standing::waiting) {
      schedule.unplaced.push_back({c});
    }
  }
}

std::int64_t count_moves(const Lineup& previous, const Packing& packing) {
  const Problem& problem = packing.problem();
  std::int64_t moves = 0;
  for (std::size_t b = 0; b < std::min(previous.size(), problem.slots.size()); ++b) {
    for (const std::size_t commercial : previous[b]) {
      if (commercial >= problem.ad_of_commercial.size()) continue;
      const AdId ad = problem.ad_of_commercial[commercial];
      moves += static_cast<int>(ad == none || packing.home(ad) != problem.slot_of_break[b]);
    }
  }
  return moves;
}

void add_latest_spots(const Packing& packing, Ms lateness, Bottleneck& bottleneck) {
  const Problem& problem = packing.problem();
  for (const AdId ad : problem.counted_ads()) {
    if (packing.lateness(ad) != lateness) continue;
    const bool alone = problem.ads[ad].least_lateness == lateness;
    if (alone && !bottleneck.proven) bottleneck = {.proven = true};
    if (alone != bottleneck.proven) continue;
    bottleneck.commercials.push_back(problem.ads[ad].source);
    bottleneck.breaks.push_back(problem.slots[packing.home(ad)].source);
  }
}

// Many ads can share a long list, so each position in the lists is skipped once its slot is found.
std::vector<std::size_t> breaks_open_to(const Problem& problem, std::span<const AdId> ads, Ms limit) {
  std::vector<std::size_t> breaks;
  std::vector<int> skips(problem.options.size() + 1);
  const auto next_from = [&](int position) {
    for (; skips[position] > 0; position += skips[position]) skips[position] += skips[position + skips[position]];
    return position;
  };
  for (const AdId id : ads) {
    const Ad& ad = problem.ads[id];
    const int first = static_cast<int>(ad.first_option);
    const int end = first + size_of(problem.options_within(id, limit));
    for (int position = next_from(first); position < end; position = next_from(position + 1)) {
      const Slot& slot = problem.slots[SlotId{problem.options[position]}];
      if (!Problem::fits_alone(ad, slot, limit)) continue;
      breaks.push_back(slot.source);
      skips[position] = 1;
    }
  }
  return breaks;
}

Bottleneck find_bottleneck(const Packing& packing, const Value& value, const LatenessBound& bound) {
  const Problem& problem = packing.problem();
  Bottleneck bottleneck;
  add_latest_spots(packing, value.lateness, bottleneck);
  // Under a sequence rule, the core's proof lets other ads help it to its places, and so holds without them too.
  if (!bottleneck.proven && value.loss.weight == 0 && bound.lateness == value.lateness && !bound.core.empty()) {
    bottleneck = {.breaks = breaks_open_to(problem, bound.core, value.lateness), .proven = true};
    for (const AdId ad : bound.core) bottleneck.commercials.push_back(problem.ads[ad].source);
  }
  for (std::vector<std::size_t>* list : {&bottleneck.commercials, &bottleneck.breaks}) {
    std::ranges::sort(*list);
    list->erase(std::unique(list->begin(), list->end()), list->end());
  }
  return bottleneck;
}

}  // namespace

Schedule present(const Instance& instance, const Constraints& constraints, const SolveOptions& options,
                 const Packing& packing, const Findings& findings) {
  const Problem& problem = packing.problem();
  const Value value = packing.value();
  Schedule schedule{.unplaced_weight = problem.unplaceable_weight + value.loss.weight};
  schedule.bounds.unplaced_weight = problem.unplaceable_weight + findings.least_loss.weight;
  list_spots(instance, packing, schedule);
  if (value.lateness > -forever) {
    LatenessBound bound = findings.lateness;
    if (!value.loss.within(findings.lateness_budget) || bound.lateness == -forever) {
      bound = lateness_alone(problem, {value.loss.weight, problem.counted});
    }
    schedule.max_lateness = Length{value.lateness};
    schedule.bounds.max_lateness = Length{bound.lateness};
    schedule.bottleneck = find_bottleneck(packing, value, bound);
  }
  if (value.loss.within(findings.least_loss)) {
    if (schedule.bounds.max_lateness == schedule.max_lateness) {
      schedule.status = Status::optimal;
    } else if (options.lateness_goal) {
      schedule.status = schedule.max_lateness <= options.lateness_goal ? Status::good_enough : Status::feasible;
    }
  }
  if (options.previous) schedule.moves = count_moves(*options.previous, packing);
  explain::give_reasons(instance, constraints, schedule);
  if (const std::vector<std::string> faults = check(instance, schedule); !faults.empty()) {
    throw std::logic_error("the solver's schedule failed its check: " + faults.front());
  }
  return schedule;
}

}  // namespace spotplan::search

#include "enumeration/audit.hpp"

#include <algorithm>
#include <stdexcept>

#include "enumeration/pairs.hpp"
#include "enumeration/show.hpp"

namespace spotplan::enumeration {
namespace {

std::pair<Weight, int> loss_of(const Score& score) { return {score.unplaced_weight, score.unplaced_booked}; }

Lineup without_waiting(const Instance& instance, Lineup lineup) {
  for (Sequence& sequence : lineup) {
    std::erase_if(sequence,
                  [&](std::size_t commercial) { return instance.standing_of(commercial) == Standing::waiting; });
  }
  return lineup;
}

std::int64_t moves_between(const Instance& instance, const Lineup& previous, const Lineup& lineup) {
  const auto before = break_of_each(instance, previous);
  const auto after = break_of_each(instance, lineup);
  std::int64_t moves = 0;
  for (std::size_t i = 0; i < before.size(); ++i) moves += static_cast<int>(before[i] && before[i] != after[i]);
  return moves;
}

// The commercial comes first.
Instance with_partners_only(const Instance& instance, std::size_t index) {
  Instance alone{instance.rules, instance.breaks, {instance.commercials[index]}, instance.clock};
  for (const Commercial& other : instance.commercials) {
    if (other.id != alone.commercials[0].id && are_linked(other, alone.commercials[0]))
      alone.commercials.push_back(other);
  }
  return alone;
}

bool has_positions(const Instance& instance) {
  return std::ranges::any_of(instance.commercials, [](const Commercial& each) { return !each.positions.empty(); });
}

bool has_a_fixed_partner(const Instance& instance, std::size_t index) {
  return std::ranges::any_of(instance.fixed_spots, [&](const FixedSpot& fixed) {
    return holds_back_partners(instance, fixed) && are_linked(*fixed.commercial, instance.commercials[index]);
  });
}

// The instance's commercials together.
bool is_longer_than_a_cap(const Instance& instance) {
  Length total{};
  for (const Commercial& commercial : instance.commercials) total += commercial.duration;
  const auto over_hourly = [&](const Break& slot) {
    return total > instance.rules.cap_of(slot.channel).value_or(total);
  };
  return std::ranges::any_of(instance.breaks, over_hourly) ||
         std::ranges::any_of(instance.rules.caps, [&](const Cap& cap) { return total > cap.limit; });
}

template <class Checks>
void about(const Instance& instance, const Schedule& schedule, Checks checks) {
  try {
    checks();
  } catch (const std::runtime_error& fault) {
    const std::string text = fault.what();
    throw std::runtime_error(text.find('\n') == std::string::npos ? text + "\n" + show(instance, schedule) : text);
  }
}

}  // namespace

void expect(bool holds, std::string_view otherwise) {
  if (!holds) throw std::runtime_error(std::string(otherwise));
}

void Audit::truthful(const Schedule& schedule) const {
  about(instance_, schedule, [&] {
    const Lineup lineup = lineup_of(schedule);
    expect(is_valid(instance_, lineup), "the schedule breaks a rule");
    const Schedule plain = schedule_of(instance_, lineup);
    expect(schedule.spots == plain.spots, "a spot has the wrong start");
    expect(schedule.unplaced_weight == plain.unplaced_weight, "the unplaced weight is misstated");
    expect(schedule.max_lateness == plain.max_lateness, "the maximum lateness is misstated");
    expect(std::ranges::is_permutation(schedule.unplaced, plain.unplaced, {}, &Unplaced::commercial,
                                       &Unplaced::commercial),
           "the list of the unplaced is wrong");
    expect(score(schedule) >= best(), "it beats enumeration, so it leans on a waiting commercial");
    bounds(schedule);
    reasons(schedule);
    bottleneck(schedule);
  });
}

void Audit::bounds(const Schedule& schedule) const {
  const Score own = score(schedule);
  expect(schedule.bounds.unplaced_weight <= best().unplaced_weight, "the weight bound excludes a schedule");
  for (const auto& [placed, other] : outcomes()) {
    if (loss_of(other) > loss_of(own) || !schedule.bounds.max_lateness) continue;
    expect(*schedule.bounds.max_lateness <= other.max_lateness, "the lateness bound excludes a schedule");
  }
  if (schedule.status == Status::optimal && own != best()) {
    throw std::runtime_error("it is called optimal, but the best is " + show(best()));
  }
  expect(schedule.status != Status::good_enough || loss_of(own) == loss_of(best()), "good_enough leaves too much out");
}

void Audit::reasons(const Schedule& schedule) const {
  if (schedule.unplaced.empty()) return;
  // "Whatever else aired": fixed spots take room, but make no break unfit.
  Instance unhindered = instance_;
  unhindered.fixed_airtime.clear();
  unhindered.fixed_spots.clear();
  for (const auto& [index, reason, detail] : schedule.unplaced) {
    const std::string& id = instance_.commercials[index].id;
    expect(!detail.empty() && reason != Reason::expired, "an unplaced commercial has no proper reason");
    const Instance alone = with_partners_only(unhindered, index);
    if (reason == Reason::no_break) {
      // One that is longer than a cap is judged alone, though others could push it across the cap's edge.
      const bool can = is_longer_than_a_cap(alone) ? can_air(alone, 0) : can_air(unhindered, index);
      expect(!can, id + " is no_break, yet it can air");
    } else if (alone.commercials.size() == 1 && !has_positions(alone) && !has_a_fixed_partner(instance_, index)) {
      expect(can_air(alone, 0), id + " is no_room, yet no empty break takes it");
    }
  }
}

void Audit::bottleneck(const Schedule& schedule) const {
  const Bottleneck& named = schedule.bottleneck;
  expect(named.commercials.empty() == !schedule.max_lateness, "a lateness and its bottleneck go together");
  expect(named.breaks.empty() == named.commercials.empty(), "the bottleneck names commercials or breaks alone");
  const Lineup lineup = lineup_of(schedule);
  const auto slots = break_of_each(instance_, lineup);
  Set core = 0;
  for (const std::size_t commercial : named.commercials) {
    core |= 1U << commercial;
    if (named.proven) continue;
    expect(slots[commercial] && std::ranges::count(named.breaks, *slots[commercial]) == 1,
           "an unproven bottleneck does not name its spots' breaks");
    const Spot& spot = *std::ranges::find(schedule.spots[*slots[commercial]], commercial, &Spot::commercial);
    const Commercial& latest = instance_.commercials[commercial];
    expect(spot.start + latest.duration - latest.due == schedule.max_lateness, "the bottleneck is not the latest");
  }
  for (const auto& [placed, other] : outcomes()) {
    const bool refutes = named.proven && (placed & core) == core && other.max_lateness < schedule.max_lateness;
    expect(!refutes, "the commercials of a proven bottleneck can all be less late");
  }
}

void Audit::ends_of_breaks(const Lineup& lineup) const {
  const auto slots = break_of_each(instance_, lineup);
  for (std::size_t index = 0; index < slots.size(); ++index) {
    const Commercial& commercial = instance_.commercials[index];
    if (instance_.standing_of(index) == Standing::waiting || !commercial.same_break.empty()) continue;
    if (!slots[index]) {
      expect(!room_at_an_end(instance_, lineup, index), commercial.id + " is unplaced, yet fits at a break's end");
      continue;
    }
    const Sequence& sequence = lineup[*slots[index]];
    const Time end = ends_of(instance_, *slots[index], sequence)[std::ranges::find(sequence, index) - sequence.begin()];
    expect(end <= commercial.due || !room_at_an_end(instance_, lineup, index, end),
           commercial.id + " would be less late at a break's end");
  }
}

void Audit::sound(const Schedule& schedule, const SolveOptions& options) const {
  truthful(schedule);
  about(instance_, schedule, [&] {
    const Lineup lineup = lineup_of(schedule);
    ends_of_breaks(lineup);
    if (schedule.status == Status::good_enough) {
      expect(options.lateness_goal && schedule.max_lateness <= options.lateness_goal, "good_enough misses the goal");
    }
    const std::int64_t moves = options.previous ? moves_between(instance_, *options.previous, lineup) : 0;
    expect(schedule.moves == moves, "the moves are miscounted");
    if (!options.previous) return;
    const Lineup previous = without_waiting(instance_, *options.previous);
    if (!is_valid(instance_, previous)) return;
    Score allowed = score_of(instance_, previous);
    allowed.max_lateness = std::max(allowed.max_lateness, options.lateness_goal.value_or(Length::min()));
    if (score(schedule) > allowed) throw std::runtime_error("it is worse than " + show(instance_, previous));
  });
}

void Audit::finished(const Schedule& schedule, const SolveOptions& options) const {
  sound(schedule, options);
  about(instance_, schedule, [&] {
    if (schedule.status == Status::feasible) throw std::runtime_error("it is not proven; the best is " + show(best()));
    const bool has_waiting = std::ranges::count(instance_.standings, Standing::waiting) > 0;
    for (const Unplaced& entry : schedule.unplaced) {
      expect(entry.detail.find("time free") == std::string::npos, "a reason claims unused room");
    }
    const auto slots = break_of_each(instance_, lineup_of(schedule));
    // Under an order rule, a waiting one stays out if another could then follow it: the regular ones come first.
    const bool has_order_rules = instance_.rules.separation == Separation::adjacent || has_positions(instance_);
    for (std::size_t index = 0; index < slots.size() && has_waiting && !has_order_rules; ++index) {
      if (!instance_.commercials[index].same_break.empty()) continue;
      expect(slots[index] || !room_at_an_end(instance_, lineup_of(schedule), index),
             instance_.commercials[index].id + " waits, yet fits at a break's end");
    }
  });
}

}  // namespace spotplan::enumeration

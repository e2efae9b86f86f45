#include "enumeration/planted.hpp"

#include <algorithm>
#include <numeric>

#include "enumeration/audit.hpp"
#include "enumeration/planted_terms.hpp"
#include "enumeration/show.hpp"

namespace spotplan::enumeration {
namespace {

using std::chrono::minutes;
using std::chrono::seconds;

void lay_out_breaks(Draw& draw, int count, Planted& planted) {
  Instance& instance = planted.instance;
  const bool standard = draw.chance(60);
  const int channels = draw.number(1, 2 + count / 200);
  const int most_minutes_apart = draw.chance(70) ? 15 : 120;
  std::vector<Time> ends(channels, top_of_the_hour(instance) - one_hour);
  while (std::ssize(instance.commercials) < count) {
    const int channel = draw.number(0, channels - 1);
    Break slot{.id = named('B', static_cast<int>(instance.breaks.size())), .channel = named('T', channel)};
    slot.start = slot.end = ends[channel] + seconds{draw.number(120, 60 * most_minutes_apart)};
    Sequence& sequence = planted.lineup.emplace_back();
    for (int spots = draw.number(2, 8); spots > 0; --spots) {
      constexpr std::array lengths{10, 15, 15, 20, 30, 30, 30, 60};
      const seconds duration{standard ? lengths[draw.index(lengths.size())] : draw.number(5, 60)};
      sequence.push_back(instance.commercials.size());
      instance.commercials.push_back({named('C', static_cast<int>(sequence.back())), duration});
      slot.end += duration;
    }
    if (!planted.is_best) slot.end += seconds{draw.number(0, 40)};
    slot.level = draw.number(1, 3);
    if (draw.has(max_spots) && draw.chance(30)) slot.max_spots = static_cast<int>(sequence.size()) + draw.number(0, 1);
    if (draw.has(tags)) slot.tags = {named('G', draw.number(1, 4))};
    if (draw.has(floating_breaks) && draw.chance(20)) slot.floats_by = seconds{draw.number(1, 50)};
    ends[channel] = slot.end;
    instance.breaks.push_back(slot);
  }
}

// Windows are scattered, or shared by all that air in the same few hours, which makes many commercials identical.
void set_windows(Draw& draw, Planted& planted) {
  Instance& instance = planted.instance;
  const Length lateness = seconds{draw.number(-60, 300)};
  const Time last_end = std::ranges::max(instance.breaks, {}, &Break::end).end;
  const Length block = draw.chance(40) ? Length{1} : one_hour * draw.number(1, 4);
  const auto round_up = [&](Time time) { return time + (block - time.time_since_epoch() % block) % block; };
  const auto slack = [&] { return seconds{block == Length{1} ? draw.number(0, 1500) : 0}; };
  for (std::size_t slot = 0; slot < planted.lineup.size(); ++slot) {
    Time start = instance.breaks[slot].start;
    for (const std::size_t index : planted.lineup[slot]) {
      Commercial& commercial = instance.commercials[index];
      const Time end = start + commercial.duration;
      commercial.release = round_up(start + Length{1}) - block - slack();
      commercial.due = std::min(round_up(end) + slack(), last_end) - lateness;
      if (draw.has(expiries)) commercial.expires = round_up(end) + slack() + minutes{15};
      start = end;
    }
  }
}

void oversell(Draw& draw, Instance& instance) {
  for (Commercial& commercial : instance.commercials) commercial.weight = commercial.duration / seconds{1} * 2;
  const std::size_t count = instance.commercials.size();
  for (int extra = draw.number(0, static_cast<int>(count) / 8); extra > 0; --extra) {
    Commercial lighter = instance.commercials[draw.index(count)];
    lighter.id = named('X', extra);
    lighter.weight /= 2;
    lighter.same_break.clear();
    instance.commercials.push_back(lighter);
  }
}

// The first break has aired, and its spots go on limiting the others.
void fix_first_break(Planted& planted) {
  Instance& instance = planted.instance;
  const Time last_end = std::ranges::max(instance.breaks, {}, &Break::end).end;
  if (instance.breaks.front().end == last_end) return;
  const auto slot = std::make_shared<const Break>(instance.breaks.front());
  const std::vector<Time> ends = ends_of(instance, 0, planted.lineup.front());
  for (std::size_t index = 0; index < ends.size(); ++index) {
    const auto commercial = std::make_shared<const Commercial>(instance.commercials[index]);
    const bool aired = slot->floats_by == Length{};
    instance.fixed_spots.push_back({commercial, slot, ends[index] - commercial->duration, ends[index], aired});
  }
  instance.commercials.erase(instance.commercials.begin(), instance.commercials.begin() + std::ssize(ends));
  instance.breaks.erase(instance.breaks.begin());
  planted.lineup.erase(planted.lineup.begin());
  for (Sequence& sequence : planted.lineup) {
    for (std::size_t& index : sequence) index -= ends.size();
  }
}

// So that the order of the commercials gives nothing away.
void shuffle(Draw& draw, Planted& planted) {
  const std::vector<Commercial> before = planted.instance.commercials;
  std::vector<std::size_t> to(before.size());
  std::iota(to.begin(), to.end(), 0);
  for (std::size_t left = to.size(); left > 1; --left) std::swap(to[left - 1], to[draw.index(left)]);
  for (std::size_t index = 0; index < to.size(); ++index) planted.instance.commercials[to[index]] = before[index];
  for (Sequence& sequence : planted.lineup) {
    for (std::size_t& index : sequence) index = to[index];
  }
}

}  // namespace

Planted plant(Draw& draw, int commercials) {
  Planted planted{.is_best = draw.chance(60)};
  if (draw.has(calendar | caps) && draw.chance(50)) {
    planted.instance.clock.offsets = {{earliest_time, one_hour}, {top_of_the_hour(planted.instance), 2 * one_hour}};
  }
  lay_out_breaks(draw, commercials, planted);
  set_windows(draw, planted);
  add_terms_that_hold(draw, planted.instance, planted.lineup);
  if (draw.has(fixed_spots)) fix_first_break(planted);
  if (draw.has(weights) && draw.chance(50)) oversell(draw, planted.instance);
  shuffle(draw, planted);
  expect(is_valid(planted.instance, planted.lineup), "the planted schedule is invalid");
  return planted;
}

void expect_consistent(const Planted& planted, const Schedule& schedule) {
  const Lineup lineup = lineup_of(schedule);
  expect(is_valid(planted.instance, lineup), "the schedule breaks a rule");
  const Score known = score_of(planted.instance, planted.lineup);
  const Score found = score_of(planted.instance, lineup);
  const std::string scores = ": planted " + show(known) + "; found " + show(found);
  expect(!planted.is_best || found >= known, "it beats the planted optimum" + scores);
  expect(schedule.bounds.unplaced_weight <= known.unplaced_weight, "the weight bound is false" + scores);
  expect(known.unplaced_weight > found.unplaced_weight || schedule.bounds.max_lateness <= known.max_lateness,
         "the lateness bound is false" + scores);
  expect(schedule.status != Status::optimal || found <= known, "it is called optimal" + scores);
}

}  // namespace spotplan::enumeration

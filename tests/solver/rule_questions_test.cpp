#include <numeric>

#include "enumeration/pairs.hpp"
#include "solver/properties.hpp"
#include "solver/station.hpp"
#include "spotplan/rules.hpp"

namespace spotplan::enumeration {
namespace {

Length time_between(const Break& one, const Break& other) {
  return std::max(one.start - other.end, other.start - one.end) - one.floats_by - other.floats_by;
}

// Whether spots in the two breaks count against one limit.
bool share_a_limit(const Instance& instance, std::array<const Break*, 2> slots,
                   std::array<const Commercial*, 2> commercials) {
  std::array<Usage, 2> usages;
  for (const int side : {0, 1}) {
    UsageCounter(instance, *slots[side])
        .add_spot(*commercials[side], slots[side]->start, slots[side]->end, usages[side]);
  }
  return std::ranges::any_of(usages[0], [&](const auto& entry) { return usages[1].contains(entry.first); });
}

void expect_within_reach(const Instance& instance, const Commercial& one, const Commercial& other) {
  const Reach own = reach_of(instance.rules, one);
  const Reach its = reach_of(instance.rules, other);
  for (const Break& here : instance.breaks) {
    for (const Break& there : instance.breaks) {
      Length reach = std::max(own.on_any_channel, its.on_any_channel);
      if (here.channel == there.channel) reach = std::max({reach, own.on_its_channel, its.on_its_channel});
      if (&here == &there || (reach > Length{} && time_between(here, there) <= reach)) continue;
      const bool limits = !keeps_gap(gap_between(instance.rules, one, other), here, there) ||
                          share_a_limit(instance, {&here, &there}, {&one, &other});
      expect(!limits, one.id + " in " + here.id + " limits " + other.id + " in " + there.id + ", beyond their reach");
    }
  }
}

}  // namespace

TEST_CASE("could_take, why_not and airing_span agree with a commercial alone in a break", "[questions]") {
  holds_under_each_rule(150, [](Instance& instance, Draw&) {
    for (const Break& slot : instance.breaks) {
      for (const Commercial& commercial : instance.commercials) {
        const std::string pair = commercial.id + " in " + slot.id;
        const bool could = could_take(instance.rules, instance.clock, slot, commercial);
        Instance alone{instance.rules, {slot}, {commercial}, instance.clock};
        expect(could || !is_valid(alone, {{0}}), "could_take refuses " + pair);
        // The spots that a position needs could push it out of a capped time.
        if (!commercial.positions.empty()) alone.rules = {};
        alone.commercials[0].positions.clear();
        const auto is_reachable = [&](int position) { return std::abs(position) <= slot.max_spots.value_or(99); };
        const bool has_a_position =
            commercial.positions.empty() || std::ranges::any_of(commercial.positions, is_reachable);
        expect(!could || (has_a_position && is_valid(alone, {{0}})), "could_take allows " + pair);
        expect(why_not(instance.rules, instance.clock, slot, commercial).empty() == could, "why_not differs: " + pair);
        const TimeSpan span = airing_span(instance.clock, commercial);
        expect(!could || (slot.end > span.from && slot.start < span.until), "airing_span excludes " + pair);
      }
    }
  });
}

TEST_CASE("no spot limits another from beyond their reach", "[questions]") {
  holds_under_each_rule(100, [](Instance& instance, Draw&) {
    for (std::size_t index = 1; index < instance.commercials.size(); ++index) {
      expect_within_reach(instance, instance.commercials[index - 1], instance.commercials[index]);
    }
  });
  CHECK(reach_of({}, {.advertiser = "ACME"}) == Reach{});
}

TEST_CASE("capped_times are the spans in which a spot counts against a cap", "[questions]") {
  holds(hourly_caps | caps, 400, [](Instance& instance, Draw&) {
    for (const Break& slot : instance.breaks) {
      Usage usage;
      UsageCounter(instance, slot).add_airtime(slot.start, slot.end, usage);
      std::map<std::int64_t, std::int64_t> by_limit;
      for (const auto& [limit, amount] : usage) by_limit[limit.most] += amount;
      for (const auto& [span, limit] :
           capped_times(instance.rules, instance.clock, slot.channel, {slot.start, slot.end})) {
        by_limit[limit.count()] -= (std::min(span.until, slot.end) - std::max(span.from, slot.start)).count();
      }
      for (const auto& [limit, difference] : by_limit) expect(difference == 0, "they differ in " + slot.id);
    }
  });
}

TEST_CASE("locked spots that keep the rules stay, and those that stay keep the rules", "[questions]") {
  constexpr unsigned by_membership = break_separation | categories | gaps | tags | calendar | links | max_spots;
  holds(by_membership | named_breaks | max_per_day, 1500, [](Instance& instance, Draw& draw) {
    if (instance.breaks.empty()) return;
    instance.breaks.resize(1);
    const Sequence drawn = (draw.chance(30) ? draw.valid_lineup(instance) : draw.any_lineup(instance))[0];
    std::vector<Commercial> in_order;
    for (const std::size_t index : drawn) in_order.push_back(instance.commercials[index]);
    instance.commercials = in_order;
    Sequence sequence(drawn.size());
    std::iota(sequence.begin(), sequence.end(), 0);
    const std::vector<Time> ends = ends_of(instance, 0, sequence);
    std::vector<LockedSpot> spots;
    for (const std::size_t index : sequence) spots.push_back({index, ends[index] - in_order[index].duration});
    const std::vector<std::size_t> dropped = spots_to_drop(instance, spots, true);
    expect(dropped.empty() == is_valid(instance, {sequence}), "it drops from a valid break, or keeps an invalid one");
    for (const std::size_t index : dropped) std::erase(sequence, index);
    expect(is_valid(instance, {sequence}), "these stay: " + show(instance, Lineup{sequence}));
    for (LockedSpot& spot : spots) spot.aired = true;
    expect(spots_to_drop(instance, spots, true).empty(), "it drops a spot that has aired");
  });
}

TEST_CASE("a commercial's needs and link are told in its own terms", "[questions]") {
  Station station;
  Commercial& commercial = station.add_commercial("A", 30, 60);
  CHECK(link_of(commercial).empty());
  commercial.level = 1;
  commercial.channels = {"NEWS"};
  commercial.release = station.at(0);
  commercial.same_break = "pair";
  commercial.only = {"film"};
  CHECK(link_of(commercial) == "pair");
  for (const char* need : {"30 s in a break", "level 1", "channel NEWS", "release at 2027-03-01 20:00:00", "film"}) {
    CHECK_THAT(describe_needs({}, commercial), Catch::Contains(need));
  }
}

}  // namespace spotplan::enumeration

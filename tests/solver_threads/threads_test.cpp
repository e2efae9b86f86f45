#include <thread>

#include "solver/properties.hpp"

namespace spotplan::enumeration {
namespace {

// A station of several small ones, each on channels of its own.
Instance side_by_side(Draw& draw, unsigned features) {
  Instance whole;
  for (int part = 0; part < 12; ++part) {
    const std::string prefix = named('P', part);
    Instance own = Draw(draw.number(1, 1'000'000), features).instance(Size::packed);
    if (part == 0) whole.rules = own.rules;
    for (Break& slot : own.breaks) {
      for (std::string* name : {&slot.id, &slot.channel}) name->insert(0, prefix);
      whole.breaks.push_back(slot);
    }
    for (Commercial& commercial : own.commercials) {
      if (commercial.channels.empty()) commercial.channels = {"T1", "T2", "T3"};
      for (std::string& channel : commercial.channels) channel.insert(0, prefix);
      for (std::string* name : {&commercial.id, &commercial.order, &commercial.same_break}) {
        if (!name->empty()) name->insert(0, prefix);
      }
      whole.commercials.push_back(commercial);
    }
  }
  return whole;
}

// A search that is stopped need only be valid. Returns whether it ended.
bool expect_same_for_any_threads(const Instance& instance, SolveOptions options, int polls) {
  const auto caller = std::this_thread::get_id();
  std::optional<Schedule> first;
  for (const int threads : {1, 2, 5}) {
    int polls_left = first ? std::numeric_limits<int>::max() : polls;
    bool only_the_caller = true;
    options.threads = threads;
    options.poll = [&] {
      only_the_caller &= std::this_thread::get_id() == caller;
      return --polls_left < 0 ? Signal::stop : polls_left % 64 == 0 ? Signal::report : Signal::go_on;
    };
    options.on_report = [&](const Schedule&) { only_the_caller &= std::this_thread::get_id() == caller; };
    const Schedule schedule = solve(instance, options);
    expect(only_the_caller, "another thread called back");
    expect(is_valid(instance, lineup_of(schedule)), "the schedule breaks a rule");
    if (polls_left >= 0 && !first) first = schedule;
    expect(!first || schedule == *first, std::to_string(threads) + " threads give another schedule");
  }
  return first.has_value();
}

}  // namespace

TEST_CASE("independent parts give the same schedule on any number of threads, cold and warm", "[threads]") {
  constexpr unsigned features = all_rules & ~(named_breaks | fixed_spots);
  int ended = 0;
  for (int seed = 1; seed <= 6; ++seed) {
    Draw draw(seed, features);
    const Instance instance = side_by_side(draw, features);
    SolveOptions options{.spread = seed % 3 == 0};
    if (seed % 2 == 0) options.previous = draw.any_lineup(instance);
    ended += static_cast<int>(expect_same_for_any_threads(instance, options, 20'000));
  }
  CHECK(ended > 0);
}

TEST_CASE("so do long instances", "[threads]") {
  int ended = 0;
  for (int seed = 1; seed <= 4; ++seed) {
    Draw draw(seed, seed % 2 == 0 ? expiries : expiries | gaps | break_separation);
    Planted planted = plant(draw, 1500);
    for (std::size_t slot = 0; slot < planted.lineup.size(); ++slot) {
      Break& own = planted.instance.breaks[slot];
      own.end += std::chrono::seconds{60};
      for (const std::size_t index : planted.lineup[slot]) planted.instance.commercials[index].channels = {own.channel};
    }
    ended += static_cast<int>(expect_same_for_any_threads(planted.instance, {}, 2000));
  }
  CHECK(ended > 0);
}

}  // namespace spotplan::enumeration

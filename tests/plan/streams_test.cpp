#include <cstdlib>
#include <set>

#include "plan/bookings.hpp"
#include "plan_rig/simulation.hpp"
#include "plan_rig/traffic.hpp"

namespace spotplan::rig {
namespace {

// SPOTPLAN_SEEDS asks for a longer run.
int seed_count() {
  if (const char* seeds = std::getenv("SPOTPLAN_SEEDS")) return std::stoi(seeds);
#ifdef __SANITIZE_ADDRESS__
  return 6;
#else
  return 20;
#endif
}

// What a playout system that follows the schedules puts on air.
class Playout {
 public:
  void follow(const ScheduleView& schedule) {
    for (const ChannelView& channel : schedule.channels) {
      for (const BreakView& slot : channel.breaks) {
        if (!slot.locked && !cued_.contains(slot.id)) continue;
        const auto [cued, is_new] = cued_.emplace(slot.id, slot);
        expect(cued->second == slot, slot.id + " changed after it locked");
        for (const SpotView& spot : slot.spots) airings[spot.commercial] += is_new ? 1 : 0;
      }
    }
    for (const UnplacedView& entry : schedule.unplaced) {
      if (entry.reason == Reason::expired) ++expiries[entry.commercial];
    }
  }

  std::map<std::string, int> airings;
  std::map<std::string, int> expiries;

 private:
  std::map<std::string, BreakView> cued_;
};

}  // namespace

TEST_CASE("under duplicates, stale versions, restarts and clock steps the invariants hold after every step") {
  Coverage coverage;
  for (int seed = 1; seed <= seed_count(); ++seed) {
    try {
      simulate(seed, 120, coverage);
    } catch (const std::logic_error& error) {
      FAIL_CHECK(error.what());
    }
  }
  for (const char* wanted : {"planning to locked", "locked to aired", "locked to planning", "aired to planning",
                             "planning to expired", "aired to forgotten", "rejected as overlap", "rejected as aired",
                             "outdated", "compared with a cold solve", "airing to aired", "airing to forgotten",
                             "floating to planning", "at risk", "room to proposal", "added time", "locked fill"}) {
    CAPTURE(wanted);
    CHECK(coverage[wanted] > 0);
  }
}

TEST_CASE("solving only the touched channels keeps the invariants, and is as good as a cold solve of all") {
  Coverage coverage;
  for (int seed = 1; seed <= seed_count(); ++seed) {
    try {
      simulate(seed, 120, coverage, Channels::many);
    } catch (const std::logic_error& error) {
      FAIL_CHECK(error.what());
    }
  }
  CHECK(coverage["some channels were enough"] > 5 * seed_count());
  CHECK(coverage["some channels were not enough"] > 0);
}

TEST_CASE("a replayed day airs no commercial twice, loses none and never changes a locked break") {
  Traffic dice{1};
  Desk desk{{.solver = {.time_limit = std::chrono::hours{1}}}};
  Playout playout;
  std::vector<Update> sent;
  std::int64_t followed = 0;
  const auto follow = [&] {
    if (std::exchange(followed, desk.revision()) != desk.revision()) playout.follow(*desk.plan.schedule());
  };
  for (int third = 0; third < 3 * 30; ++third) {
    const double now = 1200.0 * third;
    while (desk.plan.next_wake().value_or(Time::max()) <= at(now)) {
      desk.clock = *desk.plan.next_wake();
      desk.solve();
      follow();
    }
    if (third >= 3 * 24) continue;
    desk.clock = at(now);
    desk.post({slot("B" + std::to_string(third), now + 2 * hour, 15 * dice.between(3, 6))});
    for (int k = 0; k < 3; ++k) {
      const double due = now + dice.between(600, 10'000);
      sent.push_back(ad("C" + std::to_string(sent.size()), 15 * dice.between(1, 3), due,
                        {.expires = at(due + hour), .weight = dice.between(1, 3)}));
      desk.post({sent.back()});
    }
    const Update& repeated = sent[dice.between(0, static_cast<int>(sent.size()) - 1)];
    const std::string& id = std::get<Commercial>(repeated.what).id;
    if (playout.airings[id] > 0 && desk.picture().find('*') == std::string::npos) desk.post({cancel(id)});
    CHECK(desk.send({repeated}).empty());
    follow();
  }
  for (const Update& update : sent) {
    const std::string& id = std::get<Commercial>(update.what).id;
    expect(playout.airings[id] + playout.expiries[id] == 1, id + " did not air or expire exactly once");
  }
  CHECK(std::ranges::count_if(playout.airings, [](const auto& entry) { return entry.second == 1; }) > 120);
}

TEST_CASE("with a lateness goal of 0, a newcomer that fits on time in free room moves no other") {
  int newcomers = 0;
  for (int seed = 1; seed <= seed_count(); ++seed) {
    Traffic dice(seed);
    Desk desk{{.solver = {.time_limit = std::chrono::hours{1}, .lateness_goal = Length{}}}};
    for (int b = 0; b < 6; ++b) desk.send({slot("B" + std::to_string(b), 500 * (b + 1), 15 * dice.between(3, 8))});
    for (int k = 0; k < 25; ++k) {
      const int length = 5 * dice.between(2, 6);
      const int due = dice.between(600, 3500);
      const auto has_room = [&](const BreakView& slot) {
        return slot.free() >= secs(length) && slot.end - slot.free() + secs(length) <= at(due);
      };
      if (std::ranges::none_of(desk.plan.schedule()->channels[0].breaks, has_room)) continue;
      desk.send({ad("C" + std::to_string(k), length, due)});
      expect(desk.summary().stats.moves == 0 && desk.summary().max_lateness <= Length{}, desk.changes());
      expect(desk.summary().unplaced_weight == 0, desk.picture());
      ++newcomers;
    }
  }
  CHECK(newcomers > 10 * seed_count());
}

}  // namespace spotplan::rig

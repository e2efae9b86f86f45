#include "plan_rig/simulation.hpp"

#include <array>
#include <functional>

#include "plan_rig/desk.hpp"
#include "plan_rig/traffic.hpp"
#include "plan_rig/transitions.hpp"
#include "records/event_json.hpp"
#include "text/format.hpp"

namespace spotplan::rig {
namespace {

// What a solve learns is not stored, and may break a tie another way. So the twins do without it.
TimedSchedule run_afresh(const SolveJob& job, const PlanSettings& settings) {
  SolveJob own = job;
  own.memory = nullptr;
  return own.run({.time_limit = settings.solver.time_limit});
}

class Simulation {
 public:
  Simulation(std::uint64_t seed, Coverage& coverage) : traffic_(seed), coverage_(coverage) {
    twins_[1].restarts = true;
    pass(at(0));
  }

  void step() {
    const int roll = traffic_.between(1, 100);
    if (roll <= 62) {
      send(traffic_.draw_event(seen_));
    } else if (roll <= 74) {
      wake();
    } else if (roll <= 92) {
      pass(twins_[0].clock + secs(traffic_.between(1, 90)));
    } else if (roll <= 95) {
      pass(twins_[0].clock + secs(traffic_.between(-900, 1500)));
    } else {
      race();
    }
    if (traffic_.chance(70)) settle();
  }

  std::string story;

 private:
  void on_both(const std::string& what, const Event& event, const std::function<void(Desk&)>& action) {
    story += format_time(twins_[0].clock) + ' ' + what + '\n';
    for (Desk& desk : twins_) action(desk);
    before_ = seen_;
    seen_.update(twins_[0].plan, twins_[0].last_changes);
    expect_lawful(before_, seen_, event, settings_);
    expect_true_changes(before_, seen_);
    if (seen_.schedule->summary.running->revision != before_.schedule->summary.running->revision) {
      story += "  " + twins_[0].picture() + '\n';
      expect_sound(seen_, settings_);
    }
    // The summary holds the solve time.
    for (const auto& [key, value] : twins_[0].store.records) {
      expect(key == "default/summary" || twins_[1].store.records[key] == value, "restarts have changed " + key);
    }
    expect(twins_[0].store.records.size() == twins_[1].store.records.size(), "restarts have left records behind");
    count_transitions();
  }

  void count_transitions() {
    constexpr std::array stages{"planning", "locked", "aired", "expired", "cancelled", "forgotten"};
    for (const auto& [id, old] : before_.commercials) {
      const auto next = seen_.commercials.find(id);
      const auto from = static_cast<std::size_t>(old.stage);
      const auto to =
          next == seen_.commercials.end() ? stages.size() - 1 : static_cast<std::size_t>(next->second.stage);
      if (from != to) ++coverage_[std::string{stages.at(from)} + " to " + stages.at(to)];
    }
  }

  void send(const Event& event) {
    std::string reason;
    on_both(encode_event(event), event, [&](Desk& desk) { reason = desk.post(event.updates); });
    if (!reason.empty()) {
      ++coverage_["rejected as " + reason];
      return expect(twins_[0].last_changes.empty(), "a rejected event changed the state");
    }
    expect_applied(before_, seen_, event);
    if (event.updates.size() != 1 || !traffic_.chance(25)) return;
    const auto* slot = std::get_if<Break>(&event.updates[0].what);
    if (slot != nullptr && !seen_.breaks.contains(slot->id)) return;  // So old that it was forgotten at once.
    on_both("again", {}, [&](Desk& desk) { expect(desk.post(event.updates).empty(), "a duplicate was rejected"); });
    expect(twins_[0].last_changes.empty(), "a duplicate changed the state");
  }

  void pass(Time to) {
    on_both("clock to " + format_time(to), {}, [&](Desk& desk) {
      desk.clock = to;
      desk.plan.advance(to);
      desk.take({});
    });
  }

  void wake() {
    const std::optional<Time> wake = twins_[0].plan.next_wake();
    if (!wake) return;
    expect(*wake > seen_.now, "the plan asks to be woken at once");
    pass(*wake - Length{1});
    expect(twins_[0].last_changes.empty(), "something was due before the wake");
    pass(*wake);
    expect(!twins_[0].last_changes.empty(), "nothing was due at the wake");
  }

  void settle() {
    while (twins_[0].plan.needs_solve()) {
      on_both("solve", {}, [&](Desk& desk) {
        const auto job = desk.plan.begin_solve(desk.clock);
        desk.take(desk.plan.accept(*job, run_afresh(*job, settings_), Progress::final, desk.clock));
      });
    }
    if (seen_.schedule->summary.running->revision == 0) return;
    expect_sound(seen_, settings_);
    if (settings_.planning.keep_booked) return;
    expect_as_good_as_cold(seen_, settings_);
    ++coverage_["compared with a cold solve"];
  }

  // Events and time overtake two solves in a row.
  void race() {
    twins_[1].restarts = false;
    for (int round = 0; round < 2; ++round) {
      std::map<const Desk*, std::shared_ptr<const SolveJob>> jobs;
      on_both("begin", {}, [&](Desk& desk) {
        jobs[&desk] = desk.plan.begin_solve(desk.clock);
        desk.take({});
      });
      traffic_.chance(70) ? send(traffic_.draw_event(seen_)) : pass(twins_[0].clock + secs(40));
      if (twins_[0].plan.outdated(*jobs[&twins_[0]])) ++coverage_["outdated"];
      on_both("accept", {}, [&](Desk& desk) {
        desk.take(desk.plan.accept(*jobs[&desk], run_afresh(*jobs[&desk], settings_), Progress::final, desk.clock));
      });
    }
    settle();
    twins_[1].restarts = true;
  }

  Traffic traffic_;
  Coverage& coverage_;
  PlanSettings settings_ = traffic_.draw_settings();
  std::array<Desk, 2> twins_{Desk{settings_}, Desk{settings_}};
  Snapshot before_;
  Snapshot seen_{.schedule = twins_[0].plan.schedule()};
};

}  // namespace

void simulate(std::uint64_t seed, int steps, Coverage& coverage) {
  Simulation simulation{seed, coverage};
  try {
    for (int step = 0; step < steps; ++step) simulation.step();
  } catch (const std::exception& error) {
    throw std::logic_error(simulation.story + "seed " + std::to_string(seed) + ": " + error.what());
  }
}

}  // namespace spotplan::rig

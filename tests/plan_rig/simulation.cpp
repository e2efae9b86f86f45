#include "plan_rig/simulation.hpp"

#include <array>
#include <functional>

#include "plan_rig/audit.hpp"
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
  Simulation(std::uint64_t seed, Coverage& coverage, Channels channels)
      : traffic_(seed, channels), coverage_(coverage) {
    twins_.emplace_back(settings_, channels == Channels::many ? PlanLimits{.breaks_solved_whole = 0} : PlanLimits{});
    if (channels == Channels::two) twins_.emplace_back(settings_);
    seen_.schedule = twins_[0].plan.schedule();
    let_twin_restart(true);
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
  void let_twin_restart(bool restarts) { twins_.back().restarts = restarts && twins_.size() > 1; }

  void on_both(const std::string& what, const Event& event, const std::function<void(Desk&)>& action) {
    story += format_time(twins_[0].clock) + ' ' + what + '\n';
    for (Desk& desk : twins_) action(desk);
    before_ = seen_;
    seen_.update(twins_[0].plan, twins_[0].last_changes);
    expect_lawful(before_, seen_, event, settings_);
    expect_true_changes(before_, seen_);
    expect_new_locks_keep_the_rules(before_, seen_, settings_);
    expect_no_order_over_delivered(seen_, twins_[0].plan);
    if (seen_.schedule->summary.running->revision != before_.schedule->summary.running->revision) {
      story += "  " + twins_[0].picture() + '\n';
      expect_sound(seen_, settings_);
      expect_sound_fill(seen_);
    }
    // The summary holds the solve time.
    for (const auto& [key, value] : twins_[0].store.records) {
      expect(key == "default/summary" || twins_.back().store.records[key] == value, "restarts have changed " + key);
    }
    expect(twins_[0].store.records.size() == twins_.back().store.records.size(), "restarts have left records behind");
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
      if (from != to && old.airing) ++coverage_[std::string{"airing to "} + stages.at(to)];
      if (from != to && old.spot && old.spot->awaits_cue) ++coverage_[std::string{"floating to "} + stages.at(to)];
      if (next == seen_.commercials.end()) continue;
      if (!old.is_at_risk() && next->second.is_at_risk()) ++coverage_["at risk"];
      if (old.has_room() && next->second.proposal) ++coverage_["room to proposal"];
    }
    for (const auto& [id, state] : seen_.breaks) {
      if (state.open_from) ++coverage_["added time"];
      if (state.phase == Phase::locked && !state.fill.empty()) ++coverage_["locked fill"];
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
    if (event.updates.size() != 1 || std::holds_alternative<Cue>(event.updates[0].what) || !traffic_.chance(25)) return;
    const auto* slot = std::get_if<Break>(&event.updates[0].what);
    if (slot != nullptr && !seen_.breaks.contains(slot->id)) return;  // So old that it was forgotten at once.
    on_both("again", {}, [&](Desk& desk) { expect(desk.post(event.updates).empty(), "a duplicate was rejected"); });
    expect(twins_[0].last_changes.empty(), "a duplicate changed the state");
  }

  void pass(Time to) {
    on_both("clock to " + format_time(to), {}, [&](Desk& desk) {
      desk.clock = to;
      desk.plan.advance(to);
      desk.plan.all_read(to);
      desk.take({});
    });
  }

  void wake() {
    const std::optional<Time> wake = twins_[0].plan.next_wake();
    if (!wake) return;
    expect(*wake > seen_.now, "the plan asks to be woken at once");
    pass(seen_.now);
    if (twins_[0].plan.next_wake() != wake) return;
    pass(*wake - Length{1});
    expect(twins_[0].last_changes.empty(), "something was due before the wake");
    pass(*wake);
    expect(!twins_[0].last_changes.empty(), "nothing was due at the wake");
  }

  void settle() {
    constexpr int most_solves = 200;
    const Plan& plan = twins_[0].plan;
    for (int solves = 0; plan.needs_solve() || plan.needs_look_ahead(); ++solves) {
      expect(solves < most_solves, "the plan does not come to rest");
      const bool looks_ahead = plan.needs_look_ahead() && (!plan.needs_solve() || traffic_.chance(30));
      on_both(looks_ahead ? "look ahead" : "solve", {}, [&](Desk& desk) {
        const auto job = looks_ahead ? desk.plan.begin_look_ahead(desk.clock) : desk.plan.begin_solve(desk.clock);
        accept(desk, *job, looks_ahead);
      });
      if (traffic_.chance(4)) return;  // The next step then meets work that is half done.
    }
    if (seen_.schedule->summary.running->revision == 0) return;
    expect_sound(seen_, settings_);
    expect_sound_room(seen_, settings_);
    expect_no_gain_at_an_end(seen_, settings_);
    expect_as_good_as_cold(seen_, settings_);
    ++coverage_["compared with a cold solve"];
  }

  void accept(Desk& desk, const SolveJob& job, bool looks_ahead) {
    const TimedSchedule result = run_afresh(job, settings_);
    if (looks_ahead) desk.plan.accept_look_ahead(job, result.schedule, desk.clock);
    desk.take(looks_ahead ? std::nullopt : desk.plan.accept(job, result, Progress::final, desk.clock));
    if (job.is_of_some_channels && !job.instance.commercials.empty() && !desk.plan.outdated(job)) {
      ++coverage_[desk.plan.needs_solve() ? "some channels were not enough" : "some channels were enough"];
    }
  }

  // Events and time overtake two solves in a row, and a look-ahead that runs beside them.
  void race() {
    let_twin_restart(false);
    using Jobs = std::map<const Desk*, std::shared_ptr<const SolveJob>>;
    Jobs looks;
    send(traffic_.draw_event(seen_));
    on_both("begin to look ahead", {}, [&](Desk& desk) {
      looks[&desk] = desk.plan.begin_look_ahead(desk.clock);
      desk.take({});
    });
    for (int round = 0; round < 2; ++round) {
      Jobs jobs;
      on_both("begin", {}, [&](Desk& desk) {
        jobs[&desk] = desk.plan.begin_solve(desk.clock);
        desk.take({});
      });
      traffic_.chance(70) ? send(traffic_.draw_event(seen_)) : pass(twins_[0].clock + secs(40));
      if (traffic_.chance(70))
        on_both("accept the look-ahead", {}, [&](Desk& desk) { accept(desk, *looks[&desk], true); });
      if (twins_[0].plan.outdated(*jobs[&twins_[0]])) ++coverage_["outdated"];
      on_both("accept", {}, [&](Desk& desk) { accept(desk, *jobs[&desk], false); });
    }
    on_both("accept the look-ahead", {}, [&](Desk& desk) { accept(desk, *looks[&desk], true); });
    settle();
    let_twin_restart(true);
  }

  Traffic traffic_;
  Coverage& coverage_;
  PlanSettings settings_ = traffic_.draw_settings();
  std::vector<Desk> twins_;
  Snapshot before_;
  Snapshot seen_;
};

}  // namespace

void simulate(std::uint64_t seed, int steps, Coverage& coverage, Channels channels) {
  Simulation simulation{seed, coverage, channels};
  try {
    for (int step = 0; step < steps; ++step) simulation.step();
  } catch (const std::exception& error) {
    throw std::logic_error(simulation.story + "seed " + std::to_string(seed) + ": " + error.what());
  }
}

}  // namespace spotplan::rig

#include "plan_rig/any_input.hpp"

#include "json/members.hpp"
#include "json/parse_json.hpp"
#include "plan_rig/desk.hpp"
#include "records/event_json.hpp"

namespace spotplan::rig {
namespace {

std::optional<Time> time_named_by(std::string_view line) {
  try {
    return optional_member(parse_json(line), "at", plain_time_of);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

void solve_briefly(Plan& plan, Store& store) {
  constexpr int most_polls = 20;
  constexpr int most_parts = 4;
  int polls = 0;
  const SolveTiming timing{.time_limit = std::chrono::hours{1}, .interrupted = [&] { return ++polls > most_polls; }};
  plan.all_read(plan.now());
  for (int part = 0; part < most_parts && (part == 0 || plan.needs_look_ahead()); ++part, polls = 0) {
    const auto job = plan.begin_look_ahead(plan.now());
    plan.accept_look_ahead(*job, job->run(timing).schedule, plan.now());
  }
  if (plan.needs_solve()) {
    const auto job = plan.begin_solve(plan.now());
    plan.accept(*job, job->run(timing), Progress::final, plan.now());
  }
  store.write(encode_state(plan.name(), plan.take_changes()));
}

}  // namespace

std::int64_t restore_and_apply(std::string_view input) {
  PlanSettings settings;
  settings.planning.rules.channel_caps["NEWS"] = std::chrono::minutes{2};
  Store store;
  std::vector<std::string_view> events;
  for (const std::string_view line : split(input, "\n")) {
    const std::size_t tab = line.find('\t');
    if (tab == std::string_view::npos) {
      events.push_back(line);
    } else {
      store.records[std::string{line.substr(0, tab)}] = line.substr(tab + 1);
    }
  }
  std::optional<Plan> plan;
  try {
    plan.emplace("default", settings, store.read("default"));
  } catch (const StateError&) {
    return 0;
  } catch (const InputError&) {
    return 0;
  }
  const bool is_own_state = store.records.empty();
  for (const std::string_view line : events) {
    plan->advance(time_named_by(line).value_or(plan->now()));
    const DecodedEvent decoded = decode_event(line, settings.reading());
    if (const auto* event = std::get_if<Event>(&decoded)) plan->apply(*event, plan->now());
    solve_briefly(*plan, store);
  }
  // Whatever the events were, what the plan stored must open again.
  const Plan restored{"default", settings, is_own_state ? store.read("default") : PlanState{}};
  expect(!is_own_state || *restored.schedule() == *plan->schedule(), "the restored schedule differs");
  return plan->schedule()->summary.running->revision;
}

}  // namespace spotplan::rig

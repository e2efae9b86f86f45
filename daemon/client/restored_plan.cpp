#include "client/restored_plan.hpp"

#include "cli/flags.hpp"
#include "client/stored_plan.hpp"
#include "kafka/kafka_error.hpp"
#include "settings/digest.hpp"

namespace spotplan {
namespace {

PlanState state_of(const KafkaSettings& kafka, const std::string& name) {
  try {
    return read_stored_plan(kafka, name);
  } catch (const KafkaError& error) {
    if (error.fault() != KafkaFault::no_topic) throw;
    throw std::runtime_error{std::string{error.what()} + ". Start a daemon, which creates it, or name its --config"};
  }
}

}  // namespace

Plan restored_plan(const Settings& settings, const std::string& name) {
  PlanState state = state_of(settings.kafka, name);
  for (const auto& entity : state) {
    const auto* head = std::get_if<PlanHead>(&entity);
    if (head == nullptr || head->settings == settings_digest(settings.for_plan(name))) continue;
    warn("the daemon has other rules or settings for this plan, so the answer may be wrong: name its --config");
  }
  Plan plan{name, settings.for_plan(name), std::move(state)};
  plan.advance(std::max(plan.now(), std::chrono::floor<Length>(std::chrono::system_clock::now())));
  return plan;
}

}  // namespace spotplan

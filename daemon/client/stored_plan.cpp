#include "client/stored_plan.hpp"

#include <stdexcept>

#include "kafka/kafka_error.hpp"
#include "service/store/stored_state.hpp"
#include "text/words.hpp"

namespace spotplan {

PlanState read_stored_plan(const KafkaSettings& kafka, const std::string& plan) {
  std::optional<PlanState> state = read_plan_state(kafka, plan);
  if (!state) {
    throw std::runtime_error{kafka.topics.state + " holds no plan " + in_quotes(plan) +
                             ": check --plan, and that a daemon runs"};
  }
  return std::move(*state);
}

std::optional<PlanState> find_stored_plan(const KafkaSettings& kafka, const std::string& plan) {
  try {
    return read_plan_state(kafka, plan);
  } catch (const KafkaError& error) {
    if (error.fault() != KafkaFault::no_topic) throw;
    return std::nullopt;
  }
}

}  // namespace spotplan

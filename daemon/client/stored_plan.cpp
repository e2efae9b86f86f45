#include "client/stored_plan.hpp"

#include <stdexcept>

#include "kafka/topic_reader.hpp"
#include "state/key_parts.hpp"
#include "state/state_records.hpp"
#include "text/words.hpp"

namespace spotplan {

PlanState read_stored_plan(const KafkaSettings& kafka, const std::string& plan) {
  const std::string prefix = encode_key_part(plan) + "/";
  StateReader state;
  TopicReader{connection_to(kafka), kafka.topics.state}.read_to_end([&](const KafkaRecord& record) {
    if (record.key && record.key->starts_with(prefix)) state.add(*record.key, record.value);
  });
  auto plans = state.take();
  if (plans.empty()) {
    throw std::runtime_error{kafka.topics.state + " holds no plan " + in_quotes(plan) +
                             ": check --plan, and that a daemon runs"};
  }
  return std::move(plans.begin()->second);
}

}  // namespace spotplan

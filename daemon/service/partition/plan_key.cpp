#include "service/partition/plan_key.hpp"

#include "kafka/home_partition.hpp"
#include "records/event_json.hpp"
#include "settings/settings.hpp"
#include "text/words.hpp"

namespace spotplan {

std::string_view plan_named_by(const KafkaRecord& event) {
  return event.key && !event.key->empty() ? std::string_view{*event.key} : default_plan;
}

std::optional<Rejection> check_key(const KafkaRecord& event, int partitions) {
  const std::string_view plan = plan_named_by(event);
  if (plan.size() > max_id_bytes) {
    return Rejection{"limit", "the key names the plan and has " + std::to_string(plan.size()) +
                                  " bytes, over the limit of " + std::to_string(max_id_bytes)};
  }
  if (!is_utf8(plan))
    return Rejection{"invalid", "the key names the plan and must be UTF-8 text, not " + in_quotes(plan)};

  // To forward a stray would let a cancellation overtake its commercial.
  const int home = home_partition(plan, partitions);
  if (home == event.partition) return std::nullopt;
  const bool keyless = !event.key || event.key->empty();
  return Rejection{"wrong_partition",
                   "the plan " + in_quotes(plan) + " lives in partition " + std::to_string(home) + " of " +
                       std::to_string(partitions) + ", not " + std::to_string(event.partition) + ". " +
                       (keyless ? "Give the record the key \"default\", and set" : "Set") +
                       " partitioner=murmur2_random in librdkafka producers; Java's default is right"};
}

}  // namespace spotplan

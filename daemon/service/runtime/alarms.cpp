#include "service/runtime/alarms.hpp"

#include <array>

#include "kafka/kafka_error.hpp"
#include "metrics/metrics.hpp"
#include "state/state_records.hpp"
#include "text/errors.hpp"

namespace spotplan {
namespace {

constexpr std::array alarm_words{
    "access_denied",    "broker_down",         "clock_step",    "event_failed", "fenced",          "input_held",
    "input_lost",       "internal_error",      "kafka_error",   "login_failed", "partition_count", "plan_set_aside",
    "reload_failed",    "schedules_rewritten", "solve_failed",  "stalled",      "state_lost",      "state_rewritten",
    "state_unreadable", "topic_missing",       "topic_settings"};
static_assert(alarm_words.size() == static_cast<std::size_t>(Alarm::topic_settings) + 1);

Alarm alarm_for(KafkaFault fault) {
  switch (fault) {
    case KafkaFault::unreachable:
      return Alarm::broker_down;
    case KafkaFault::login:
      return Alarm::login_failed;
    case KafkaFault::denied:
      return Alarm::access_denied;
    case KafkaFault::no_topic:
      return Alarm::topic_missing;
    case KafkaFault::fenced:
      return Alarm::fenced;
    default:
      return Alarm::kafka_error;
  }
}

}  // namespace

Trouble trouble_from(const std::exception& error) {
  const std::string message = error.what();
  if (const auto* halt = dynamic_cast<const Halt*>(&error)) return {halt->alarm(), message, true};
  if (const auto* kafka = dynamic_cast<const KafkaError*>(&error)) {
    if (kafka->fault() != KafkaFault::id_expired) return {alarm_for(kafka->fault()), message};
    return {
        .alarm = Alarm::kafka_error, .message = "the broker has forgotten the idle transactional id", .routine = true};
  }
  if (dynamic_cast<const StateError*>(&error) != nullptr) return {Alarm::state_unreadable, message, true};
  // Some properties are refused only by one kind of client, when that is first made.
  if (dynamic_cast<const InputError*>(&error) != nullptr) return {Alarm::kafka_error, message, true};
  return {Alarm::internal_error, message};
}

void Alarms::raise(const Trouble& trouble, std::vector<LogField> fields) {
  if (trouble.routine) return log_.write(LogLevel::info, trouble.message, fields);
  const std::string word = alarm_words.at(static_cast<std::size_t>(trouble.alarm));
  metrics_.count_alarm(word);
  fields.insert(fields.begin(), {"alarm", word});
  // A reload is a person's doing, who expects an answer each time.
  if (!trouble.halts && trouble.alarm != Alarm::reload_failed) {
    std::string subject;
    for (const LogField& field : fields) subject += field.text + '\n';
    const auto now = std::chrono::steady_clock::now();
    const std::scoped_lock lock{mutex_};
    std::erase_if(logged_, [&](const auto& entry) { return now - entry.second > std::chrono::seconds{30}; });
    if (!logged_.emplace(subject, now).second) return;
  }
  const bool heals = trouble.alarm == Alarm::fenced || trouble.alarm == Alarm::clock_step;
  log_.write(heals ? LogLevel::warning : LogLevel::error, trouble.message, fields);
}

}  // namespace spotplan

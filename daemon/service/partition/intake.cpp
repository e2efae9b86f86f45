#include "service/partition/intake.hpp"

#include "records/event_json.hpp"
#include "service/partition/plan_key.hpp"
#include "text/words.hpp"

namespace spotplan {

using namespace std::chrono_literals;

Intake::Intake(ServiceContext& context, const PartitionPlace& place, Takeover takeover, Task wake)
    : context_{context},
      partition_{place.partition},
      partitions_{place.shapes.events.partitions},
      wake_{std::move(wake)},
      events_{std::move(takeover.events)},
      position_{takeover.checkpoint.next_offset},
      backlog_end_{takeover.backlog_end},
      last_event_{takeover.checkpoint.last_event} {
  for (Plan& plan : takeover.plans) {
    const std::string name = plan.name();
    plans_.try_emplace(name, context_, std::move(plan), wake_).first->second.follow_settings();
  }
  events_->wake_with(wake_);
}

void Intake::read_into(Batch& batch) {
  const auto enough = SteadyClock::now() + 5ms;
  const std::int64_t began_at = position_;
  has_more_ = true;
  while (has_more_ && !batch.full() && SteadyClock::now() < enough) {
    std::optional<KafkaRecord> record = next_event(batch);
    has_more_ = record.has_value();
    // Past transaction markers too, or their deletion would look like lost input.
    position_ = record ? record->offset + 1 : std::max(position_, events_->position(partition_));
    if (!record) break;
    record->headers.clear();
    last_event_ = {record->offset, record->timestamp, static_cast<std::int64_t>(record->bytes()),
                   std::max(last_event_.latest_timestamp, record->timestamp)};
    ++batch.events;
    batch.event_bytes += record->bytes();
    if (auto rejection = take(*record, batch)) batch.rejected.push_back({std::move(*record), std::move(*rejection)});
  }
  batch.next_offset = position_;
  batch.last_event = last_event_;
  watch_for_open_transaction(position_ != began_at);
}

// The broker tells where the topic ends, but hands out nothing from the start of a transaction that is still open.
void Intake::watch_for_open_transaction(bool moved) {
  constexpr auto patience = 10s;
  const auto now = SteadyClock::now();
  if (moved || has_more_ || lag() == 0) {
    held_alarm_at_ = SteadyClock::time_point::max();
  } else if (now < held_alarm_at_) {
    held_alarm_at_ = std::min(held_alarm_at_, now + patience);
  } else {
    held_alarm_at_ = now + patience;
    context_.alarms.raise({Alarm::input_held, "a producer's open transaction holds back " + counted(lag(), "record") +
                                                  " of the events topic. Have it commit, or abort it"},
                          {number_field("partition", partition_), number_field("offset", position_)});
  }
}

// A compressed record can be too large to unpack, and would be fetched again for ever.
std::optional<KafkaRecord> Intake::next_event(Batch& batch) {
  while (true) {
    try {
      return events_->next();
    } catch (const KafkaError& error) {
      if (error.fault() != KafkaFault::unreadable) throw;
      position_ = std::max(position_, events_->position(partition_));
      batch.rejected.push_back({{.partition = partition_, .offset = position_},
                                {"limit", std::string{"the event's batch cannot be unpacked: it is damaged, or over "
                                                      "receive.message.max.bytes ("} +
                                              error.what() + ")"}});
      last_event_.offset = -1;  // To compare it, a takeover would read on into the same batch.
      events_->seek({partition_, ++position_});
    }
  }
}

// A fault of ours may leave the plan half changed. So the partition is restored, and the event refused the next time.
std::optional<Rejection> Intake::take(const KafkaRecord& record, Batch& batch) {
  const std::pair place{partition_, record.offset};
  if (context_.failed_events.contains(place)) {
    return Rejection{"internal", "spotplan failed on this event; its log has the cause, under alarm=event_failed"};
  }
  try {
    return apply(record, batch);
  } catch (const std::exception& error) {
    context_.failed_events.insert(place);
    context_.alarms.raise(
        {Alarm::event_failed, std::string{"an event will be rejected, since applying it failed: "} + error.what()},
        {number_field("partition", partition_), number_field("offset", record.offset)});
    throw std::runtime_error{"an event could not be applied"};
  }
}

std::optional<Rejection> Intake::apply(const KafkaRecord& record, Batch& batch) {
  if (auto rejection = check_key(record, partitions_)) return rejection;
  if (!record.value) return Rejection{"malformed", "the record has no value; to remove something, send a cancel event"};
  const std::string_view name = plan_named_by(record);
  const PlanSettings& settings = context_.settings.for_plan(name);
  DecodedEvent decoded = decode_event(*record.value, settings.reading());
  if (auto* rejection = std::get_if<Rejection>(&decoded)) return std::move(*rejection);
  auto& event = std::get<Event>(decoded);
  for (Update& update : event.updates) {
    auto* cue = std::get_if<Cue>(&update.what);
    if (cue != nullptr && !cue->time && record.timestamp > 0)
      cue->time = std::min(Time{Length{record.timestamp}}, latest_time - 1ms);
  }
  if (auto rejection = give_to_plan(name, event)) return rejection;
  for (std::string& warning : event.warnings)
    batch.warnings.push_back({std::string{name}, record.partition, record.offset, std::move(warning)});
  return std::nullopt;
}

std::optional<Rejection> Intake::give_to_plan(std::string_view name, const Event& event) {
  if (const auto known = plans_.find(name); known != plans_.end()) return known->second.apply(event);
  if (const std::size_t most = context_.settings.limits.plans; plans_.size() >= most) {
    return Rejection{"limit", "the plan " + in_quotes(name) + " would pass the limit of " + counted(most, "plan") +
                                  " in a partition (limits.plans). The key must name the plan, not the commercial"};
  }
  DrivenPlan fresh{context_, Plan{std::string{name}, context_.settings.for_plan(name)}, wake_};
  std::optional<Rejection> rejection = fresh.apply(event);
  if (!rejection) plans_.emplace(name, std::move(fresh));
  return rejection;
}

std::int64_t Intake::lag() const {
  return std::max<std::int64_t>(0, std::max(backlog_end_, events_->end(partition_)) - position_);
}

std::optional<Time> Intake::read_up_to() const {
  const bool at_end = !has_more_ && events_->end(partition_) >= 0 && lag() == 0;
  return at_end && context_.cluster_well ? std::optional{context_.now()} : std::nullopt;
}

// A schedule made from half a backlog may hold commercials that the other half cancels.
SteadyClock::duration Intake::worth_waiting() const {
  if (position_ < backlog_end_) return 5s;
  return has_more_ || is_far_behind() ? 1s : 0s;
}

}  // namespace spotplan

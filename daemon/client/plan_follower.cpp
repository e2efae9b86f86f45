#include "client/plan_follower.hpp"

#include <thread>

namespace spotplan {

using namespace std::chrono_literals;

PlanFollower::PlanFollower(const KafkaSettings& kafka, std::string plan)
    : connection_{connection_to(kafka)}, topic_{kafka.topics.schedules}, plan_{std::move(plan)} {
  read_afresh();
}

void PlanFollower::read_afresh() {
  PublishedPlan fresh{plan_};
  reader_.emplace(connection_, topic_).read_to_end([&](const KafkaRecord& record) { fresh.add(record); });
  published_ = std::move(fresh);
  last_look_ = std::chrono::system_clock::now();
}

// False as soon as it may have missed something.
bool PlanFollower::follow_to_summary() {
  const std::int64_t before = published_.revision();
  while (true) {
    const std::optional<KafkaRecord> record = reader_->next(1s);
    const auto now = std::chrono::system_clock::now();
    if (now - std::exchange(last_look_, now) > 3s) return false;  // This process was paused.
    if (!record || !published_.add(*record)) continue;
    const bool is_old = now - Time{Length{record->timestamp}} > 10min;  // The broker was out of reach.
    return !is_old && published_.revision() == before + 1;
  }
}

void PlanFollower::await_revision() {
  const std::int64_t shown = published_.revision();
  for (bool in_step = true;;) {
    try {
      if (in_step && follow_to_summary()) return;
      in_step = false;
      read_afresh();
      in_step = true;
      if (published_.revision() != shown && published_.revision() > 0) return;
    } catch (const KafkaError& error) {
      if (error.fault() == KafkaFault::login || error.fault() == KafkaFault::denied) throw;
      in_step = false;
      std::this_thread::sleep_for(500ms);
    }
  }
}

}  // namespace spotplan

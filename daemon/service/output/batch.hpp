#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "kafka/record.hpp"
#include "messages/event.hpp"
#include "plan/publish/revision.hpp"
#include "plan/state/entities.hpp"
#include "service/output/checkpoint.hpp"
#include "service/runtime/loop.hpp"

namespace spotplan {

struct RejectedEvent {
  KafkaRecord event;
  Rejection why;
};

// About an event that was applied all the same.
struct EventWarning {
  std::string plan;
  int partition = 0;
  std::int64_t offset = 0;
  std::string detail;
};

struct PlanChanges {
  std::string plan;
  std::vector<StateChange> changes;
};

struct DecidedRevision {
  Revision revision;
  SteadyClock::time_point decided;
  std::optional<SteadyClock::time_point> first_event;  // When the oldest event that it answers was read.
};

// What one transaction commits.
struct Batch {
  std::vector<PlanChanges> state;
  std::vector<DecidedRevision> revisions;
  std::vector<RejectedEvent> rejected;
  std::vector<EventWarning> warnings;
  std::int64_t next_offset = 0;
  LastEvent last_event;
  std::size_t events = 0;
  std::size_t event_bytes = 0;

  // Worth a transaction of its own, which then runs beside the reading of the next.
  [[nodiscard]] bool ample() const { return events >= 4000 || full(); }
  // Reading then stops until the transaction before it is done.
  [[nodiscard]] bool full() const { return events >= 20'000 || event_bytes >= 8'000'000; }
};

}  // namespace spotplan

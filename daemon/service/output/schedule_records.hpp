#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "kafka/record.hpp"
#include "plan/plan.hpp"
#include "service/output/checkpoint.hpp"

namespace spotplan {

// A revision as records of the schedules topic, the summary last, none over `record_bytes`. Brings `parts` up to date.
std::vector<KafkaRecord> schedule_records(const Revision& revision, std::size_t record_bytes, PartCounts& parts);

// The plan's latest revision in full, for a topic that lacks it. None if it has published nothing.
std::optional<Revision> whole_revision(const std::string& plan, const PlanSettings& settings, PlanState state);

}  // namespace spotplan

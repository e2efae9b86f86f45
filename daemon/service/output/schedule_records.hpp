#pragma once

#include <cstddef>
#include <vector>

#include "kafka/record.hpp"
#include "plan/revision.hpp"
#include "service/output/checkpoint.hpp"

namespace spotplan {

// A revision as records of the schedules topic, the summary last, none over `record_bytes`. Brings `parts` up to date.
std::vector<KafkaRecord> schedule_records(const Revision& revision, std::size_t record_bytes, PartCounts& parts);

}  // namespace spotplan

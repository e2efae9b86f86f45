#pragma once

#include "logging/log.hpp"
#include "metrics/metrics.hpp"
#include "service/output/batch.hpp"

namespace spotplan {

// Logs and counts what a transaction has committed.
void report_committed(const Batch& batch, Log& log, Metrics& metrics);

}  // namespace spotplan

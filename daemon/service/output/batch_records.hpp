#pragma once

#include "kafka/transaction_writer.hpp"
#include "service/cluster/topics.hpp"
#include "service/output/batch.hpp"
#include "service/output/checkpoint.hpp"

namespace spotplan {

// One partition of the events topic, and where its output goes.
struct PartitionPlace {
  int partition = 0;
  TopicSettings topics;
  TopicShapes shapes;
};

std::int64_t timestamp_now();  // By the system's clock, as Kafka stamps records.

// Moves the checkpoint on. It is not among the records yet.
Transaction transaction_for(const Batch& batch, const PartitionPlace& place, Checkpoint& checkpoint);

// An event that is too large for the rejected topic is cut, and the header `truncated` then gives its whole size.
KafkaRecord rejected_record(const RejectedEvent& rejected, std::size_t record_bytes);

}  // namespace spotplan

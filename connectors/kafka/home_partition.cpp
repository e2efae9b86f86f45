#include "kafka/home_partition.hpp"

#include <librdkafka/rdkafka.h>

namespace spotplan {

int home_partition(std::string_view plan, int partitions) {
  return rd_kafka_msg_partitioner_murmur2(nullptr, plan.data(), plan.size(), partitions, nullptr, nullptr);
}

}  // namespace spotplan

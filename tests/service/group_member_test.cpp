#include "kafka/group_member.hpp"

#include <atomic>
#include <catch2/catch.hpp>
#include <thread>

#include "kafka/client.hpp"

#include <librdkafka/rdkafka_mock.h>

namespace spotplan {

TEST_CASE("a member can leave between joining its group and its first assignment") {
  const Client host{{}, {}};
  const Owned<rd_kafka_mock_cluster_t, rd_kafka_mock_cluster_destroy> cluster{rd_kafka_mock_cluster_new(host.get(), 1)};
  rd_kafka_mock_topic_create(cluster.get(), "events", 1, 1);
  constexpr std::int16_t sync_group = 14;
  const std::vector<rd_kafka_resp_err_t> refusals(100, RD_KAFKA_RESP_ERR_REBALANCE_IN_PROGRESS);
  rd_kafka_mock_push_request_errors_array(cluster.get(), sync_group, refusals.size(), refusals.data());

  const auto refused = std::make_shared<std::atomic<bool>>(false);
  const auto listen = [refused](std::string_view line) {
    if (line.find("SyncGroup error") != std::string_view::npos) *refused = true;
  };
  const Connection connection{rd_kafka_mock_cluster_bootstraps(cluster.get()), {{"debug", "cgrp"}}, listen};
  GroupMember member{connection, "group", "events", [] {}};
  for (int waits = 0; waits < 1500 && !*refused; ++waits) std::this_thread::sleep_for(std::chrono::milliseconds{20});
  REQUIRE(*refused);
  CHECK(member.poll().empty());
}

}  // namespace spotplan

// A clock that throws stands in for a bug inside a plan.
#include <catch2/catch.hpp>

#include "kafka/event_sender.hpp"
#include "kafka/mock_broker.hpp"
#include "service/partition/intake.hpp"

namespace spotplan {
namespace {

struct FaultyService {
  bool faulty = false;
  std::string log;
  ServiceContext context{.now =
                             [this] {
                               if (faulty) throw std::logic_error{"a bug"};
                               return Time{};
                             },
                         .log = {{}, false, [this](std::string_view line) { log += line; }}};
};

TEST_CASE_METHOD(FaultyService, "a plan whose solve fails waits for its next event") {
  DrivenPlan plan{context, Plan{"north", {}}, [] {}};
  const auto commercial = [](const char* id) { return Event{{{Commercial{.id = id, .duration = Length{1}}}}}; };
  REQUIRE_FALSE(plan.apply(commercial("C1")));
  faulty = true;
  plan.start_solve();
  CHECK_THAT(log, Catch::Contains("a bug alarm=solve_failed plan=north"));
  CHECK_FALSE(plan.wants_solve());
  faulty = false;
  REQUIRE_FALSE(plan.apply(commercial("C2")));
  CHECK(plan.wants_solve());
}

TEST_CASE_METHOD(FaultyService, "an event that fails is rejected when it is read again") {
  KafkaSettings kafka;
  const MockBroker broker{kafka};
  kafka.brokers = broker.address();
  EventSender sender{kafka};
  sender.send("north", R"({"type":"cancel_break","id":"B1"})");
  sender.flush();
  const auto read_first_event = [&] {
    Intake intake{
        context, {}, {.events = std::make_unique<TopicReader>(connection_to(kafka), kafka.topics.events)}, [] {}};
    Batch batch;
    while (batch.events == 0) intake.read_into(batch);
    return batch;
  };

  faulty = true;
  CHECK_THROWS(read_first_event());
  CHECK_THAT(log, Catch::Contains("a bug alarm=event_failed partition=0 offset=0"));
  const Batch batch = read_first_event();
  CHECK(batch.rejected.at(0).why.reason == "internal");
  CHECK(batch.next_offset == 1);
}

}  // namespace
}  // namespace spotplan

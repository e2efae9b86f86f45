#include "service/service.hpp"

#include <atomic>
#include <catch2/catch.hpp>
#include <future>
#include <thread>

#include "json/parse_json.hpp"
#include "json/schedule_json.hpp"
#include "kafka/event_sender.hpp"
#include "kafka/mock_broker.hpp"
#include "kafka/topic_reader.hpp"
#include "records/event_json.hpp"
#include "service/runtime/loop.hpp"

namespace spotplan {
namespace {

using namespace std::chrono_literals;

constexpr Time evening = std::chrono::sys_days{std::chrono::year{2027} / 3 / 1} + 20h;

bool eventually(const std::function<bool()>& holds) {
  const auto deadline = SteadyClock::now() + 90s;
  while (!holds()) {
    if (SteadyClock::now() > deadline) return false;
    std::this_thread::sleep_for(1ms);
  }
  return true;
}

Settings two_partitions() { return {.kafka = {.partitions = 2}, .http = {ListenAddress{"127.0.0.1", 0}}}; }

// The real service and Kafka client on the embedded broker, with a clock that the test sets.
class MockStation {
 public:
  MockStation() : running_{std::async(std::launch::async, [this] { return service_.run(); })} {}
  ~MockStation() { service_.stop(); }

  void send(const std::string& plan, std::string event) { sender_.send(plan, std::move(event)); }
  void send(const std::string& plan, Update update) { send(plan, encode_event({{std::move(update)}})); }
  void set_clock(Time time) { now_ = time; }

  bool shows(const std::string& plan, const std::function<bool(const BreakView&)>& wanted) {
    sender_.flush();
    return eventually([&] {
      while (const auto record = schedules_.next()) latest_[*record->key] = record->value.value_or("");
      const std::string& channel = latest_[plan + "/channel/NEWS"];
      return !channel.empty() && wanted(channel_from(parse_json(channel)).breaks.at(0));
    });
  }

  std::optional<KafkaRecord> rejected() {
    return TopicReader{connection_to(settings_.kafka), settings_.kafka.topics.rejected}.next(60s);
  }
  [[nodiscard]] int clock_alarms() const { return clock_alarms_; }

  bool stop() {
    service_.stop();
    return running_.get();
  }

 private:
  Settings on_broker() {
    Settings settings = two_partitions();
    settings.kafka.brokers = broker_.address();
    settings.kafka.properties["fetch.wait.max.ms"].text = "10";  // The embedded broker waits it out.
    return settings;
  }

  MockBroker broker_{two_partitions().kafka};
  Settings settings_ = on_broker();
  std::atomic<Time> now_ = evening;
  std::atomic<int> clock_alarms_ = 0;
  Service service_{
      settings_,
      {.log_output = [this](std::string_view line) { clock_alarms_ += line.find("alarm=clock_step") != line.npos; },
       .clock = [this] { return now_.load(); }}};
  EventSender sender_{settings_.kafka};
  TopicReader schedules_{connection_to(settings_.kafka), settings_.kafka.topics.schedules};
  std::map<std::string, std::string> latest_;
  std::future<bool> running_;
};

TEST_CASE("the service plans in parallel, rejects, follows the clock and stops") {
  MockStation station;
  const std::vector<std::string> plans{"north", "south", "east", "west", "default"};
  station.send("north", "{");
  for (const std::string& plan : plans) {
    station.send(plan, {Break{.id = "B", .channel = "NEWS", .start = evening + 10min, .end = evening + 15min}});
  }
  for (std::size_t round = 1; round <= 5; ++round) {
    for (const std::string& plan : plans) {
      station.send(plan, {Commercial{.id = "C" + std::to_string(round), .duration = 30s, .due = evening + 1h}});
    }
    REQUIRE(station.shows("north", [&](const BreakView& slot) { return slot.spots.size() == round; }));
  }
  for (const std::string& plan : plans) {
    REQUIRE(station.shows(plan, [](const BreakView& slot) { return slot.spots.size() == 5 && !slot.locked; }));
  }
  const std::optional<KafkaRecord> rejected = station.rejected();
  REQUIRE(rejected);
  CHECK(rejected->value == "{");
  CHECK(rejected->headers.at(0).second == "malformed");

  station.set_clock(evening + 9min + 45s);
  for (const std::string& plan : plans) REQUIRE(station.shows(plan, [](const BreakView& slot) { return slot.locked; }));
  // The clock is only sampled, so a step that is taken back at once may go unseen.
  CHECK(eventually([&] { return station.clock_alarms() > 0; }));

  station.set_clock(evening);
  station.send("west", {CancelCommercial{"C1"}});
  CHECK(station.shows("west", [](const BreakView& slot) { return slot.locked && slot.spots.size() == 4; }));
  CHECK(station.stop());
}

TEST_CASE("a service that is stopped before it runs returns at once") {
  const MockBroker broker{{}};
  Service service{{.kafka = {.brokers = broker.address()}}, {.log_output = [](std::string_view) {}}};
  service.stop();
  CHECK(service.run());
}

TEST_CASE("the pool says when a task waits for a thread") {
  SolvePool pool;
  std::promise<void> release;
  const std::shared_future<void> released = release.get_future();
  std::atomic<int> begun = 0;
  int given = 0;
  for (; !pool.crowded(); ++given) {
    pool.run([&begun, released] {
      ++begun;
      released.wait();
    });
  }
  CHECK(eventually([&] { return begun == given - 1; }));
  release.set_value();
  REQUIRE(eventually([&] { return begun == given && !pool.crowded(); }));
}

}  // namespace
}  // namespace spotplan

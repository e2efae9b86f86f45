#pragma once

#include <atomic>
#include <future>
#include <mutex>
#include <thread>

#include "json/parse_json.hpp"
#include "json/schedule_json.hpp"
#include "kafka/event_sender.hpp"
#include "kafka/mock_broker.hpp"
#include "kafka/topic_reader.hpp"
#include "records/event_json.hpp"
#include "service/runtime/loop.hpp"
#include "service/service.hpp"

namespace spotplan {

using namespace std::chrono_literals;

inline constexpr Time evening = std::chrono::sys_days{std::chrono::year{2027} / 3 / 1} + 20h;

inline bool eventually(const std::function<bool()>& holds) {
  const auto deadline = SteadyClock::now() + 90s;
  while (!holds()) {
    if (SteadyClock::now() > deadline) return false;
    std::this_thread::sleep_for(1ms);
  }
  return true;
}

inline Settings two_partitions() { return {.kafka = {.partitions = 2}, .http = {ListenAddress{"127.0.0.1", 0}}}; }

// The real service and Kafka client on the embedded broker, with a clock that the test sets.
class MockStation {
 public:
  explicit MockStation(SolverHooks solver = {})
      : solver_{std::move(solver)}, running_{std::async(std::launch::async, [this] { return service_.run(); })} {}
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

  // Waits for these words.
  bool logs(std::string_view words) {
    sender_.flush();
    return eventually([&] { return has_logged(words); });
  }

  bool has_logged(std::string_view words) {
    const std::scoped_lock lock{mutex_};
    return log_.find(words) != std::string::npos;
  }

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
  std::mutex mutex_;
  std::string log_;
  SolverHooks solver_;
  Service service_{settings_,
                   {.log_output =
                        [this](std::string_view line) {
                          const std::scoped_lock lock{mutex_};
                          log_ += line;
                        },
                    .clock = [this] { return now_.load(); },
                    .solver = solver_}};
  EventSender sender_{settings_.kafka};
  TopicReader schedules_{connection_to(settings_.kafka), settings_.kafka.topics.schedules};
  std::map<std::string, std::string> latest_;
  std::future<bool> running_;
};

}  // namespace spotplan
